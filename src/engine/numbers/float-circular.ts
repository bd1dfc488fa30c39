import { FIXED_ONE, fixedPi, fixedProduct, storePair, taylorSums } from "./fixed-point.js";
import { decompose } from "./float-bits.js";
import { nearestInteger, productError, sumError, tail, upperHalf } from "./float-exact.js";

/** An angle is a whole number of steps of pi / 256 and an offset. The first three parts have 26 bits each. */
const STEP_1 = 0.01227184641174972;
const STEP_2 = -1.0866459121405825e-10;
const STEP_3 = 4.7837765094168705e-19;
const STEP_4 = 4.9752477839929296e-27;
const QUARTER_TURN = 128;
/** Up to here the number of steps has 27 bits, so its product with each short part is exact. */
const LARGE_ANGLE = 1.6e6;
/** Enough for the largest float, with 200 bits left over for the offset. */
const LARGE_ANGLE_PLACES = 1280;
/** Below this, sin, tan and their inverses round to their argument. */
const TINY = 7e-9;

/** The sine of each step of a full turn, with heads of 26 bits. */
let sines: Float64Array | undefined;
let stepsPerRadian: bigint | undefined;
/** The offset found by the last `reduce`: its first 26 bits, and the rest. */
const offset = /* @__PURE__ */ new Float64Array(2);

function buildSines(): Float64Array {
  const [even, odd, negativeEven, negativeOdd] = taylorSums(fixedPi(FIXED_ONE) / 256n);
  const twiceCosine = 2n * (even - negativeEven);
  sines = new Float64Array(2 * 512);
  let previous = 0n;
  let value = odd - negativeOdd;
  for (let n = 1; n <= QUARTER_TURN; n++) {
    storePair(sines, n, n === QUARTER_TURN ? FIXED_ONE : value, 26n);
    for (let part = 0; part < 2; part++) {
      const stored = sines[2 * n + part];
      sines[2 * (256 - n) + part] = stored;
      sines[2 * (256 + n) + part] = -stored;
      sines[2 * (512 - n) + part] = -stored;
    }
    const next = fixedProduct(twiceCosine, value) - previous;
    previous = value;
    value = next;
  }
  return sines;
}

/** The nearest number of steps to a finite angle, up to full turns. Sets `offset`. */
function reduce(angle: number): number {
  if (Math.abs(angle) > LARGE_ANGLE) return reduceLarge(angle);
  const steps = nearestInteger(angle * (256 / Math.PI));
  const first = angle - steps * STEP_1 - steps * STEP_2;
  const third = -steps * STEP_3;
  const second = first + third;
  const head = upperHalf(second);
  offset[0] = head;
  offset[1] = second - head + (sumError(first, third, second) - steps * STEP_4);
  return steps | 0;
}

function reduceLarge(angle: number): number {
  const one = 1n << BigInt(LARGE_ANGLE_PLACES);
  stepsPerRadian ??= (256n * one * one) / fixedPi(one);
  const { mantissa, exponent } = decompose(Math.abs(angle));
  const factor = BigInt.asUintN(209, stepsPerRadian >> BigInt(LARGE_ANGLE_PLACES - 200 - exponent));
  const steps = (angle < 0 ? -mantissa : mantissa) * factor;
  const excess = BigInt.asIntN(200, steps);
  const upper = upperHalf(Number(excess));
  const high = upper * 2 ** -200;
  const low = Number(excess - BigInt(upper)) * 2 ** -200;
  const head = upperHalf(high * STEP_1);
  offset[0] = head;
  offset[1] = high * STEP_1 - head + high * (STEP_2 + STEP_3) + low * (Math.PI / 256);
  return Number(BigInt.asUintN(9, (steps - excess) >> 200n));
}

/** The sine of `steps` plus `offset`, to about 66 bits. Sets `tail`. */
function sineAt(steps: number): number {
  const table = sines ?? buildSines();
  const sineIndex = (steps & 511) << 1;
  const cosineIndex = ((steps + QUARTER_TURN) & 511) << 1;
  const sineHead = table[sineIndex];
  const sineRest = table[sineIndex + 1];
  const cosineHead = table[cosineIndex];
  const cosineRest = table[cosineIndex + 1];
  const r = offset[0] + offset[1];
  const square = r * r;
  const cosineBend = square * (-1 / 2 + square * (1 / 24 - square * (1 / 720)));
  const sineBend = r * square * (-1 / 6 + square * (1 / 120 - square * (1 / 5040)));
  const slope = cosineHead * offset[0];
  const head = sineHead + slope;
  const linear = sineHead - head + slope + sineRest + cosineHead * offset[1] + cosineRest * r;
  const rest = linear + ((sineHead + sineRest) * cosineBend + (cosineHead + cosineRest) * sineBend);
  const result = head + rest;
  tail[0] = head - result + rest;
  return result;
}

export function sin(x: number): number {
  if (Math.abs(x) < TINY) return x;
  return Number.isFinite(x) ? sineAt(reduce(x)) : Number.NaN;
}

export function cos(x: number): number {
  return Number.isFinite(x) ? sineAt(reduce(x) + QUARTER_TURN) : Number.NaN;
}

export function tan(x: number): number {
  if (Math.abs(x) < TINY) return x;
  if (!Number.isFinite(x)) return Number.NaN;
  const steps = reduce(x);
  const sine = sineAt(steps);
  const sineTail = tail[0];
  const cosine = sineAt(steps + QUARTER_TURN);
  const ratio = sine / cosine;
  const back = ratio * cosine;
  return ratio + (sine - back - productError(ratio, cosine, back) + sineTail - ratio * tail[0]) / cosine;
}

// The inverses take the result of `Math`, which is at most a bit or two off, through one step of Newton's method.

export function asin(x: number): number {
  const angle = Math.asin(x);
  if (!(Math.abs(x) > TINY && Math.abs(x) < 1)) return angle;
  const sine = sineAt(reduce(angle));
  return angle + (x - sine - tail[0]) / Math.sqrt(1 - x * x);
}

export function acos(x: number): number {
  const angle = Math.acos(x);
  if (!(Math.abs(x) < 1)) return angle;
  if (x > 0.999) {
    // The cosine is too flat here to tell neighbouring angles apart, so the half angle's sine is used.
    const half = 0.5 * (1 - x);
    const sine = sineAt(reduce(0.5 * angle));
    const square = sine * sine;
    return angle + (half - square - productError(sine, sine, square) - 2 * sine * tail[0]) / sine;
  }
  const cosine = sineAt(reduce(angle) + QUARTER_TURN);
  return angle - (x - cosine - tail[0]) / Math.sqrt(1 - x * x);
}

export function atan(x: number): number {
  const size = Math.abs(x);
  return size > TINY && size < 1e100 ? refineAngle(Math.atan(x), x, 1) : Math.atan(x);
}

export function atan2(y: number, x: number): number {
  const size = Math.max(Math.abs(x), Math.abs(y));
  const angle = Math.atan2(y, x);
  if (!(size > 0 && size < Infinity) || y === 0) return angle;
  if (Math.abs(angle) < 1e-100) return y / x;
  // Scaling both sides keeps the exact products away from overflow and underflow.
  const factor = size > 1e150 ? 2 ** -600 : size < 1e-150 ? 2 ** 600 : 1;
  return refineAngle(angle, y * factor, x * factor);
}

function refineAngle(angle: number, y: number, x: number): number {
  const steps = reduce(angle);
  const sine = sineAt(steps);
  const sineTail = tail[0];
  const cosine = sineAt(steps + QUARTER_TURN);
  const rise = y * cosine;
  const run = x * sine;
  const lost = productError(y, cosine, rise) - productError(x, sine, run) + y * tail[0] - x * sineTail;
  return angle + (rise - run + lost) / (x * cosine + y * sine);
}
