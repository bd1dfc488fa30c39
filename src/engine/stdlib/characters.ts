import type { Run } from "../runtime/run.js";
import { flat, SHORT_LENGTH, type Str, toStr } from "../runtime/values/text.js";
import { TextBuilder } from "../runtime/values/text-builder.js";
import type { Package } from "./define.js";

/** How far a piece looks into its neighbours, since a sigma has another form at the end of a word. */
const CONTEXT = 32;

const upper = (js: string): string => js.toUpperCase();
const lower = (js: string): string => js.toLowerCase();

function convertLong(run: Run, text: Str, convert: (js: string) => string): Str {
  const js = flat(run, text);
  if (js.length <= 32 * SHORT_LENGTH) return toStr(run, convert(js));
  const out = new TextBuilder(run);
  let end = 0;
  out.addConverted(js, (piece) => {
    const before = js.slice(Math.max(0, end - CONTEXT), end);
    end += piece.length;
    const after = js.slice(end, end + CONTEXT);
    const whole = convert(before + piece + after);
    return whole.slice(convert(before).length, whole.length - convert(after).length);
  });
  return toStr(run, out.toString());
}

function upperText(run: Run, text: Str): Str {
  if (typeof text !== "string") return convertLong(run, text, upper);
  const result = text.toUpperCase();
  run.allocate(32 + result.length);
  return result.length <= SHORT_LENGTH ? result : toStr(run, result);
}

function lowerText(run: Run, text: Str): Str {
  if (typeof text !== "string") return convertLong(run, text, lower);
  const result = text.toLowerCase();
  run.allocate(32 + result.length);
  return result.length <= SHORT_LENGTH ? result : toStr(run, result);
}

/** A character whose other case takes several characters stays as it is. */
function convertChar(code: number, convert: (js: string) => string): number {
  const result = convert(String.fromCodePoint(code));
  const first = result.codePointAt(0) as number;
  return result.length === (first > 0xffff ? 2 : 1) ? first : code;
}

function upperChar(_: Run, code: number): number {
  if (code >= 0x80) return convertChar(code, upper);
  return code >= 97 && code <= 122 ? code - 32 : code;
}

function lowerChar(_: Run, code: number): number {
  if (code >= 0x80) return convertChar(code, lower);
  return code >= 65 && code <= 90 ? code + 32 : code;
}

export const characters: Package = {
  title: "Characters and case",
  definitions: [
    ["to_upper(text): text", "A copy in capitals.", upperText],
    ["to_lower(text): text", "A copy in small letters.", lowerText],
    ["make_upper(=text)", "Changes it to capitals.", upperText],
    ["make_lower(=text)", "Changes it to small letters.", lowerText],
    ["to_upper(char): char", "Its capital, if that is one character.", upperChar],
    ["to_lower(char): char", "Its small letter, if that is one character.", lowerChar],
    ["make_upper(=char)", "Changes it to its capital.", upperChar],
    ["make_lower(=char)", "Changes it to its small letter.", lowerChar],
    ["to_int(char): size", "Its code point.", (_, code: number) => code],
    [
      "min(char, char): char",
      "The one with the lower code point.",
      (_, a: number, b: number) => Math.min(a, b),
    ],
    [
      "max(char, char): char",
      "The one with the higher code point.",
      (_, a: number, b: number) => Math.max(a, b),
    ],
  ],
};
