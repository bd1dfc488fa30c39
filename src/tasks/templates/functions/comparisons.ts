import { Problem } from "../error.js";
import {
  compareText,
  deepEqual,
  describe,
  isNil,
  kindOf,
  type Plain,
  plain,
  Struct,
  type Value,
  Verbatim,
} from "../values.js";
import { fixed, type Library, variadic } from "./signature.js";

/** Beside a string, a verbatim scalar is the text that was typed, so that `eq .Vars.version "1.10"` holds. */
function operandsOf(a: Value, b: Value): [Plain, Plain] {
  const beside = (value: Value, other: Value): Plain =>
    value instanceof Verbatim && typeof other === "string" ? value.text : (plain(value) ?? null);
  return [beside(a, b), beside(b, a)];
}

const mismatch = (a: Value, b: Value): Problem =>
  new Problem(`Cannot compare ${describe(a)} with ${describe(b)}`);

/** Go's `==` on values of any type: those of different types are unequal. */
export function isSame(left: Value, right: Value): boolean {
  const [a, b] = operandsOf(left, right);
  if (kindOf(a) !== kindOf(b)) return false;
  if (Array.isArray(a) || a instanceof Map) throw mismatch(a, b);
  return a instanceof Struct ? deepEqual(a, b) : a === b;
}

function equals(left: Value, right: Value): boolean {
  const [a, b] = operandsOf(left, right);
  if (kindOf(a) !== kindOf(b) && !isNil(a) && !isNil(b)) throw mismatch(a, b);
  return isSame(a, b);
}

function isLess(left: Value, right: Value): boolean {
  const [a, b] = operandsOf(left, right);
  if (typeof a === "string" && typeof b === "string") return compareText(a, b) < 0;
  if (typeof a === "bigint" && typeof b === "bigint") return a < b;
  if (typeof a === "number" && typeof b === "number") return a < b;
  throw mismatch(a, b);
}

export const COMPARISONS: Library = {
  eq: variadic(["any", "any"], "any", (a, b, more) => [b, ...more].some((other) => equals(a, other))),
  ne: fixed(["any", "any"], (a, b) => !equals(a, b)),
  lt: fixed(["any", "any"], isLess),
  le: fixed(["any", "any"], (a, b) => isLess(a, b) || equals(a, b)),
  gt: fixed(["any", "any"], (a, b) => !isLess(a, b) && !equals(a, b)),
  ge: fixed(["any", "any"], (a, b) => !isLess(a, b)),
  deepEqual: fixed(["any", "any"], (a, b) => deepEqual(a, b)),
};
