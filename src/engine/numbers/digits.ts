/** A decimal's digits fit in 96 bits, and at most 28 of them follow the point. */
export const MAX_DIGITS = 0xffff_ffff_ffff_ffff_ffff_ffffn;
export const MAX_SCALE = 28;

export type Rounding = "half-even" | "half-up" | "half-down" | "up" | "down";

const powersOfTen: bigint[] = [];

export function tenTo(exponent: number): bigint {
  powersOfTen[exponent] ??= 10n ** BigInt(exponent);
  return powersOfTen[exponent];
}

/** Divides magnitudes, so "up" is away from zero. */
export function divideRounded(dividend: bigint, divisor: bigint, mode: Rounding): bigint {
  const quotient = dividend / divisor;
  const twiceRest = (dividend - quotient * divisor) << 1n;
  if (twiceRest === 0n || mode === "down") return quotient;
  if (twiceRest > divisor || mode === "up") return quotient + 1n;
  if (twiceRest < divisor || mode === "half-down") return quotient;
  return quotient + (mode === "half-up" ? 1n : quotient & 1n);
}
