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

/** A power of ten for each scale. Up to 10²² they are exact, and the rest make any digits unsafe. */
export const FLOAT_TENS: readonly number[] = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
  1e20, 1e21, 1e22, 1e23, 1e24, 1e25, 1e26, 1e27, 1e28,
];

/** `divideRounded` for safe integers. */
export function divideSmall(dividend: number, divisor: number, mode: Rounding): number {
  const quotient = Math.floor(dividend / divisor);
  const twiceRest = 2 * (dividend - quotient * divisor);
  if (twiceRest === 0 || mode === "down") return quotient;
  if (twiceRest > divisor || mode === "up") return quotient + 1;
  if (twiceRest < divisor || mode === "half-down") return quotient;
  return quotient + (mode === "half-up" ? 1 : quotient & 1);
}
