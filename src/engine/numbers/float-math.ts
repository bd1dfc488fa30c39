/**
 * Rust's `f64` methods as they come out on glibc, where `Math` would differ in the last digit for one
 * argument in ten or so. Where glibc all but always rounds correctly, so do these; where it follows a
 * formula in plain floats, these round at the same steps.
 */

import { highWord, twoTo } from "./float-bits.js";
import { productError, sumError } from "./float-exact.js";
import { exp, ln } from "./float-exponential.js";

export { acos, asin, atan, atan2, cos, sin, tan } from "./float-circular.js";
export { exp, ln, pow } from "./float-exponential.js";

/** The head has 40 bits, so its product with any exponent is exact. */
const LOG10_2_HEAD = 0.30102999566361177;
const LOG10_2_REST = 3.694239077158931e-13;
/** From here on, `exp(-x)` is lost beside `exp(x)`. */
const ONE_SIDED = 22;

export function log10(x: number): number {
  if (!(x > 0 && x < Infinity)) return Math.log10(x);
  const shift = x < 1e-300 ? 64 : x > 1e300 ? -64 : 0;
  const shifted = x * twoTo(shift);
  // The exponent is rounded towards zero, so that the two logarithms have one sign and do not cancel.
  const scale = (highWord(shifted) >> 20) - 1023 + (x < 1 ? 1 : 0);
  const exponent = scale - shift;
  return exponent * LOG10_2_REST + Math.LOG10E * ln(shifted * twoTo(-scale)) + exponent * LOG10_2_HEAD;
}

export function sinh(x: number): number {
  return Math.abs(x) >= ONE_SIDED ? Math.sign(x) * halfExp(Math.abs(x)) : Math.sinh(x);
}

export function cosh(x: number): number {
  const size = Math.abs(x);
  if (size >= ONE_SIDED) return halfExp(size);
  if (size < Math.LN2 / 2) return Math.cosh(x);
  const grown = exp(size);
  return 0.5 * grown + 0.5 / grown;
}

/** Stays finite a little further than `exp` does. */
function halfExp(x: number): number {
  const grown = exp(x);
  if (grown < Infinity) return 0.5 * grown;
  const root = exp(0.5 * x);
  return 0.5 * root * root;
}

export function tanh(x: number): number {
  if (!(Math.abs(x) < 1e-8)) return Math.tanh(x);
  // `Math.tanh` returns so small an argument unchanged, where glibc still goes through its formula.
  const shrunk = Math.expm1(-2 * Math.abs(x));
  return Math.sign(x) * (-shrunk / (shrunk + 2));
}

export function asinh(x: number): number {
  const size = Math.abs(x);
  const inverse = 1 / size;
  return Math.sign(x) * Math.log1p(size + size / (hypot(1, inverse) + inverse));
}

export function acosh(x: number): number {
  return x < 1 ? Number.NaN : ln(x + Math.sqrt(x - 1) * Math.sqrt(x + 1));
}

export function atanh(x: number): number {
  return 0.5 * Math.log1p((2 * x) / (1 - x));
}

export function hypot(x: number, y: number): number {
  const size = Math.max(Math.abs(x), Math.abs(y));
  if (!(size > 0 && size < Infinity)) return Math.hypot(x, y);
  if (size > 1e130) return hypot(x * 2 ** -600, y * 2 ** -600) * 2 ** 600;
  if (size < 1e-130) return hypot(x * 2 ** 600, y * 2 ** 600) * 2 ** -600;
  const xx = x * x;
  const yy = y * y;
  const sum = xx + yy;
  const root = Math.sqrt(sum);
  const square = root * root;
  const lost = sumError(xx, yy, sum) + productError(x, x, xx) + productError(y, y, yy);
  return root + (sum - square + (lost - productError(root, root, square))) / (2 * root);
}

/** Rust's `powi`, which rounds after every squaring, for a 32-bit exponent. */
export function powi(base: number, exponent: number): number {
  let result = 1;
  for (let bits = Math.abs(exponent), square = base; bits !== 0; bits >>>= 1, square *= square) {
    if (bits & 1) result *= square;
  }
  return exponent < 0 ? 1 / result : result;
}

export function roundHalfAway(x: number): number {
  return x < 0 ? -Math.round(-x) : Math.round(x);
}

export function toDegrees(radians: number): number {
  return radians * (180 / Math.PI);
}

export function toRadians(degrees: number): number {
  return degrees * (Math.PI / 180);
}
