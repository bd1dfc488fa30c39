import { LONG } from "./kinds.js";

/**
 * An integer beyond ±(2⁵³ − 1), as two signed halves. Bit operations on halves cost a few instructions,
 * where a `bigint` costs a conversion each way.
 */
export class Long {
  constructor(
    readonly high: number,
    readonly low: number,
  ) {}

  get kind(): number {
    return LONG;
  }

  /** Lets compiled code order it against a safe integer with a plain `<`. */
  valueOf(): number {
    return toNumber(this);
  }

  toString(): string {
    return String(toBigInt(this));
  }
}

/** Always normalised: a `number` when it is safe, and never negative zero. */
export type Int = number | Long;

const HALF = 2 ** 32;

export const INT_MAX = new Long(0x7fffffff, -1);
export const INT_MIN = new Long(-0x80000000, 0);

export function highOf(n: Int): number {
  return typeof n === "number" ? Math.floor(n / HALF) | 0 : n.high;
}

export function lowOf(n: Int): number {
  return typeof n === "number" ? n | 0 : n.low;
}

export function fromHalves(high: number, low: number): Int {
  if (high === low >> 31) return low;
  const safe = high < 0x200000 && (high > -0x200000 || (high === -0x200000 && low !== 0));
  return safe ? high * HALF + (low >>> 0) : new Long(high, low);
}

/** The nearest float. It keeps the order against every safe integer, so it serves for sizes and indexes. */
export function toNumber(n: Int): number {
  return typeof n === "number" ? n : n.high * HALF + (n.low >>> 0);
}

export function toBigInt(n: Int): bigint {
  return typeof n === "number" ? BigInt(n) : (BigInt(n.high) << 32n) | BigInt(n.low >>> 0);
}

/** The low 64 bits. */
export function fromBigInt(n: bigint): Int {
  return fromHalves(Number(BigInt.asIntN(32, n >> 32n)) | 0, Number(BigInt.asIntN(32, n)) | 0);
}

export function fitsInt(n: bigint, bits = 64): boolean {
  return BigInt.asIntN(bits, n) === n;
}

export function isInt(value: unknown): value is Int {
  return typeof value === "number" || value instanceof Long;
}

export function compareInts(a: Int, b: Int): number {
  if (typeof a === "number" && typeof b === "number") return a - b;
  return highOf(a) - highOf(b) || (lowOf(a) >>> 0) - (lowOf(b) >>> 0);
}
