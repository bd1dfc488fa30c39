import { Decimal } from "../numbers/decimal.js";
import { callNow } from "./dispatch.js";
import { Fault } from "./fault.js";
import { floatEqual } from "./floats.js";
import type { Run } from "./run.js";
import { RArray } from "./values/array.js";
import { untag } from "./values/container.js";
import { compareInts, type Int, Long, toBigInt, toNumber } from "./values/long.js";
import { RMap } from "./values/map.js";
import { Char, Float, type Range } from "./values/scalars.js";
import { compareStr, Text } from "./values/text.js";
import { typeName, type Value } from "./values/value.js";

/** `a == b` for the items of collections. */
export function equal(run: Run, a: Value, b: Value): boolean {
  if (typeof a !== "object" && typeof b !== "object") return a === b;
  run.work(16);
  if (a instanceof Float && b instanceof Float) return floatEqual(a.v, b.v);
  if (a instanceof Char && b instanceof Char) return a.code === b.code;
  if (a instanceof RArray && b instanceof RArray) return sameItems(run, a, b, equal);
  if (a instanceof RMap && b instanceof RMap) return sameEntries(run, a, b, equal);
  run.work(100);
  try {
    return callNow(run, "==", [a, b]) === true;
  } catch (error) {
    const incomparable = error instanceof Fault && error.kind === "FunctionNotFound";
    if (incomparable && typeName(run, a) !== typeName(run, b)) return false;
    throw error;
  }
}

type Same = (run: Run, a: Value, b: Value) => boolean;

export function sameItems(run: Run, a: RArray, b: RArray, same: Same): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) {
    if ((i & 63) === 0) run.work(128);
    if (!same(run, a.at(i), b.at(i))) return false;
  }
  return true;
}

export function sameEntries(run: Run, a: RMap, b: RMap, same: Same): boolean {
  if (a.size !== b.size) return false;
  return a.keys(run).every((key) => {
    run.work(32 + key.length);
    return b.has(key) && same(run, a.get(key), b.get(key));
  });
}

/** Whether a value is exactly the literal of a `switch` case: of its type, with no epsilon. */
export function identical(run: Run, tagged: Value, literal: Value): boolean {
  const value = untag(tagged);
  if (typeof value !== "object" || typeof literal !== "object") return value === literal;
  if (literal instanceof Float) return value instanceof Float && Object.is(value.v, literal.v);
  if (literal instanceof Char) return value instanceof Char && value.code === literal.code;
  if (literal instanceof Long) return value instanceof Long && compareInts(value, literal) === 0;
  if (literal instanceof Text) return value instanceof Text && compareStr(run, value, literal) === 0;
  if (literal instanceof RArray) return value instanceof RArray && sameItems(run, value, literal, identical);
  if (literal instanceof RMap) return value instanceof RMap && sameEntries(run, value, literal, identical);
  return value instanceof Decimal && value.compare(literal as Decimal) === 0;
}

/** Whether a value is a number within the range of a `switch` case. */
export function withinRange(tagged: Value, { start, end, closed }: Range): boolean {
  const value = untag(tagged);
  const against = (bound: Int): number => {
    if (typeof value === "number" || value instanceof Long) return compareInts(value, bound);
    if (value instanceof Float) return value.v - toNumber(bound);
    return value instanceof Decimal ? value.compare(Decimal.fromInt(toBigInt(bound))) : Number.NaN;
  };
  return against(start) >= 0 && (closed ? against(end) <= 0 : against(end) < 0);
}
