import { charAt } from "../runtime/indexing.js";
import type { Run } from "../runtime/run.js";
import { ARRAY_BYTES, RArray, reserveItems } from "../runtime/values/array.js";
import { type Char, charOf, Sequence } from "../runtime/values/scalars.js";
import { compareStr, countChars, flat, type Str, sliceStr, utf8Length } from "../runtime/values/text.js";
import type { Value } from "../runtime/values/value.js";
import { CharWalk } from "../runtime/walks.js";
import type { Package } from "./define.js";
import { endIn, indexIn, spanned, startIn, strictCount } from "./spans.js";
import { find, matchesAt } from "./text-search.js";

export function subString(run: Run, text: Str, start: number, count = Infinity): Str {
  const from = startIn(text.length, start);
  return sliceStr(run, text, from, endIn(text.length, from, count));
}

function indexOf(run: Run, text: Str, needle: string, start = 0): number {
  const from = startIn(text.length, start);
  if (from === text.length) return -1;
  if (typeof text === "string") return text.indexOf(needle, from);
  const js = text.flat(run);
  const offset = text.offset(run, from);
  const found = find(run, js, needle, offset);
  return found < 0 || js.length === text.length ? found : from + countChars(run, js.slice(offset, found));
}

function get(run: Run, text: Str, index: number): Value {
  const at = indexIn(text.length, index);
  return at < 0 ? undefined : charOf(charAt(run, text, at));
}

function chars(run: Run, text: Str, start = 0, count = Infinity): Sequence {
  const part = subString(run, text, start, count);
  const js = flat(run, part);
  return new Sequence("rhai::packages::iter_basic::CharsStream", () => new CharWalk(js), part);
}

function toChars(run: Run, text: Str): RArray {
  const js = flat(run, text);
  reserveItems(run, text.length);
  run.allocate(ARRAY_BYTES);
  const items: Char[] = [];
  const result = new RArray(items, false);
  const top = run.pin(result);
  for (let at = 0; at < js.length; at++) {
    const code = js.codePointAt(at) as number;
    if (code > 0xff) run.allocate(64);
    else if ((at & 0xff) === 0xff) run.work(0x800);
    if (code > 0xffff) at++;
    items.push(charOf(code));
  }
  run.top = top;
  return result;
}

/** The functions that read a string. */
/* These read only the end that they ask about, so that a string that is still growing is not copied. */

function startsWith(run: Run, text: Str, prefix: string): boolean {
  if (typeof text === "string") return text.startsWith(prefix);
  return matchesAt(run, flat(run, sliceStr(run, text, 0, Math.min(text.length, prefix.length))), prefix, 0);
}

function endsWith(run: Run, text: Str, suffix: string): boolean {
  if (typeof text === "string") return text.endsWith(suffix);
  const end = flat(run, sliceStr(run, text, Math.max(0, text.length - suffix.length), text.length));
  return matchesAt(run, end, suffix, end.length - suffix.length);
}

export const strings: Package = {
  title: "Strings",
  definitions: [
    ["len(text): size !get", "The number of characters.", (_, text: Str) => text.length],
    ["bytes(string): size !get", "Its length in UTF-8.", utf8Length],
    ["is_empty(text): bool !get", "Whether it has no characters.", (_, text: Str) => text === ""],
    ["get(text, index: size): any", "The character there, or `()`.", get],
    ["starts_with(text, prefix: piece): bool", "Whether it begins so.", startsWith],
    ["ends_with(text, suffix: piece): bool", "Whether it ends so.", endsWith],
    ["index_of(text, part: piece): size", "The position of the first match, or -1.", indexOf],
    [
      "index_of(text, part: piece, start: size): size",
      "The position of the first match from `start` on, or -1.",
      indexOf,
    ],
    ["sub_string(text, start: size): text", "The characters from `start` on.", subString],
    ...spanned("sub_string(text, SPAN): text", "Those characters.", subString),
    ["chars(text): sequence !get", "Its characters, for a loop.", chars],
    ["chars(text, start: size): sequence", "Its characters from `start` on, for a loop.", chars],
    ...spanned("chars(text, SPAN): sequence", "Those characters, for a loop.", chars, strictCount),
    ["to_chars(text): char[]", "Its characters in an array.", toChars],
    [
      "min(text, text): text",
      "The one that sorts first.",
      (run, a: Str, b: Str) => (compareStr(run, a, b) <= 0 ? a : b),
    ],
    [
      "max(text, text): text",
      "The one that sorts last.",
      (run, a: Str, b: Str) => (compareStr(run, a, b) >= 0 ? a : b),
    ],
  ],
};
