import * as math from "../numbers/float-math.js";
import { arithmetic } from "../runtime/faults.js";
import { plainFloat } from "../runtime/floats.js";
import type { Run } from "../runtime/run.js";
import { fromBigInt, type Int } from "../runtime/values/long.js";
import type { Package } from "./define.js";
import { foreseeFloat, readFloat } from "./number-parsing.js";

function toInt({ bits, settings }: Run, x: number): Int {
  if (Math.abs(x) < 2 ** 31) return x | 0;
  if (Number.isNaN(x)) return 0;
  if (bits === 64 && Math.abs(x) < 2 ** 53) return Math.trunc(x);
  const bound = 2 ** (bits - 1);
  // The largest 64-bit integer rounds up to the bound as a float, so the bound itself is let in.
  const beyond = x < -bound || x > bound - 1;
  if (beyond && settings.checked) throw arithmetic(`Integer overflow: to_int(${plainFloat(x)})`);
  return fromBigInt(x >= bound ? BigInt(bound) - 1n : BigInt(Math.max(-bound, Math.trunc(x))));
}

function sign(_: Run, x: number): number {
  if (Number.isNaN(x)) throw arithmetic("Sign of NaN is undefined");
  return x > 0 ? 1 : x < 0 ? -1 : 0;
}

/** `Math.min` and `Math.max` treat NaN and the two zeros otherwise than the reference does. */
const choose = (first: boolean, a: number, b: number): number => (first ? a : b);

export const floats: Package = {
  title: "Floats",
  definitions: [
    ["PI(): float", "π, 3.14159….", () => Math.PI],
    ["E(): float", "e, 2.71828….", () => Math.E],
    ["abs(float): float", "The number without its sign.", (_, x: number) => Math.abs(x)],
    ["sign(float): size", "-1, 0 or 1; an error for NaN.", sign],
    ["min(number, number): float", "The smaller one.", (_, a: number, b: number) => choose(a <= b, a, b)],
    ["max(number, number): float", "The larger one.", (_, a: number, b: number) => choose(a >= b, a, b)],
    ["is_zero(float): bool !get", "Whether it is exactly zero.", (_, x: number) => x === 0],
    ["is_nan(float): bool !get", "Whether it is NaN.", (_, x: number) => Number.isNaN(x)],
    [
      "is_finite(float): bool !get",
      "Whether it is neither infinite nor NaN.",
      (_, x: number) => Number.isFinite(x),
    ],
    [
      "is_infinite(float): bool !get",
      "Whether it is `inf` or `-inf`.",
      (_, x: number) => Math.abs(x) === Infinity,
    ],
    ["floor(float): float !get", "Rounds down.", (_, x: number) => Math.floor(x)],
    ["ceiling(float): float !get", "Rounds up.", (_, x: number) => Math.ceil(x)],
    [
      "round(float): float !get",
      "Rounds, with halves going away from zero.",
      (_, x: number) => math.roundHalfAway(x),
    ],
    ["int(float): float !get", "What is before the point.", (_, x: number) => Math.trunc(x)],
    [
      "fraction(float): float !get",
      "What is after the point, with the sign.",
      (_, x: number) => x - Math.trunc(x),
    ],
    ["sqrt(float): float", "The square root.", (_, x: number) => Math.sqrt(x)],
    ["exp(float): float", "e to this power.", (_, x: number) => math.exp(x)],
    ["ln(float): float", "The logarithm to base e.", (_, x: number) => math.ln(x)],
    ["log(float): float", "The logarithm to base 10.", (_, x: number) => math.log10(x)],
    [
      "log(float, base: float): float",
      "The logarithm to any base.",
      (_, x: number, base: number) => math.ln(x) / math.ln(base),
    ],
    [
      "hypot(x: float, y: float): float",
      "The length of the vector (x, y).",
      (_, x: number, y: number) => math.hypot(x, y),
    ],
    ["sin(radians: float): float", "The sine.", (_, x: number) => math.sin(x)],
    ["cos(radians: float): float", "The cosine.", (_, x: number) => math.cos(x)],
    ["tan(radians: float): float", "The tangent.", (_, x: number) => math.tan(x)],
    ["asin(float): float", "The angle with this sine.", (_, x: number) => math.asin(x)],
    ["acos(float): float", "The angle with this cosine.", (_, x: number) => math.acos(x)],
    ["atan(float): float", "The angle with this tangent.", (_, x: number) => math.atan(x)],
    [
      "atan(y: float, x: float): float",
      "The angle of the vector (x, y).",
      (_, y: number, x: number) => math.atan2(y, x),
    ],
    ["sinh(float): float", "The hyperbolic sine.", (_, x: number) => math.sinh(x)],
    ["cosh(float): float", "The hyperbolic cosine.", (_, x: number) => math.cosh(x)],
    ["tanh(float): float", "The hyperbolic tangent.", (_, x: number) => math.tanh(x)],
    ["asinh(float): float", "The inverse of `sinh`.", (_, x: number) => math.asinh(x)],
    ["acosh(float): float", "The inverse of `cosh`.", (_, x: number) => math.acosh(x)],
    ["atanh(float): float", "The inverse of `tanh`.", (_, x: number) => math.atanh(x)],
    ["to_degrees(radians: float): float", "The angle in degrees.", (_, x: number) => math.toDegrees(x)],
    ["to_radians(degrees: float): float", "The angle in radians.", (_, x: number) => math.toRadians(x)],
    ["to_int(float): int", "Drops the fraction; an error if the rest is too large.", toInt],
    ["to_float(number): float", "The nearest float.", (_, x: number) => x],
    [
      "parse_float(string): float",
      "Reads a float, `inf` or `NaN`, ignoring white space around it.",
      readFloat,
      foreseeFloat,
    ],
  ],
};
