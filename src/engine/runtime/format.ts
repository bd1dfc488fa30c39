import { callNow } from "./dispatch.js";
import { debugFloat, displayFloat } from "./floats.js";
import type { Run } from "./run.js";
import { RArray } from "./values/array.js";
import { Blob } from "./values/blob.js";
import { HostValue, untag } from "./values/container.js";
import { INT_MAX, toBigInt } from "./values/long.js";
import { RMap } from "./values/map.js";
import { FnPtr } from "./values/pointer.js";
import { Char, Float, Range, Sequence, Timestamp } from "./values/scalars.js";
import { charStr, flat, isStr, SHORT_LENGTH, type Str, toStr } from "./values/text.js";
import { TextBuilder } from "./values/text-builder.js";
import { kindOf, rustTypeName, typeName, type Value } from "./values/value.js";

/** `script` is what `to_debug` gives. `rust` is what error messages show, which asks the host nothing. */
type Style = "script" | "rust";

const ESCAPES: Readonly<Record<string, string>> = {
  "\0": "\\0",
  "\t": "\\t",
  "\n": "\\n",
  "\r": "\\r",
  "\\": "\\\\",
};

/** Printable ASCII, with no quote or backslash. */
function isPlain(text: string): boolean {
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit < 32 || unit > 126 || unit === 34 || unit === 39 || unit === 92) return false;
  }
  return true;
}

function escaped(text: string, quote: string): string {
  return text.replace(/[\p{C}\p{Z}\p{Grapheme_Extend}"'\\]/gu, (char) => {
    if (char === " " || char === '"' || char === "'") return char === quote ? `\\${char}` : char;
    return ESCAPES[char] ?? `\\u{${(char.codePointAt(0) as number).toString(16)}}`;
  });
}

function writeQuoted(out: TextBuilder, text: string, quote: string): void {
  out.add(quote);
  if (text.length <= SHORT_LENGTH && isPlain(text)) out.add(text);
  else out.addConverted(text, (piece) => (isPlain(piece) ? piece : escaped(piece, quote)));
  out.add(quote);
}

function rangeText({ start, end, closed }: Range): string {
  const open = typeof end !== "number" && toBigInt(end) === toBigInt(INT_MAX);
  return `${start}${closed ? "..=" : ".."}${open ? "" : end}`;
}

/** The host's `to_string` or `to_debug` for a value, if it registered one. */
function hostText(run: Run, name: string, value: Value): Str | undefined {
  const kind = kindOf(value);
  const overridden = run.library
    .named(name)
    .some(({ signature, params }) => !signature && params.length === 1 && params[0].kinds & kind);
  if (!overridden && run.imports.length === 0) return undefined;
  const text = untag(callNow(run, name, [value], true));
  return isStr(text) ? text : undefined;
}

function write(run: Run, out: TextBuilder, tagged: Value, style: Style): void {
  const value = untag(tagged);
  if (typeof value !== "object" && typeof value !== "string")
    out.add(value === undefined ? "()" : String(value));
  else if (isStr(value)) writeQuoted(out, flat(run, value), '"');
  else if (value instanceof Float) out.add(debugFloat(value.v));
  else if (value instanceof Char) {
    if (style === "rust") writeQuoted(out, String.fromCodePoint(value.code), "'");
    else out.add(String.fromCodePoint(value.code));
  } else if (value instanceof RArray) {
    out.add("[");
    for (let i = 0; i < value.length; i++) {
      if (i > 0) out.add(", ");
      write(run, out, value.at(i), style);
    }
    out.add("]");
  } else if (value instanceof RMap) {
    out.add("#{");
    value.keys(run).forEach((key, i) => {
      if (i > 0) out.add(", ");
      writeQuoted(out, key, '"');
      out.add(": ");
      write(run, out, value.get(key), style);
    });
    out.add("}");
  } else if (value instanceof Blob) {
    out.add("[");
    for (let i = 0; i < value.length; i++) {
      out.add((i > 0 && i % 8 === 0 ? " " : "") + value.bytes[i].toString(16).padStart(2, "0"));
    }
    out.add("]");
  } else if (value instanceof FnPtr) out.add(`Fn(${value.name})`);
  else if (value instanceof Range) out.add(rangeText(value));
  else if (value instanceof Timestamp) out.add("<timestamp>");
  else if (value instanceof Sequence) out.add((style === "rust" ? rustTypeName : typeName)(run, value));
  else if (value instanceof HostValue) {
    const text =
      style === "script"
        ? (hostText(run, "to_debug", value) ?? hostText(run, "to_string", value))
        : undefined;
    out.add(flat(run, text ?? value.type.name));
  } else out.add(String(value));
}

function written(run: Run, value: Value, style: Style): string {
  const out = new TextBuilder(run);
  write(run, out, value, style);
  return out.toString();
}

/** What `to_debug` gives. */
export function debugText(run: Run, value: Value): Str {
  return toStr(run, written(run, value, "script"));
}

/** What `to_string` gives. */
export function display(run: Run, tagged: Value): Str {
  const value = untag(tagged);
  if (isStr(value)) return value;
  if (value instanceof Char) return charStr(value.code);
  run.slack -= 32;
  if (typeof value !== "object") return value === undefined ? "" : `${value}`;
  if (value instanceof Float) return displayFloat(value.v);
  return (
    (value instanceof HostValue ? hostText(run, "to_string", value) : undefined) ?? debugText(run, value)
  );
}

/** A value as the reference shows it in an error message. */
export function rustText(run: Run, tagged: Value): string {
  const value = untag(tagged);
  return isStr(value) || value instanceof Char || value instanceof Float
    ? flat(run, display(run, value))
    : written(run, value, "rust");
}
