import { Problem } from "../error.js";
import { textOf } from "../format/printf.js";
import { quoted } from "../format/quoting.js";
import { checkLimit, joinWithinLimit } from "../limits.js";
import { bytesOf, compareText, isNil, type Value } from "../values.js";
import { fixed, type Library, type TemplateFunction, variadic } from "./signature.js";

function textsOf(value: Value): string[] {
  return (Array.isArray(value) ? value : [value]).filter((item) => !isNil(item)).map(textOf);
}

function trimmed(text: string, isCut: (character: string) => boolean): string {
  const characters = [...text];
  const isKept = (character: string): boolean => !isCut(character);
  return characters.slice(characters.findIndex(isKept), characters.findLastIndex(isKept) + 1).join("");
}

function repeat(count: number, text: string): string {
  if (count < 0) throw new Problem(`The count must not be negative, and is ${count}`);
  checkLimit("text", count * text.length);
  return text.repeat(count);
}

function indent(count: number, text: string): string {
  const margin = repeat(count, " ");
  return margin + joinWithinLimit(text.split("\n"), `\n${margin}`);
}

const split = (separator: string, text: string): string[] =>
  separator === "" ? [...text] : text.split(separator);
const numbered = (parts: string[]): Value => new Map(parts.map((part, index) => [`_${index}`, part]));

function splitAtMost(separator: string, most: number, text: string): string[] {
  const parts = split(separator, text);
  if (most < 0 || most >= parts.length) return parts;
  return most === 0 ? [] : [...parts.slice(0, most - 1), parts.slice(most - 1).join(separator)];
}

function substring(start: number, end: number, text: string): string {
  const bytes = bytesOf(text);
  const [from, to] = start < 0 ? [0, end] : [start, end < 0 ? bytes.length : Math.min(end, bytes.length)];
  if (from > to || to > bytes.length)
    throw new Problem(`${start} to ${end} is outside a length of ${bytes.length}`);
  return bytes.toString("utf8", from, to);
}

function truncate(count: number, text: string): string {
  return (count < 0 ? bytesOf(text).subarray(count) : bytesOf(text).subarray(0, count)).toString();
}

function spaced(wrap: (text: string) => string): TemplateFunction {
  return variadic([], "any", (values) => joinWithinLimit(textsOf(values).map(wrap), " "));
}

export const STRINGS: Library = {
  trim: fixed(["string"], (text) => trimmed(text, (character) => /\p{White_Space}/u.test(character))),
  trimAll: fixed(["string", "string"], (cut, text) => trimmed(text, (character) => cut.includes(character))),
  trimPrefix: fixed(["string", "string"], (prefix, text) =>
    text.startsWith(prefix) ? text.slice(prefix.length) : text,
  ),
  trimSuffix: fixed(["string", "string"], (suffix, text) =>
    text.endsWith(suffix) ? text.slice(0, text.length - suffix.length) : text,
  ),
  nospace: fixed(["string"], (text) => text.replace(/\p{White_Space}/gu, "")),
  contains: fixed(["string", "string"], (part, text) => text.includes(part)),
  hasPrefix: fixed(["string", "string"], (prefix, text) => text.startsWith(prefix)),
  hasSuffix: fixed(["string", "string"], (suffix, text) => text.endsWith(suffix)),
  repeat: fixed(["int", "string"], repeat),
  substr: fixed(["int", "int", "string"], substring),
  trunc: fixed(["int", "string"], truncate),
  abbrev: fixed(["int", "string"], (width, text) =>
    width < 4 || bytesOf(text).length <= width ? text : `${truncate(width - 3, text)}...`,
  ),
  replace: fixed(["string", "string", "string"], (old, fresh, text) =>
    joinWithinLimit(old === "" ? ["", ...text, ""] : text.split(old), fresh),
  ),
  indent: fixed(["int", "string"], indent),
  nindent: fixed(["int", "string"], (count, text) => `\n${indent(count, text)}`),
  plural: fixed(["string", "string", "int"], (one, many, count) => (count === 1 ? one : many)),
  quote: spaced((text) => quoted(text)),
  squote: spaced((text) => `'${text}'`),
  cat: spaced((text) => text),
  toString: fixed(["any"], textOf),
  toStrings: fixed(["any"], textsOf),
  join: fixed(["string", "any"], (separator, items) => joinWithinLimit(textsOf(items), separator)),
  sortAlpha: fixed(["any"], (items) =>
    Array.isArray(items) ? textsOf(items).sort(compareText) : [textOf(items)],
  ),
  splitList: fixed(["string", "string"], split),
  split: fixed(["string", "string"], (separator, text) => numbered(split(separator, text))),
  splitn: fixed(["string", "int", "string"], (separator, most, text) =>
    numbered(splitAtMost(separator, most, text)),
  ),
};
