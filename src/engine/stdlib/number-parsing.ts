import { FLOAT_TENS } from "../numbers/digits.js";
import { type Decimal, parseDecimal } from "../numbers/index.js";
import { shortNumeral } from "../numbers/numeral.js";
import type { Fault } from "../runtime/fault.js";
import { arithmetic } from "../runtime/faults.js";
import type { Run } from "../runtime/run.js";
import { fitsInt, fromBigInt, type Int, toNumber } from "../runtime/values/long.js";
import { reserveText } from "../runtime/values/text.js";
import { trimmedEnd, trimmedStart } from "./text-search.js";

const INVALID_DIGIT = "invalid digit found in string";
const EMPTY_INTEGER = "cannot parse integer from empty string";
/** Numerals are read in one step that the clock cannot interrupt, so their length has a bound. */
const LONGEST_NUMERAL = 1 << 16;
const FLOAT = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const SPECIAL_FLOAT = /^([+-]?)(?:(nan)|inf|infinity)$/i;

function unreadable(run: Run, type: string, text: string, reason: string): Fault {
  reserveText(run, text.length);
  return arithmetic(`Error parsing ${type} number '${text}': ${reason}`);
}

/** 36 or more for what is no digit in any base. */
function digitOf(unit: number): number {
  if (unit >= 48 && unit <= 57) return unit - 48;
  return (unit | 32) >= 97 ? (unit | 32) - 87 : 36;
}

/** Empty, or a word, as input that is no number usually is. */
function isWord(text: string): boolean {
  if (text === "") return true;
  const first = text.charCodeAt(0) | 32;
  return first >= 97 && first <= 122;
}

export function foreseeInt(run: Run, text: string): Fault | undefined {
  return isWord(text)
    ? unreadable(run, "integer", text, text === "" ? EMPTY_INTEGER : INVALID_DIGIT)
    : undefined;
}

export function foreseeFloat(run: Run, text: string): Fault | undefined {
  return isWord(text) && !SPECIAL_FLOAT.test(text) ? noFloat(run, text, text === "") : undefined;
}

function noFloat(run: Run, text: string, isEmpty: boolean): Fault {
  return unreadable(
    run,
    "floating-point",
    text,
    isEmpty ? "cannot parse float from empty string" : "invalid float literal",
  );
}

export function readInt(run: Run, text: string, base: Int = 10): Int {
  const radix = toNumber(base);
  if (radix < 2 || radix > 36) throw arithmetic(`Invalid radix: '${base}'`);
  let at = trimmedStart(run, text);
  const end = trimmedEnd(run, text, at);
  if (at === end) throw unreadable(run, "integer", text, EMPTY_INTEGER);
  const negative = text.charCodeAt(at) === 45;
  if ((negative || text.charCodeAt(at) === 43) && end - at > 1) at++;
  const roomy = run.bits === 64 ? 2 ** 47 : 2 ** 25;
  let size = 0;
  for (; at < end && size < roomy; at++) {
    const digit = digitOf(text.charCodeAt(at));
    if (digit >= radix) throw unreadable(run, "integer", text, INVALID_DIGIT);
    if ((at & 0xfff) === 0xfff) run.work(0x4000);
    size = size * radix + digit;
  }
  if (at === end) return negative ? 0 - size : size;
  let value = BigInt(negative ? -size : size);
  for (; at < end; at++) {
    const digit = digitOf(text.charCodeAt(at));
    if (digit >= radix) throw unreadable(run, "integer", text, INVALID_DIGIT);
    value = value * BigInt(radix) + BigInt(negative ? -digit : digit);
    if (!fitsInt(value, run.bits))
      throw unreadable(
        run,
        "integer",
        text,
        `number too ${negative ? "small" : "large"} to fit in target type`,
      );
  }
  return fromBigInt(value);
}

export function readFloat(run: Run, text: string): number {
  // One division of two exact floats rounds correctly.
  const short = shortNumeral(text);
  if (short) return (short.negative ? -short.digits : short.digits) / FLOAT_TENS[short.places];
  const start = trimmedStart(run, text);
  const numeral = text.slice(start, trimmedEnd(run, text, start));
  run.work(32 + 8 * numeral.length);
  if (numeral.length <= LONGEST_NUMERAL && FLOAT.test(numeral)) return Number(numeral);
  const special = SPECIAL_FLOAT.exec(numeral);
  if (special) return special[2] ? Number.NaN : Number(`${special[1]}Infinity`);
  throw noFloat(run, text, numeral === "");
}

export function readDecimal(run: Run, text: string): Decimal {
  run.work(100 + 50 * text.length);
  const value = text.length <= LONGEST_NUMERAL ? parseDecimal(text) : "Failed to parse";
  if (typeof value === "string") throw unreadable(run, "decimal", text, value);
  return value;
}
