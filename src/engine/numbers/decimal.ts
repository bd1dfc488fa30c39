import { divideRounded, MAX_DIGITS, MAX_SCALE, type Rounding, tenTo } from "./digits.js";

/** Division finds this many digits at a time, which shows in the trailing zeros of its result. */
const DIVISION_STRIDE = 9;

/**
 * The number `±digits / 10 ** scale`. Trailing zeros and the sign of zero are printed, so each operation
 * chooses them as Rust's Rhai does. An operation returns `undefined` on overflow or division by zero.
 */
export class Decimal {
  readonly negative: boolean;
  /** From 0 to `MAX_DIGITS`. */
  readonly digits: bigint;
  /** From 0 to `MAX_SCALE`. */
  readonly scale: number;

  constructor(negative: boolean, digits: bigint, scale: number) {
    this.negative = negative;
    this.digits = digits;
    this.scale = scale;
  }

  /** The value must fit in 96 bits, as every Rhai integer does. */
  static fromInt(value: bigint): Decimal {
    return new Decimal(value < 0n, value < 0n ? -value : value, 0);
  }

  add(other: Decimal): Decimal | undefined {
    if (this.digits === 0n) return other;
    if (other.digits === 0n) return this;
    const scale = Math.max(this.scale, other.scale);
    const left = digitsAt(this, scale);
    const right = digitsAt(other, scale);
    if (this.negative === other.negative) return fitted(this.negative, left + right, scale);
    return left > right
      ? fitted(this.negative, left - right, scale)
      : fitted(other.negative, right - left, scale);
  }

  sub(other: Decimal): Decimal | undefined {
    return this.add(other.digits === 0n ? other : other.neg());
  }

  mul(other: Decimal): Decimal | undefined {
    if (this.digits === 0n || other.digits === 0n) return ZERO;
    const negative = this.negative !== other.negative;
    const scale = this.scale + other.scale;
    const product = fitted(negative, this.digits * other.digits, scale);
    if (product?.digits !== 0n) return product;
    // The zero of an underflow keeps its sign unless both factors have 32 bits. Then it also loses its
    // places if all 19 digits of a 64-bit product would have been dropped.
    if ((this.digits | other.digits) >> 32n !== 0n) return new Decimal(negative, 0n, MAX_SCALE);
    return scale > MAX_SCALE + 19 ? ZERO : product;
  }

  div(other: Decimal): Decimal | undefined {
    const divisor = other.digits;
    if (divisor === 0n) return undefined;
    if (this.digits === 0n) return ZERO;
    const negative = this.negative !== other.negative;
    let scale = this.scale - other.scale;
    let dividend = this.digits;
    let quotient = dividend / divisor;
    if (quotient * divisor === dividend) {
      return scale < 0 ? fitted(negative, quotient * tenTo(-scale), 0) : fitted(negative, quotient, scale);
    }
    for (;;) {
      const exact = quotient * divisor === dividend;
      let stride = Math.min(DIVISION_STRIDE, (exact ? 0 : MAX_SCALE) - scale);
      while (stride > 0 && quotient * tenTo(stride) > MAX_DIGITS) stride--;
      if (stride <= 0) break;
      scale += stride;
      dividend *= tenTo(stride);
      quotient = dividend / divisor;
    }
    quotient = divideRounded(dividend, divisor, "half-even");
    if (quotient > MAX_DIGITS) {
      quotient = divideRounded(dividend, divisor * 10n, "half-even");
      scale--;
    }
    return scale < 0 ? undefined : trimQuotient(negative, quotient, scale);
  }

  rem(other: Decimal): Decimal | undefined {
    if (other.digits === 0n) return undefined;
    if (this.digits === 0n) return ZERO;
    const scale = Math.max(this.scale, other.scale);
    const left = digitsAt(this, scale);
    const right = digitsAt(other, scale);
    if (left === right) return ZERO;
    return left < right ? this : fitted(this.negative, left % right, scale);
  }

  neg(): Decimal {
    return new Decimal(!this.negative, this.digits, this.scale);
  }

  abs(): Decimal {
    return this.negative ? this.neg() : this;
  }

  floor(): Decimal {
    return whole(this, this.negative ? "up" : "down");
  }

  ceil(): Decimal {
    return whole(this, this.negative ? "down" : "up");
  }

  trunc(): Decimal {
    return whole(this, "down");
  }

  fract(): Decimal {
    return this.sub(this.trunc()) as Decimal;
  }

  /** Keeps at most `digits` places, and never pads. "up" is away from zero. */
  round(digits: number, mode: Rounding): Decimal {
    if (digits >= this.scale) return this;
    if (this.digits === 0n) return new Decimal(this.negative, 0n, digits);
    const rounded = divideRounded(this.digits, tenTo(this.scale - digits), mode);
    return new Decimal(this.negative && rounded !== 0n, rounded, digits);
  }

  /** The same value without trailing zeros or a negative zero. */
  normalize(): Decimal {
    if (this.digits === 0n) return ZERO;
    let { digits, scale } = this;
    for (; scale > 0 && digits % 10n === 0n; scale--) digits /= 10n;
    return new Decimal(this.negative, digits, scale);
  }

  sign(): number {
    if (this.digits === 0n) return 0;
    return this.negative ? -1 : 1;
  }

  /** -1, 0 or 1, by value: neither trailing zeros nor the sign of zero count. */
  compare(other: Decimal): number {
    const sign = this.sign();
    if (sign !== other.sign()) return sign > other.sign() ? 1 : -1;
    const scale = Math.max(this.scale, other.scale);
    const left = digitsAt(this, scale);
    const right = digitsAt(other, scale);
    if (left === right) return 0;
    return left > right ? sign : -sign;
  }

  toString(): string {
    const sign = this.negative ? "-" : "";
    if (this.scale === 0) return `${sign}${this.digits}`;
    const text = this.digits.toString().padStart(this.scale + 1, "0");
    return `${sign}${text.slice(0, -this.scale)}.${text.slice(-this.scale)}`;
  }
}

export const ZERO: Decimal = /* @__PURE__ */ new Decimal(false, 0n, 0);
export const ONE: Decimal = /* @__PURE__ */ new Decimal(false, 1n, 0);
export const TWO: Decimal = /* @__PURE__ */ new Decimal(false, 2n, 0);

function digitsAt(value: Decimal, scale: number): bigint {
  return scale === value.scale ? value.digits : value.digits * tenTo(scale - value.scale);
}

function whole(value: Decimal, mode: Rounding): Decimal {
  return new Decimal(value.negative, divideRounded(value.digits, tenTo(value.scale), mode), 0);
}

/** Rounds an exact result to as many places as there is room for. */
function fitted(negative: boolean, digits: bigint, scale: number): Decimal | undefined {
  if (digits <= MAX_DIGITS && scale <= MAX_SCALE)
    return new Decimal(negative && digits !== 0n, digits, scale);
  const fewest = Math.max(1, scale - MAX_SCALE, Math.floor(Math.log10(Number(digits))) - MAX_SCALE - 1);
  for (let dropped = fewest; dropped <= scale; dropped++) {
    const rounded = divideRounded(digits, tenTo(dropped), "half-even");
    if (rounded <= MAX_DIGITS) return new Decimal(negative && rounded !== 0n, rounded, scale - dropped);
  }
  return undefined;
}

/** Rust's Rhai removes only some of a quotient's trailing zeros: 1 / 2 is 0.50 and 1 / 4 is 0.25. */
function trimQuotient(negative: boolean, quotient: bigint, places: number): Decimal {
  let digits = quotient;
  let scale = places;
  const trim = (zeros: number): boolean => {
    if (scale < zeros || digits % tenTo(zeros) !== 0n) return false;
    digits /= tenTo(zeros);
    scale -= zeros;
    return true;
  };
  while (BigInt.asUintN(32, digits) === 0n && trim(8));
  trim(4);
  trim(2);
  trim(1);
  return new Decimal(negative && digits !== 0n, digits, scale);
}
