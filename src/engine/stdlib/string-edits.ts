import { display } from "../runtime/format.js";
import { charAt, spliceStr } from "../runtime/indexing.js";
import type { Run } from "../runtime/run.js";
import type { Blob } from "../runtime/values/blob.js";
import type { Cell } from "../runtime/values/cell.js";
import { retag, untag } from "../runtime/values/container.js";
import { charOf } from "../runtime/values/scalars.js";
import {
  charStr,
  concat,
  flat,
  hasSurrogate,
  reserveText,
  SHORT_LENGTH,
  type Str,
  sliceStr,
  toStr,
} from "../runtime/values/text.js";
import { TextBuilder } from "../runtime/values/text-builder.js";
import type { Value } from "../runtime/values/value.js";
import type { Package } from "./define.js";
import { indexIn, spanned } from "./spans.js";
import { subString } from "./strings.js";
import { cut, find, trimmedEnd, trimmedStart } from "./text-search.js";
import { decode } from "./utf8.js";

const appendValue = (run: Run, text: Str, value: Value): Str => concat(run, text, display(run, value));
const appendBytes = (run: Run, text: Str, bytes: Blob): Str => concat(run, text, decode(run, bytes));

function replaceInShort(run: Run, text: string, part: string, substitute: string): Str {
  let result = "";
  let from = 0;
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, from)) {
    result += text.slice(from, at) + substitute;
    from = at + part.length;
  }
  if (from === 0) return text;
  result += text.slice(from);
  if (result.length > SHORT_LENGTH || hasSurrogate(substitute)) return toStr(run, result);
  run.allocate(32 + 8 * result.length);
  return result;
}

/** An empty `part` matches before and after every character. */
function replace(run: Run, text: Str, part: string, substitute: string): Str {
  if (typeof text === "string" && part !== "" && substitute.length <= SHORT_LENGTH)
    return replaceInShort(run, text, part, substitute);
  const js = flat(run, text);
  let at = find(run, js, part, 0);
  if (at < 0 || js === "") return text;
  const out = new TextBuilder(run);
  let from = 0;
  while (at >= 0) {
    out.add(js.slice(from, at));
    out.add(substitute);
    from = at + part.length;
    if (part !== "") at = find(run, js, part, from);
    else at = at === js.length ? -1 : at + ((js.codePointAt(at) as number) > 0xffff ? 2 : 1);
  }
  out.add(js.slice(from));
  return toStr(run, out.toString());
}

export function removeAll(run: Run, text: Str, part: string): Str {
  return part === "" ? text : replace(run, text, part, "");
}

function trim(run: Run, text: Str): Str {
  const js = flat(run, text);
  const start = trimmedStart(run, js);
  return cut(run, text, start, trimmedEnd(run, js, start));
}

function pad(run: Run, text: Str, length: number, padding: Str): Str {
  const missing = length - text.length;
  if (missing <= 0 || padding === "") return text;
  reserveText(run, missing);
  if (typeof text === "string" && typeof padding === "string" && length <= SHORT_LENGTH)
    return text.padEnd(length, padding);
  // Doubling joins ropes, so nothing is copied until somebody reads the result.
  let result = sliceStr(run, padding, 0, missing % padding.length);
  let block = padding;
  for (let copies = Math.floor(missing / padding.length); copies > 0; copies >>= 1) {
    if (copies & 1) result = concat(run, block, result);
    if (copies > 1) block = concat(run, block, block);
  }
  return concat(run, text, result);
}

function set(run: Run, text: Str, index: number, code: number): Str {
  const at = indexIn(text.length, index);
  return at < 0 ? text : spliceStr(run, text, at, at + 1, charStr(code));
}

function popMany(run: Run, place: Cell, count: number): Str {
  const text = untag(place.v) as Str;
  const kept = Math.max(0, text.length - Math.max(0, count));
  place.v = retag(place.v, sliceStr(run, text, 0, kept));
  return sliceStr(run, text, kept, text.length);
}

function pop(run: Run, place: Cell): Value {
  const last = popMany(run, place, 1);
  return last === "" ? undefined : charOf(charAt(run, last, 0));
}

export const stringEdits: Package = {
  title: "Changing strings",
  definitions: [
    ["+(text, blob): text", "", appendBytes],
    ["+(blob, text): text", "", (run, bytes: Blob, text: Str) => concat(run, decode(run, bytes), text)],
    ["+(text, any): text", "", appendValue],
    ["+(any, text): text", "", (run, value: Value, text: Str) => concat(run, display(run, value), text)],
    ["append(=text, blob)", "Adds the bytes, read as UTF-8.", appendBytes],
    ["append(=text, value: any)", "Adds the value as `print` shows it.", appendValue],
    ["set(=text, index: size, char)", "Changes the character there, if there is one.", set],
    ["pop(*text): any", "Takes off the last character and gives it, or `()`.", pop],
    ["pop(*text, count: size): text", "Takes off the last characters and gives them.", popMany],
    ["clear(=text)", "Makes it empty.", () => ""],
    [
      "truncate(=text, length: size)",
      "Keeps only the first characters.",
      (run, text: Str, length: number) => subString(run, text, 0, length),
    ],
    ["crop(=text, start: size)", "Keeps only the characters from `start` on.", subString],
    ...spanned("crop(=text, SPAN)", "Keeps only those characters.", subString),
    ["trim(=text)", "Takes the white space off both ends.", trim],
    ["remove(=text, part: piece)", "Deletes every match.", removeAll],
    ["replace(=text, part: piece, substitute: piece)", "Puts `substitute` in place of every match.", replace],
    [
      "pad(=text, length: size, padding: text)",
      "Repeats `padding` at the end until it has that length.",
      pad,
    ],
    [
      "pad(=text, length: size, padding: char)",
      "Repeats `padding` at the end until it has that length.",
      (run, text: Str, length: number, code: number) => pad(run, text, length, charStr(code)),
    ],
  ],
};
