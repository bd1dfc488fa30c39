import { Decimal } from "./decimal.js";
import { MAX_DIGITS, MAX_SCALE, tenTo } from "./digits.js";

/** Series are summed in "wide" numbers: integers that count in this many decimal places. */
const PLACES = 36;
export const WIDE_ONE = 1_000_000_000_000_000_000_000_000_000_000_000_000n;

/** The magnitude, as a wide number. */
export function widen(value: Decimal): bigint {
  return value.digits * tenTo(PLACES - value.scale);
}

/**
 * Keeps as many places as fit. As measured, Rust's Rhai rounds a series up unless less than about 0.012 of the
 * last place is dropped.
 */
export function narrow(wide: bigint): Decimal | undefined {
  for (let scale = MAX_SCALE; scale >= 0; scale--) {
    const unit = tenTo(PLACES - scale);
    const digits = (wide + (unit / 1000n) * 988n) / unit;
    if (digits <= MAX_DIGITS) return new Decimal(false, digits, scale);
  }
  return undefined;
}

/** For x from 0 to 1. */
export function wideExp(x: bigint): bigint {
  let sum = 0n;
  for (let term = WIDE_ONE, n = 1n; term !== 0n; term = (term * x) / (WIDE_ONE * n++)) sum += term;
  return sum;
}

/** `-ln(x)`, for x from 1/3 to 1, as twice the atanh of `(1 - x) / (1 + x)`. */
export function wideNegatedLn(x: bigint): bigint {
  const ratio = ((WIDE_ONE - x) * WIDE_ONE) / (WIDE_ONE + x);
  const square = (ratio * ratio) / WIDE_ONE;
  let sum = 0n;
  for (let power = ratio, n = 1n; power !== 0n; power = (power * square) / WIDE_ONE, n += 2n)
    sum += power / n;
  return 2n * sum;
}

/** For x from 0 to 1. */
export function wideWave(x: bigint, wave: "sin" | "cos"): bigint {
  const step = -(x * x) / WIDE_ONE;
  let term = wave === "sin" ? x : WIDE_ONE;
  let sum = 0n;
  for (let n = wave === "sin" ? 2n : 1n; term !== 0n; n += 2n) {
    sum += term;
    term = (term * step) / (WIDE_ONE * n * (n + 1n));
  }
  return sum;
}
