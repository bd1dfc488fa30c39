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

/** For x from 0 to 1/2. Ends with the first term that a decimal could not hold, as Rust's Rhai appears to. */
export function wideAtanh(x: bigint): bigint {
  const square = (x * x) / WIDE_ONE;
  const lastPlace = tenTo(PLACES - MAX_SCALE);
  let sum = x;
  for (let power = x, term = x, n = 3n; term >= lastPlace; n += 2n) {
    power = (power * square) / WIDE_ONE;
    term = power / n;
    sum += term;
  }
  return sum;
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
