import { Problem } from "../error.js";
import { checkLimit, joinWithinLimit } from "../limits.js";
import { plain, Struct, sortedEntries, type Value } from "../values.js";
import { hexOf } from "./quoting.js";

interface JsonStyle {
  readonly indent?: string;
  /** Leaves `<`, `>` and `&` as they are. */
  readonly raw?: boolean;
}

/** JSON as Go writes it: keys in order, and safe to put in HTML. */
export function jsonOf(given: Value, style: JsonStyle, depth = 0): string {
  checkLimit("value", depth);
  const value = plain(given) ?? null;
  if (value instanceof Struct && value.json !== undefined) return jsonOf(value.json, style, depth);
  if (typeof value === "string") {
    const unsafe = style.raw ? /[\u2028\u2029]/g : /[<>&\u2028\u2029]/g;
    return JSON.stringify(value).replace(unsafe, (character) => `\\u${hexOf(character, 4)}`);
  }
  if (typeof value === "number" && !Number.isFinite(value)) throw new Problem(`JSON cannot hold ${value}`);
  if (value === null || typeof value !== "object") return Object.is(value, -0) ? "-0" : String(value);

  const lineAt = (level: number): string => (style.indent ? `\n${style.indent.repeat(level)}` : "");
  const inner = (item: Value): string => jsonOf(item, style, depth + 1);
  const member = ([key, item]: [string, Value]): string =>
    `${inner(key)}:${style.indent ? " " : ""}${inner(item)}`;
  const [open, close] = Array.isArray(value) ? "[]" : "{}";
  const parts = Array.isArray(value)
    ? value.map(inner)
    : (value instanceof Map ? sortedEntries(value) : [...value.fields]).map(member);
  if (parts.length === 0) return open + close;
  return open + lineAt(depth + 1) + joinWithinLimit(parts, `,${lineAt(depth + 1)}`) + lineAt(depth) + close;
}
