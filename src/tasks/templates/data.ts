import { checkLimit } from "./limits.js";
import { type Dict, StringMap, Struct, type Value, Verbatim } from "./values.js";

/** A deep copy, so that `set` and `merge` cannot change the original. Only own properties are read. */
export function toValue(data: unknown, depth = 0): Value {
  checkLimit("value", depth);
  if (data === undefined || typeof data === "function" || typeof data === "symbol") return null;
  if (typeof data !== "object" || data === null || data instanceof Verbatim || data instanceof Struct) {
    return data as Value;
  }
  if (data instanceof Date) return data.toJSON();
  if (Array.isArray(data)) return data.map((item) => toValue(item, depth + 1));
  const copy: Dict = new Map();
  for (const [key, item] of data instanceof Map ? data : Object.entries(data)) {
    copy.set(key instanceof Verbatim ? key.text : String(key), toValue(item, depth + 1));
  }
  return copy;
}

/** The value of `.` as shuttle has it: a struct, whose `Args` hold only strings. */
export function fromData(data: unknown): Value {
  const value = toValue(data);
  if (!(value instanceof Map) || data instanceof Map) return value ?? undefined;
  const args = value.get("Args");
  if (args instanceof Map) value.set("Args", new StringMap(args));
  return new Struct(value);
}
