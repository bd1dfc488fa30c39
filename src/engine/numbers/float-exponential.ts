import { FIXED_ONE, fixedProduct, inverseTangent, storePair, taylorSums } from "./fixed-point.js";
import { highWord, SMALLEST_NORMAL, twoTo } from "./float-bits.js";
import { nearestInteger, productError, tail, upperHalf } from "./float-exact.js";

/** The head has 32 bits, so its product with any exponent, even in 256ths, is exact. */
const LN2_HEAD = 0.6931471806019545;
const LN2_REST = -4.2009150726810846e-11;

/** `2 ** (n / 256)` for n from 0 to 255. */
let powers: Float64Array | undefined;
/** `ln(256 / n)` for n from 181 to 363. Heads have 32 places, so they add exactly to multiples of ln 2. */
let logarithms: Float64Array | undefined;

function buildPowers(): Float64Array {
  const step = taylorSums(inverseTangent(3n, 1n, FIXED_ONE) / 128n).reduce((sum, part) => sum + part);
  powers = new Float64Array(2 * 256);
  for (let n = 0, value = FIXED_ONE; n < 256; n++, value = fixedProduct(value, step)) {
    storePair(powers, n, value, 52n);
  }
  return powers;
}

function buildLogarithms(): Float64Array {
  // ln((n + 1) / n) is 2 atanh(1 / (2n + 1)).
  const gap = (n: number): bigint => 2n * inverseTangent(BigInt(2 * n + 1), 1n, FIXED_ONE);
  logarithms = new Float64Array(2 * 364);
  for (let n = 255, value = gap(n); n >= 181; value += gap(--n)) storePair(logarithms, n, value, 32n);
  for (let n = 257, value = -gap(256); n <= 363; value -= gap(n++)) storePair(logarithms, n, value, 32n);
  return logarithms;
}

/** `e ** (head + rest)`, for a head between -746 and 710. */
function expOfSum(head: number, rest: number): number {
  const table = powers ?? buildPowers();
  const steps = nearestInteger(head * (256 * Math.LOG2E));
  const r = head - steps * (LN2_HEAD / 256) + (rest - steps * (LN2_REST / 256));
  const square = r * r;
  const growth = r + square * (1 / 2 + r * (1 / 6) + square * (1 / 24 + r * (1 / 120)));
  const at = (steps & 255) << 1;
  const base = table[at];
  const extra = table[at + 1] + base * growth;
  const exponent = steps >> 8;
  if (exponent > -1022 && exponent < 1024) return (base + extra) * twoTo(exponent);
  return scaleToExtreme(base, extra, exponent);
}

function scaleToExtreme(base: number, extra: number, exponent: number): number {
  if (exponent > 0) return (base + extra) * twoTo(exponent - 2) * 4;
  const factor = twoTo(exponent + 1022);
  const head = base * factor;
  if ((base + extra) * factor >= 1) return (base + extra) * factor * SMALLEST_NORMAL;
  // Adding 1 rounds at the last place of a subnormal number, so the result is rounded only once.
  const lifted = 1 + head;
  return (lifted + (1 - lifted + head + extra * factor) - 1) * SMALLEST_NORMAL;
}

/** `ln(x * 2 ** shift)` to about 70 bits, for a positive, finite x. Sets `tail`. */
function lnWithTail(x: number, shift: number): number {
  const table = logarithms ?? buildLogarithms();
  // The offset is the high word of sqrt(1/2), which centres the fraction on 1.
  const scale = (highWord(x) - 0x3fe6a09e) >> 20;
  if (scale <= -1022 || scale >= 1023) return lnOfExtreme(x);
  const fraction = x * twoTo(-scale);
  const exponent = scale + shift;
  const n = nearestInteger(256 / fraction);
  const inverse = n * (1 / 256);
  const upper = upperHalf(fraction);
  // `inverse` has nine bits and the first eight of the product cancel, so r is exact.
  const r = upper * inverse - 1 + (fraction - upper) * inverse;
  const rHigh = upperHalf(r);
  const halfSquare = -0.5 * rHigh * rHigh;
  const near = r + halfSquare;
  const square = r * r;
  const series = 1 / 3 - r * (1 / 4) + square * (1 / 5 - r * (1 / 6) + square * (1 / 7 - r * (1 / 8)));
  const nearRest = r - near + halfSquare - 0.5 * (r - rHigh) * (r + rHigh) + r * square * series;
  const far = exponent * LN2_HEAD + table[n << 1];
  const head = far + near;
  const rest = far - head + near + (exponent * LN2_REST + table[(n << 1) + 1] + nearRest);
  const result = head + rest;
  tail[0] = head - result + rest;
  return result;
}

function lnOfExtreme(x: number): number {
  return x < 1 ? lnWithTail(x * twoTo(64), -64) : lnWithTail(x * twoTo(-64), 64);
}

export function exp(x: number): number {
  return x > -746 && x < 710 ? expOfSum(x, 0) : Math.exp(x);
}

export function ln(x: number): number {
  return x > 0 && x < Infinity ? lnWithTail(x, 0) : Math.log(x);
}

/** Rust's `powf`. */
export function pow(base: number, exponent: number): number {
  if (exponent === 2) return base * base;
  if (exponent === 0.5 && base > 0) return Math.sqrt(base);
  const size = Math.abs(base);
  if (!(size > 0 && size < Infinity && Math.abs(exponent) < 1e20)) {
    // JavaScript makes NaN of 1 ** NaN and of ±1 ** ±Infinity.
    return base === 1 || (base === -1 && !Number.isNaN(exponent)) ? 1 : base ** exponent;
  }
  let sign = 1;
  if (base < 0) {
    if (!Number.isInteger(exponent)) return Number.NaN;
    if (!Number.isInteger(exponent / 2)) sign = -1;
  }
  const logarithm = lnWithTail(size, 0);
  const head = logarithm * exponent;
  if (head <= -746 || head >= 710) return sign * Math.exp(head);
  return sign * expOfSum(head, productError(logarithm, exponent, head) + tail[0] * exponent);
}
