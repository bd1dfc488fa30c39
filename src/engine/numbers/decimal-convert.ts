import { Decimal } from "./decimal.js";
import { MAX_DIGITS, MAX_SCALE, tenTo } from "./digits.js";
import { decompose } from "./float-bits.js";

/** A fraction keeps only the digits that a float's 52 stored bits can vouch for. */
const TRUSTED_DIGITS = 1n << 52n;

export function decimalFromFloat(value: number): Decimal | undefined {
  if (!Number.isFinite(value)) return undefined;
  const negative = value < 0 || Object.is(value, -0);
  const size = Math.abs(value);
  if (Number.isInteger(size)) {
    return BigInt(size) > MAX_DIGITS ? undefined : new Decimal(negative, BigInt(size), 0);
  }
  if (size < 1e-29) return new Decimal(negative, 0n, 0);
  const { mantissa, exponent } = decompose(size);
  let scale = -exponent;
  let digits = mantissa * 5n ** BigInt(scale);
  while (digits > MAX_DIGITS) {
    digits /= 10n;
    scale--;
  }
  // Rounding one digit at a time lets a carry travel: ...445 ends as ...5. A last digit is lost, not rounded.
  while (scale > MAX_SCALE || (scale > 0 && digits >= TRUSTED_DIGITS)) {
    digits = digits < 10n ? 0n : (digits + 5n) / 10n;
    scale--;
  }
  return digits === 0n ? new Decimal(negative, 0n, 0) : new Decimal(negative, digits, scale).normalize();
}

/** Rounds at the same steps as Rust's Rhai, so the result is not always the nearest float. */
export function decimalToFloat(value: Decimal): number {
  if (value.scale === 0) return Number(value.negative ? -value.digits : value.digits);
  const unit = tenTo(value.scale);
  const factor = Number(unit);
  const whole = Number(value.digits / unit);
  const fraction = Number(value.digits % unit) / factor;
  const size = fraction === 0 ? whole : Math.round((whole + fraction) * factor) / factor;
  return value.negative ? -size : size;
}

/** Drops the fraction. `undefined` if the rest does not fit in 64 bits. */
export function decimalToInt(value: Decimal): bigint | undefined {
  const size = value.digits / tenTo(value.scale);
  const whole = value.negative ? -size : size;
  return BigInt.asIntN(64, whole) === whole ? whole : undefined;
}
