import type { Fault } from "./fault.js";
import { arithmetic } from "./faults.js";
import type { Run } from "./run.js";
import {
  compareInts,
  fitsInt,
  fromBigInt,
  fromHalves,
  highOf,
  type Int,
  lowOf,
  toBigInt,
  toNumber,
} from "./values/long.js";

/* Integer arithmetic for every case. Compiled code does the common ones itself, and comes here for the rest. */

const SAFE = Number.MAX_SAFE_INTEGER;
const HALF = 2 ** 32;
/** A float estimate below this is certainly a 64-bit integer. */
const SURELY_FITS = 2 ** 63 - 2 ** 16;

function exact(run: Run, value: bigint, overflow: () => string): Int {
  if (run.settings.checked && !fitsInt(value, run.bits)) throw arithmetic(overflow());
  return fromBigInt(BigInt.asIntN(run.bits, value));
}

function fits(run: Run, estimate: number): boolean {
  return run.bits === 64 ? Math.abs(estimate) < SURELY_FITS : (estimate | 0) === estimate;
}

export function add(run: Run, a: Int, b: Int): Int {
  if (!fits(run, toNumber(a) + toNumber(b))) {
    return exact(run, toBigInt(a) + toBigInt(b), () => `Addition overflow: ${a} + ${b}`);
  }
  const low = (lowOf(a) >>> 0) + (lowOf(b) >>> 0);
  return fromHalves((highOf(a) + highOf(b) + (low >= HALF ? 1 : 0)) | 0, low | 0);
}

export function subtract(run: Run, a: Int, b: Int): Int {
  if (!fits(run, toNumber(a) - toNumber(b))) {
    return exact(run, toBigInt(a) - toBigInt(b), () => `Subtraction overflow: ${a} - ${b}`);
  }
  const low = (lowOf(a) >>> 0) - (lowOf(b) >>> 0);
  return fromHalves((highOf(a) - highOf(b) - (low < 0 ? 1 : 0)) | 0, low | 0);
}

export function multiply(run: Run, a: Int, b: Int): Int {
  if (!fits(run, toNumber(a) * toNumber(b))) {
    return exact(run, toBigInt(a) * toBigInt(b), () => `Multiplication overflow: ${a} * ${b}`);
  }
  const x = lowOf(a);
  const y = lowOf(b);
  const low = Math.imul(x, y);
  // The float product of the low halves is off by far less than 2³², so rounding gives the exact carry.
  const carry = Math.floor(((x >>> 0) * (y >>> 0) - (low >>> 0)) / HALF + 0.5);
  return fromHalves((carry + Math.imul(highOf(a), y) + Math.imul(x, highOf(b))) | 0, low);
}

export function divisionByZero(a: Int): Fault {
  return arithmetic(`Division by zero: ${a} / 0`);
}

export function moduloByZero(a: Int): Fault {
  return arithmetic(`Modulo division by zero or overflow: ${a} % 0`);
}

export function divide(run: Run, a: Int, b: Int): Int {
  if (b === 0) throw divisionByZero(a);
  if (typeof a === "number" && typeof b === "number" && b !== -1) return Math.trunc(a / b) + 0;
  if (typeof a !== "number" && a.high >= 0 && typeof b === "number" && b > 0 && b <= 2 ** 21) {
    // Long division in two steps, each of which a float holds exactly.
    const lower = (a.high % b) * HALF + (a.low >>> 0);
    return fromHalves((a.high / b) | 0, ((lower - wideRemainder(lower, b)) / b) | 0);
  }
  return exact(run, toBigInt(a) / toBigInt(b), () => `Division overflow: ${a} / ${b}`);
}

/** `a % m` for safe integers, `a >= 0` and `m > 0`. Past 32 bits it is several times as fast as `%`. */
export function wideRemainder(a: number, m: number): number {
  const rest = a - Math.floor(a / m) * m;
  return rest < 0 ? rest + m : rest;
}

export function remainder(run: Run, a: Int, b: Int): Int {
  if (typeof b === "number" && b > 0) {
    if (typeof a === "number") return a >= 0 ? wideRemainder(a, b) : (a % b) + 0;
    if (a.high >= 0 && b <= 2 ** 36) {
      const upper = wideRemainder(a.high * 0x10000 + (a.low >>> 16), b);
      return wideRemainder(upper * 0x10000 + (a.low & 0xffff), b);
    }
  }
  if (highOf(a) >= 0 && highOf(b) >= 16) {
    // The quotient is small, so floats give it to within one.
    const quotient = Math.max(0, Math.floor(toNumber(a) / toNumber(b)) - 1);
    let rest = subtract(run, a, multiply(run, quotient, b));
    while (compareInts(rest, b) >= 0) rest = subtract(run, rest, b);
    return rest;
  }
  if (b === 0) throw moduloByZero(a);
  if (b === -1) exact(run, -toBigInt(a), () => `Modulo division by zero or overflow: ${a} % ${b}`);
  return fromBigInt(toBigInt(a) % toBigInt(b));
}

/** `(a * b + c) % m` without the wide product, or -1 where that is not known to be right. */
export function multiplyModulo(a: number, b: number, c: number, m: number): number {
  const estimate = a * b + c;
  if (!(a >= 0 && b >= 0 && c >= 0 && m > 0x10000 && m < 2 ** 50 && estimate < SURELY_FITS)) return -1;
  // Floats give the remainder to within a few thousand, and 32-bit arithmetic gives its low bits exactly.
  const quotient = Math.floor(estimate / m);
  const near = estimate - quotient * m;
  const rest = near + ((Math.imul(a, b) + (c | 0) - Math.imul(quotient, m) - (near | 0)) | 0);
  return rest < 0 ? rest + m : rest >= m ? rest - m : rest;
}

export function power(run: Run, a: Int, b: Int): Int {
  const exponent = toNumber(b);
  const overflow = (): string => `Exponential overflow: ${a} ** ${b}`;
  if (exponent < 0) throw arithmetic(`Integer raised to a negative power: ${a} ** ${b}`);
  if (exponent >= HALF) throw arithmetic(overflow());
  if (typeof a === "number" && exponent < 64) {
    let product = 1;
    for (let i = 0; i < exponent; i++) product *= a;
    if (Math.abs(product) <= SAFE && fits(run, product)) return product + 0;
  }
  let result = 1n;
  let base = toBigInt(a);
  for (let left = exponent; left > 0; left = Math.floor(left / 2)) {
    if (left % 2 === 1) result = toBigInt(exact(run, result * base, overflow));
    if (left > 1) base = toBigInt(exact(run, base * base, overflow));
  }
  return fromBigInt(result);
}

export function negate(run: Run, a: Int): Int {
  return exact(run, -toBigInt(a), () => "integer overflow");
}

export function absolute(run: Run, a: Int): Int {
  return toNumber(a) >= 0 ? a : exact(run, -toBigInt(a), () => `Negation overflow: -${a}`);
}

export function and(a: Int, b: Int): Int {
  return fromHalves(highOf(a) & highOf(b), lowOf(a) & lowOf(b));
}

export function or(a: Int, b: Int): Int {
  return fromHalves(highOf(a) | highOf(b), lowOf(a) | lowOf(b));
}

export function xor(a: Int, b: Int): Int {
  return fromHalves(highOf(a) ^ highOf(b), lowOf(a) ^ lowOf(b));
}

export function shiftLeft(run: Run, a: Int, b: Int): Int {
  const count = toNumber(b);
  if (count <= 0) return count === 0 ? a : shiftRight(run, a, -count);
  const low = lowOf(a);
  if (run.bits === 32) return count < 32 ? low << count : 0;
  if (count < 32) return fromHalves((highOf(a) << count) | (low >>> (32 - count)), low << count);
  return count < 64 ? fromHalves(low << (count - 32), 0) : 0;
}

export function shiftRight(run: Run, a: Int, b: Int): Int {
  const count = toNumber(b);
  if (count <= 0) return count === 0 ? a : shiftLeft(run, a, -count);
  const high = highOf(a);
  if (count < 32) return fromHalves(high >> count, (lowOf(a) >>> count) | (high << (32 - count)));
  return high >> Math.min(count - 32, 31);
}
