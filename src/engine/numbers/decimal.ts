import {
  divideRounded,
  divideSmall,
  FLOAT_TENS,
  MAX_DIGITS,
  MAX_SCALE,
  type Rounding,
  tenTo,
} from "./digits.js";

/** Division finds this many digits at a time, which shows in the trailing zeros of its result. */
const DIVISION_STRIDE = 9;
const SAFE = Number.MAX_SAFE_INTEGER;
const SAFE_DIGITS = 0x1f_ffff_ffff_ffffn;
/** `MAX_DIGITS` as a float. */
const FULL = 2 ** 96;

/**
 * The number `±digits / 10 ** scale`. Trailing zeros and the sign of zero are printed, so each operation
 * chooses them as Rust's Rhai does. An operation returns `undefined` on overflow or division by zero.
 *
 * Sums of money have few digits, so each operation first tries floats, which are exact up to 2⁵³. Digits that
 * are too many for that read as NaN there, and fail every test of the short way.
 */
export class Decimal {
  readonly negative: boolean;
  /** The digits, in a `number` exactly when that is safe. */
  private readonly held: number | bigint;
  /** From 0 to `MAX_SCALE`. */
  readonly scale: number;

  constructor(negative: boolean, digits: number | bigint, scale: number) {
    this.negative = negative;
    this.held = typeof digits === "number" ? digits : compact(digits);
    this.scale = scale;
  }

  /** The value must fit in 96 bits, as every Rhai integer does. */
  static fromInt(value: bigint): Decimal {
    return new Decimal(value < 0n, value < 0n ? -value : value, 0);
  }

  /** From 0 to `MAX_DIGITS`. */
  get digits(): bigint {
    return typeof this.held === "number" ? BigInt(this.held) : this.held;
  }

  /** The digits if they are a safe integer, and otherwise NaN. */
  get small(): number {
    return typeof this.held === "number" ? this.held : Number.NaN;
  }

  add(other: Decimal): Decimal | undefined {
    if (this.held === 0) return other;
    if (other.held === 0) return this;
    const scale = Math.max(this.scale, other.scale);
    const left = smallAt(this, scale);
    const right = smallAt(other, scale);
    if (!(left + right <= SAFE)) return wideSum(this, other, scale);
    if (this.negative === other.negative) return exactly(this.negative, left + right, scale);
    return exactly(left > right ? this.negative : other.negative, Math.abs(left - right), scale);
  }

  sub(other: Decimal): Decimal | undefined {
    return this.add(other.held === 0 ? other : other.neg());
  }

  mul(other: Decimal): Decimal | undefined {
    if (this.held === 0 || other.held === 0) return ZERO;
    const product = this.small * other.small;
    const scale = this.scale + other.scale;
    return product <= SAFE && scale <= MAX_SCALE
      ? exactly(this.negative !== other.negative, product, scale)
      : wideProduct(this, other);
  }

  div(other: Decimal): Decimal | undefined {
    if (other.held === 0) return undefined;
    if (this.held === 0) return ZERO;
    const negative = this.negative !== other.negative;
    const scale = this.scale - other.scale;
    return (
      shortQuotient(negative, this.small, other.small, scale) ??
      endlessQuotient(negative, this.digits, other.digits, scale) ??
      longQuotient(negative, this.digits, other.digits, scale)
    );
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
    return new Decimal(!this.negative, this.held, this.scale);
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
    if (this.held === 0) return new Decimal(this.negative, 0, digits);
    const unit = FLOAT_TENS[this.scale - digits];
    if (this.small + unit <= SAFE) return exactly(this.negative, divideSmall(this.small, unit, mode), digits);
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
    if (this.held === 0) return 0;
    return this.negative ? -1 : 1;
  }

  /** -1, 0 or 1, by value: neither trailing zeros nor the sign of zero count. */
  compare(other: Decimal): number {
    const sign = this.sign();
    if (sign !== other.sign()) return sign > other.sign() ? 1 : -1;
    const scale = Math.max(this.scale, other.scale);
    const near = smallAt(this, scale);
    const otherNear = smallAt(other, scale);
    // Only one side is scaled, so rounding cannot change the order.
    if (near + otherNear >= 0) return near === otherNear ? 0 : near > otherNear ? sign : -sign;
    const left = digitsAt(this, scale);
    const right = digitsAt(other, scale);
    if (left === right) return 0;
    return left > right ? sign : -sign;
  }

  toString(): string {
    const sign = this.negative ? "-" : "";
    if (this.scale === 0) return `${sign}${this.held}`;
    const text = `${this.held}`.padStart(this.scale + 1, "0");
    return `${sign}${text.slice(0, -this.scale)}.${text.slice(-this.scale)}`;
  }
}

export const ZERO: Decimal = /* @__PURE__ */ new Decimal(false, 0n, 0);
export const ONE: Decimal = /* @__PURE__ */ new Decimal(false, 1n, 0);
export const TWO: Decimal = /* @__PURE__ */ new Decimal(false, 2n, 0);

function compact(digits: bigint): number | bigint {
  return digits <= SAFE_DIGITS ? Number(digits) : digits;
}

/** V8 boxes the result of float arithmetic unless it is told that it is a small integer. */
function exactly(negative: boolean, digits: number, scale: number): Decimal {
  return new Decimal(negative && digits !== 0, digits < 2 ** 31 ? digits | 0 : digits, scale);
}

function smallAt(value: Decimal, scale: number): number {
  return value.small * FLOAT_TENS[scale - value.scale];
}

function digitsAt(value: Decimal, scale: number): bigint {
  return scale === value.scale ? value.digits : value.digits * tenTo(scale - value.scale);
}

function whole(value: Decimal, mode: Rounding): Decimal {
  return new Decimal(value.negative, divideRounded(value.digits, tenTo(value.scale), mode), 0);
}

function wideSum(a: Decimal, b: Decimal, scale: number): Decimal | undefined {
  const left = digitsAt(a, scale);
  const right = digitsAt(b, scale);
  if (a.negative === b.negative) return fitted(a.negative, left + right, scale);
  return left > right ? fitted(a.negative, left - right, scale) : fitted(b.negative, right - left, scale);
}

function wideProduct(a: Decimal, b: Decimal): Decimal | undefined {
  const negative = a.negative !== b.negative;
  const scale = a.scale + b.scale;
  const product = fitted(negative, a.digits * b.digits, scale);
  if (product?.small !== 0) return product;
  // The zero of an underflow keeps its sign unless both factors have 32 bits. Then it also loses its
  // places if all 19 digits of a 64-bit product would have been dropped.
  if ((a.digits | b.digits) >> 32n !== 0n) return new Decimal(negative, 0, MAX_SCALE);
  return scale > MAX_SCALE + 19 ? ZERO : product;
}

/** What `longQuotient` would give, if that ends within its first stride and floats can find it. */
function shortQuotient(
  negative: boolean,
  dividend: number,
  divisor: number,
  scale: number,
): Decimal | undefined {
  if (!(dividend <= SAFE && divisor <= SAFE / 1e9 && scale >= 0 && scale + DIVISION_STRIDE <= MAX_SCALE))
    return undefined;
  const whole = Math.floor(dividend / divisor);
  const rest = (dividend - whole * divisor) * 1e9;
  if (rest === 0) return exactly(negative, whole, scale);
  let fraction = Math.floor(rest / divisor);
  if (fraction * divisor !== rest) return undefined;
  let places = DIVISION_STRIDE;
  for (; places > 2 && (fraction | 0) % 10 === 0; places--) fraction /= 10;
  const digits = whole * FLOAT_TENS[places] + fraction;
  // `trimQuotient` takes more zeros off digits that end in many zero bits.
  return digits <= SAFE && (digits & 0xffffff) !== 0 ? exactly(negative, digits, scale + places) : undefined;
}

/** What `longQuotient` would give, in one step, if that never ends and floats can tell how many places fit. */
function endlessQuotient(
  negative: boolean,
  dividend: bigint,
  divisor: bigint,
  scale: number,
): Decimal | undefined {
  const room = Math.log10((FULL * Number(divisor)) / Number(dividend));
  const added = Math.min(Math.floor(room), MAX_SCALE - scale);
  if (added < 1 || scale + added < 0 || Math.abs(room - Math.round(room)) < 1e-9) return undefined;
  const scaled = dividend * tenTo(added);
  const quotient = scaled / divisor;
  const rest = scaled - quotient * divisor;
  const beyondHalf = rest + rest - divisor;
  if (rest === 0n || beyondHalf === 0n) return undefined;
  return trimQuotient(negative, beyondHalf > 0n ? quotient + 1n : quotient, scale + added);
}

function longQuotient(
  negative: boolean,
  digits: bigint,
  divisor: bigint,
  places: number,
): Decimal | undefined {
  let scale = places;
  let dividend = digits;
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

/** Rounds an exact result to as many places as there is room for. */
function fitted(negative: boolean, digits: bigint, scale: number): Decimal | undefined {
  if (digits <= MAX_DIGITS && scale <= MAX_SCALE)
    return new Decimal(negative && digits !== 0n, digits, scale);
  const fewest = Math.max(1, scale - MAX_SCALE, Math.ceil(Math.log10(Number(digits) / FULL) - 1e-9));
  for (let dropped = fewest; dropped <= scale; dropped++) {
    const rounded = divideRounded(digits, tenTo(dropped), "half-even");
    if (rounded <= MAX_DIGITS) return new Decimal(negative && rounded !== 0n, rounded, scale - dropped);
  }
  return undefined;
}

/** Rust's Rhai removes only some of a quotient's trailing zeros: 1 / 2 is 0.50 and 1 / 4 is 0.25. */
function trimQuotient(negative: boolean, quotient: bigint, places: number): Decimal {
  if (quotient % 10n !== 0n) return new Decimal(negative, quotient, places);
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
