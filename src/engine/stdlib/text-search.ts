import type { Run } from "../runtime/run.js";
import { detach, reserveText, SHORT_LENGTH, type Str, wrap } from "../runtime/values/text.js";

/* Searches that the clock can interrupt. Positions here are in UTF-16 code units. */

/** JavaScript's own search is quadratic at worst, so it gets short needles and a window at a time. */
const LONGEST_NEEDLE = 64;
const WINDOW = 1 << 15;
const HASH_BASE = 0x01000193;

export function matchesAt(run: Run, text: string, needle: string, at: number): boolean {
  if (at < 0 || at + needle.length > text.length) return false;
  if (needle.length <= LONGEST_NEEDLE) return text.startsWith(needle, at);
  for (let done = 0; done < needle.length; done += WINDOW) {
    const piece = needle.slice(done, done + WINDOW);
    run.work(piece.length);
    if (text.slice(at + done, at + done + piece.length) !== piece) return false;
  }
  return true;
}

/** Rabin and Karp's search, from the match position `from` in the direction of `step`. */
function findByHash(run: Run, text: string, needle: string, from: number, step: 1 | -1): number {
  const { length } = needle;
  const last = text.length - length;
  if (from < 0 || from > last) return -1;
  const trailing = step > 0 ? 0 : length - 1;
  let wanted = 0;
  let hash = 0;
  let weight = 1;
  for (let i = 0; i < length; i++) {
    if ((i & 0xff) === 0) run.work(0x400);
    wanted = (Math.imul(wanted, HASH_BASE) + needle.charCodeAt(trailing + step * i)) | 0;
    hash = (Math.imul(hash, HASH_BASE) + text.charCodeAt(from + trailing + step * i)) | 0;
    weight = Math.imul(weight, HASH_BASE);
  }
  for (let at = from; ; at += step) {
    if (hash === wanted && matchesAt(run, text, needle, at)) return at;
    if (at === (step > 0 ? last : 0)) return -1;
    if ((at & 0xff) === 0) run.work(0x400);
    const leaving = Math.imul(weight, text.charCodeAt(at + trailing));
    hash = (Math.imul(hash, HASH_BASE) + text.charCodeAt(at + trailing + step * length) - leaving) | 0;
  }
}

/** The first match at `from` or later, or -1. */
export function find(run: Run, text: string, needle: string, from: number): number {
  return text.length <= SHORT_LENGTH ? text.indexOf(needle, from) : findInLong(run, text, needle, from);
}

function findInLong(run: Run, text: string, needle: string, from: number): number {
  if (needle.length > LONGEST_NEEDLE) return findByHash(run, text, needle, from, 1);
  if (text.length - from <= WINDOW) {
    const found = text.indexOf(needle, from);
    run.work(16 + ((found < 0 ? text.length : found) - from) * (1 + (needle.length >> 3)));
    return found;
  }
  for (let start = from; start <= text.length; start += WINDOW) {
    const window = text.slice(start, start + WINDOW + needle.length);
    const found = window.indexOf(needle);
    run.work(16 + (found < 0 ? window.length : found) * (1 + (needle.length >> 3)));
    if (found >= 0) return start + found;
  }
  return -1;
}

/** The last match that ends by `end`, or -1. */
export function findLast(run: Run, text: string, needle: string, end: number): number {
  if (needle.length > LONGEST_NEEDLE) return findByHash(run, text, needle, end - needle.length, -1);
  for (let stop = end; stop >= needle.length; stop -= WINDOW) {
    const start = Math.max(0, stop - WINDOW - needle.length);
    const found = text.slice(start, stop).lastIndexOf(needle);
    run.work(16 + (stop - start - found) * (1 + (needle.length >> 3)));
    if (found >= 0) return start + found;
  }
  return -1;
}

/** Unicode's white space, which has U+0085 and lacks U+FEFF, unlike JavaScript's. */
export function isSpace(unit: number): boolean {
  if (unit < 0x85) return unit === 32 || (unit >= 9 && unit <= 13);
  return (
    (unit >= 0x2000 && unit <= 0x200a) ||
    "\x85\xa0\u1680\u2028\u2029\u202f\u205f\u3000".includes(String.fromCharCode(unit))
  );
}

/** Where the run of white space, or of anything else, that begins at `from` ends. */
export function skip(run: Run, text: string, from: number, spaces: boolean): number {
  let at = from;
  while (at < text.length && isSpace(text.charCodeAt(at)) === spaces) {
    if ((++at & 0xff) === 0) run.work(0x400);
  }
  return at;
}

export function trimmedStart(run: Run, text: string): number {
  return skip(run, text, 0, true);
}

export function trimmedEnd(run: Run, text: string, start: number): number {
  let end = text.length;
  while (end > start && isSpace(text.charCodeAt(end - 1))) {
    if ((--end & 0xff) === 0) run.work(0x400);
  }
  return end;
}

/** A piece of a string that has been flattened. It does not keep a long string alive. */
export function cut(run: Run, text: Str, from: number, to: number): Str {
  if (typeof text === "string") {
    run.slack -= 32;
    return text.slice(from, to);
  }
  const rope = text.flat(run);
  if (to - from === rope.length) return text;
  reserveText(run, to - from);
  const piece = detach(rope.slice(from, to));
  return piece.length <= SHORT_LENGTH && text.length === rope.length ? piece : wrap(piece, run);
}
