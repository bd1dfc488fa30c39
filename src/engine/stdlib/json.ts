import { Decimal, decimalToFloat } from "../numbers/index.js";
import { plainFloat, shortFloat } from "../runtime/floats.js";
import type { Run } from "../runtime/run.js";
import { RArray } from "../runtime/values/array.js";
import { Blob } from "../runtime/values/blob.js";
import { Tagged } from "../runtime/values/container.js";
import { Long } from "../runtime/values/long.js";
import { RMap } from "../runtime/values/map.js";
import { FnPtr } from "../runtime/values/pointer.js";
import { Char, Float, Timestamp } from "../runtime/values/scalars.js";
import type { Shape } from "../runtime/values/shape.js";
import { flat, isStr, SHORT_LENGTH, type Str, toStr, wrap } from "../runtime/values/text.js";
import { TextBuilder } from "../runtime/values/text-builder.js";
import { rustTypeName, type Value } from "../runtime/values/value.js";
import type { Package } from "./define.js";
import { readJson } from "./json-reader.js";
import { charged } from "./maps.js";

function floatText(x: number): string {
  const short = shortFloat(x);
  if (short !== undefined) return short;
  if (!Number.isFinite(x)) return "null";
  const size = Math.abs(x);
  if (size >= 1e16 || (size < 1e-5 && size > 0)) return x.toExponential();
  return Number.isInteger(x) ? `${plainFloat(x)}.0` : String(x);
}

function needsEscapes(text: string): boolean {
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit < 32 || unit === 34 || unit === 92) return true;
  }
  return false;
}

function writeString(out: TextBuilder, text: string): void {
  if (text.length <= SHORT_LENGTH) {
    out.add(needsEscapes(text) ? JSON.stringify(text) : `"${text}"`);
    return;
  }
  out.add('"');
  out.addConverted(text, (piece) => JSON.stringify(piece).slice(1, -1));
  out.add('"');
}

function writeList(run: Run, out: TextBuilder, length: number, at: (index: number) => Value): void {
  out.add("[");
  for (let i = 0; i < length; i++) {
    if (i > 0) out.add(",");
    write(run, out, at(i));
  }
  out.add("]");
}

/** What comes before each value of a record: `{"a":`, `,"b":` and so on. */
const OPENINGS = new WeakMap<Shape, readonly string[]>();

function openingsOf(run: Run, shape: Shape): readonly string[] {
  run.work(200 * shape.keys.length);
  const openings = shape.keys.map((key, slot) => [slot === 0 ? "{" : ",", JSON.stringify(key), ":"].join(""));
  OPENINGS.set(shape, openings);
  return openings;
}

function writeRecord(run: Run, out: TextBuilder, map: RMap): void {
  const openings = OPENINGS.get(map.shape.plain) ?? openingsOf(run, map.shape.plain);
  for (let slot = 0; slot < openings.length; slot++) {
    out.add(openings[slot]);
    write(run, out, map.slot(slot));
  }
  out.add("}");
}

function writeObject(run: Run, out: TextBuilder, map: RMap): void {
  if (map.shape.keys.length > 0) {
    writeRecord(run, out, map);
    return;
  }
  out.add("{");
  map.keys(run).forEach((key, i) => {
    if (i > 0) out.add(",");
    writeString(out, key);
    out.add(":");
    write(run, out, map.get(charged(run, key)));
  });
  out.add("}");
}

function write(run: Run, out: TextBuilder, value: Value): void {
  run.work(32);
  if (typeof value === "string") writeString(out, value);
  else if (typeof value === "number") out.add(`${value}`);
  else if (typeof value !== "object") out.add(value === undefined ? "null" : value ? "true" : "false");
  else if (value instanceof Float) out.add(floatText(value.v));
  else if (value instanceof RMap) writeObject(run, out, value);
  else writeOther(run, out, value);
}

function writeOther(run: Run, out: TextBuilder, value: Value): void {
  if (value instanceof RArray) writeList(run, out, value.length, (i) => value.at(i));
  else if (value instanceof Tagged) write(run, out, value.value);
  else if (isStr(value)) writeString(out, flat(run, value));
  else if (value instanceof Long) out.add(String(value));
  else if (value instanceof Decimal) out.add(floatText(decimalToFloat(value)));
  else if (value instanceof Char) writeString(out, String.fromCodePoint(value.code));
  else if (value instanceof Timestamp) writeString(out, "std::time::Instant");
  else if (value instanceof Blob) writeList(run, out, value.length, (i) => value.bytes[i]);
  else if (value instanceof FnPtr) {
    const parts = [wrap(value.name), ...value.cells.map(({ v }) => v), ...value.curried];
    if (parts.length === 1) writeString(out, value.name);
    else writeList(run, out, parts.length, (i) => parts[i]);
  } else writeString(out, rustTypeName(run, value));
}

function toJson(run: Run, map: RMap): Str {
  const out = new TextBuilder(run);
  writeObject(run, out, map);
  return toStr(run, out.toString());
}

export const json: Package = {
  title: "JSON",
  definitions: [
    [
      "parse_json(string): any",
      "Reads a JSON value; `null` becomes `()`, and an error is thrown as a string.",
      readJson,
    ],
    ["to_json(map): text", "The map as compact JSON, with its keys in order.", toJson],
  ],
};
