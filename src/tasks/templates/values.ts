import { Buffer } from "node:buffer";
import { checkLimit } from "./limits.js";

/** A YAML scalar that prints as it was typed, such as `1.10`, and acts as `value` otherwise. */
export class Verbatim {
  constructor(
    readonly text: string,
    readonly value: string | bigint | number | boolean | null,
  ) {}
}

/** Unlike a map, it has its fields in a fixed order, and one that it lacks is an error. */
export class Struct {
  constructor(
    readonly fields: ReadonlyMap<string, Value>,
    /** What it prints as, in place of its fields. */
    readonly text?: string,
    /** The string that it is in JSON and YAML, if that is another. */
    readonly json = text,
  ) {}
}

/** Go's `map[string]string`, in which `index` finds an empty string under a missing key. */
export class StringMap extends Map<string, Value> {}

export type Dict = Map<string, Value>;
/** `null` is a nil that a map or list holds, and has no fields. `undefined` is no value, and so are its fields. */
export type Plain = undefined | null | boolean | bigint | number | string | Value[] | Dict | Struct;
export type Value = Plain | Verbatim;

export const plain = (value: Value): Plain => (value instanceof Verbatim ? value.value : value);
export const isNil = (value: Value): value is null | undefined => value === null || value === undefined;

export function kindOf(given: Value): string {
  const value = plain(given);
  if (isNil(value)) return "invalid";
  if (typeof value === "object")
    return Array.isArray(value) ? "slice" : value instanceof Map ? "map" : "struct";
  return { boolean: "bool", bigint: "int", number: "float64" }[typeof value as string] ?? "string";
}

/** The name of the type in Go. */
export function typeOf(value: Value): string {
  if (value instanceof StringMap) return "map[string]string";
  const kind = kindOf(value);
  return { invalid: "<nil>", slice: "[]interface {}", map: "map[string]interface {}" }[kind] ?? kind;
}

/** The kind as a message words it. */
export function describe(value: Value): string {
  const kind = kindOf(value);
  return { invalid: "no value", slice: "a list", int: "an int", float64: "a float" }[kind] ?? `a ${kind}`;
}

export function isTrue(given: Value): boolean {
  const value = plain(given);
  if (Array.isArray(value)) return value.length > 0;
  if (value instanceof Map) return value.size > 0;
  return Boolean(value) || Number.isNaN(value);
}

/** Go measures, cuts and orders a string by its UTF-8 bytes. */
export const bytesOf = (text: string): Buffer => Buffer.from(text);
export const compareText = (a: string, b: string): number => Buffer.compare(bytesOf(a), bytesOf(b));

export function sortedEntries(map: Dict): [string, Value][] {
  return [...map].sort(([a], [b]) => compareText(a, b));
}

export function deepEqual(left: Value, right: Value, depth = 0): boolean {
  checkLimit("value", depth);
  const [a, b] = [plain(left) ?? null, plain(right) ?? null];
  if (a === b) return true;
  if (a instanceof Struct && b instanceof Struct)
    return deepEqual(new Map(a.fields), new Map(b.fields), depth);
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, i) => deepEqual(item, b[i], depth + 1));
  }
  if (!(a instanceof Map && b instanceof Map) || a.size !== b.size) return false;
  return [...a].every(([key, item]) => b.has(key) && deepEqual(item, b.get(key), depth + 1));
}
