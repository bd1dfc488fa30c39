import { Problem } from "../error.js";
import { integerOf } from "../syntax/literals.js";
import { plain, type Value } from "../values.js";
import { fixed, type Library, type TemplateFunction, variadic } from "./signature.js";

const wrapped = (value: bigint): bigint => BigInt.asIntN(64, value);
const ordered = (a: bigint, b: bigint): bigint[] => (a < b ? [a, b] : [b, a]);

/** Sprig's conversions never fail: what is no number counts as 0. */
export function toInteger(given: Value): bigint {
  const value = plain(given);
  if (typeof value === "string") return integerOf(value.replace(/\.0+$/, "")) ?? 0n;
  if (typeof value === "number") return Math.abs(value) < 2 ** 63 ? BigInt(Math.trunc(value)) : -(2n ** 63n);
  return typeof value === "bigint" || typeof value === "boolean" ? BigInt(value) : 0n;
}

function toFloat(given: Value): number {
  const value = plain(given);
  if (typeof value === "string")
    return /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(value) ? Number(value) : 0;
  return typeof value === "object" ? 0 : Number(value ?? 0);
}

function divisorOf(value: Value): bigint {
  const divisor = toInteger(value);
  if (divisor === 0n) throw new Problem("Division by zero");
  return divisor;
}

function folding<T extends Value>(
  convert: (value: Value) => T,
  combine: (a: T, b: T) => T,
): TemplateFunction {
  return variadic(["any"], "any", (first, others) =>
    others.map(convert).reduce((a, b) => combine(a, b), convert(first)),
  );
}

function round(value: Value, places: number, [threshold = 0.5]: Value[]): number {
  const scale = Number(`1e${places}`);
  const scaled = toFloat(value) * scale;
  return (scaled % 1 >= toFloat(threshold) ? Math.ceil(scaled) : Math.floor(scaled)) / scale;
}

export const NUMBERS: Library = {
  int64: fixed(["any"], toInteger),
  float64: fixed(["any"], toFloat),
  atoi: fixed(["string"], (text) =>
    /^[+-]?\d+$/.test(text) ? toInteger(text.replace(/^([+-]?)0+(?=\d)/, "$1")) : 0n,
  ),
  add: variadic([], "any", (values) => wrapped(values.map(toInteger).reduce((a, b) => a + b, 0n))),
  add1: fixed(["any"], (value) => wrapped(toInteger(value) + 1n)),
  sub: fixed(["any", "any"], (a, b) => wrapped(toInteger(a) - toInteger(b))),
  mul: folding(toInteger, (a, b) => wrapped(a * b)),
  div: fixed(["any", "any"], (a, b) => wrapped(toInteger(a) / divisorOf(b))),
  mod: fixed(["any", "any"], (a, b) => toInteger(a) % divisorOf(b)),
  max: folding(toInteger, (a, b) => ordered(a, b)[1]),
  min: folding(toInteger, (a, b) => ordered(a, b)[0]),
  maxf: folding(toFloat, Math.max),
  minf: folding(toFloat, Math.min),
  floor: fixed(["any"], (value) => Math.floor(toFloat(value))),
  ceil: fixed(["any"], (value) => Math.ceil(toFloat(value))),
  round: variadic(["any", "int"], "any", round),
};
