import type { Budget } from "../budget.js";
import { tooLarge } from "../faults.js";
import { TEXT } from "./kinds.js";

/**
 * A Rhai string. It is a JavaScript string exactly when it is short and has no surrogates: then its
 * `length`, its indexes and its order are already those of code points, and `===` is equality.
 */
export type Str = string | Text;

export const SHORT_LENGTH = 128;
/** A little under the longest string that V8 makes. */
const MOST_UNITS = 2 ** 29 - 64;
const JOIN_BYTES = 32;
const STRIDE = 16;
/** A long string is scanned in pieces of this many code units, with a look at the clock between them. */
const PIECE = 1 << 16;
const SURROGATE = /[\ud800-\udfff]/;

const isLead = (unit: number): boolean => (unit & 0xfc00) === 0xd800;

const FIRST_UNIT = new Uint16Array(1);

/** Reading a rope makes V8 replace its joins with one copy. The unit is stored, or an optimiser would drop the read. */
export function flatten(js: string): void {
  if (js.length > 12) FIRST_UNIT[0] = js.charCodeAt(0);
}

/** A string that is long, or has characters beyond U+FFFF. */
export class Text {
  /** The number of the last measurement that saw it. */
  state = 0;
  /** Where every `STRIDE`th character starts, once an index has been asked for. */
  private offsets: Uint32Array | undefined = undefined;

  constructor(
    /** Perhaps a rope, which is free to join but costs a copy to read: `flat` pays for that. */
    public head: string,
    /** In code points, with the tail. */
    readonly length: number,
    /** The memory that it keeps alive. */
    public bytes: number,
    /** The head is a rope. */
    public joined: boolean,
    /** A short string after the head. Appending goes here, so that looking at the end copies nothing. */
    public tail = "",
  ) {}

  get kind(): number {
    return TEXT;
  }

  get units(): number {
    return this.head.length + this.tail.length;
  }

  flat(budget: Budget): string {
    if (this.tail !== "") {
      this.head += this.tail;
      this.tail = "";
      this.joined = true;
    }
    return this.flatHead(budget);
  }

  flatHead(budget: Budget): string {
    if (this.joined) {
      budget.allocate(2 * this.units, this);
      this.settle();
    }
    return this.head;
  }

  /** Flattens it, after which `bytes` is true: a short string in a rope may hide joins of its own. */
  settle(): void {
    flatten(this.tail);
    if (!this.joined) return;
    this.joined = false;
    this.bytes = 2 * this.units;
    flatten(this.head);
  }

  /** The offset in code units of a character. */
  offset(budget: Budget, index: number): number {
    if (index >= this.length) return this.units;
    if (this.length === this.units) return index;
    const js = this.flat(budget);
    if (this.length - index < STRIDE) {
      let end = js.length;
      for (let left = this.length - index; left > 0; left--) end -= isLead(js.charCodeAt(end - 2)) ? 2 : 1;
      return end;
    }
    let offset = index < STRIDE ? 0 : this.index(budget)[Math.floor(index / STRIDE)];
    for (let left = index % STRIDE; left > 0; left--) offset += isLead(js.charCodeAt(offset)) ? 2 : 1;
    return offset;
  }

  codeAt(budget: Budget, index: number): number {
    const inTail = index - this.length + this.tail.length;
    if (inTail >= 0) return this.tail.charCodeAt(inTail);
    if (this.length === this.units) return this.flatHead(budget).charCodeAt(index);
    return this.flat(budget).codePointAt(this.offset(budget, index)) as number;
  }

  private index(budget: Budget): Uint32Array {
    if (this.offsets) return this.offsets;
    const offsets = new Uint32Array(Math.ceil(this.length / STRIDE));
    for (let i = 0, offset = 0; i < this.length; i++) {
      if (i % STRIDE === 0) {
        offsets[i / STRIDE] = offset;
        budget.work(STRIDE);
      }
      offset += isLead(this.head.charCodeAt(offset)) ? 2 : 1;
    }
    this.offsets = offsets;
    return offsets;
  }
}

export function isStr(value: unknown): value is Str {
  return typeof value === "string" || value instanceof Text;
}

export function flat(budget: Budget, text: Str): string {
  return typeof text === "string" ? text : text.flat(budget);
}

/** Refuses a string of this many code units before it is built. */
export function reserveText(budget: Budget, units: number): void {
  if (units > MOST_UNITS) throw tooLarge("Length of string");
  budget.allocate(24 + 2 * units);
}

export function countChars(budget: Budget | undefined, js: string): number {
  let count = js.length;
  if (count <= PIECE && !SURROGATE.test(js)) return count;
  for (let start = 0; start < js.length; start += PIECE) {
    const piece = js.slice(start, start + PIECE);
    const first = piece.search(SURROGATE);
    for (let i = first < 0 ? PIECE : first; i < piece.length; i++) {
      if (isLead(piece.charCodeAt(i))) count--;
    }
    if (start > 0) budget?.work(first < 0 ? PIECE >> 2 : PIECE);
  }
  return count;
}

export function hasSurrogate(js: string): boolean {
  // For a word, starting a regular expression costs more than the search.
  if (js.length > 12) return SURROGATE.test(js);
  for (let i = 0; i < js.length; i++) if ((js.charCodeAt(i) & 0xf800) === 0xd800) return true;
  return false;
}

/** Whether a short string has this character. */
export function hasUnit(short: string, code: number): boolean {
  if (short.length > 12) return code <= 0xffff && short.includes(String.fromCharCode(code));
  for (let i = 0; i < short.length; i++) if (short.charCodeAt(i) === code) return true;
  return false;
}

/** Wraps well-formed text that is already paid for. */
export function wrap(js: string, budget?: Budget): Str {
  if (js.length <= SHORT_LENGTH && !hasSurrogate(js)) return js;
  return new Text(js, countChars(budget, js), 2 * js.length, false);
}

export function toStr(budget: Budget, js: string): Str {
  reserveText(budget, js.length);
  return wrap(js, budget);
}

/** V8 has inline code for `fromCharCode`, and none for `fromCodePoint`. */
export function charText(code: number): string {
  return code <= 0xffff ? String.fromCharCode(code) : String.fromCodePoint(code);
}

export function charStr(code: number): Str {
  return code <= 0xffff ? String.fromCharCode(code) : new Text(String.fromCodePoint(code), 1, 4, false);
}

/** V8 makes a slice a view, which would keep all of its parent alive and uncounted. */
export function detach(slice: string): string {
  return slice.length < 13 ? slice : ` ${slice}`.slice(1);
}

export function concat(budget: Budget, a: Str, b: Str): Str {
  if (typeof a === "string" && typeof b === "string" && a.length + b.length <= SHORT_LENGTH) {
    budget.slack -= JOIN_BYTES;
    return a + b;
  }
  return concatLong(budget, a, b);
}

function concatLong(budget: Budget, a: Str, b: Str): Str {
  if (typeof a === "string" || typeof b !== "string" || a.tail.length + b.length > SHORT_LENGTH)
    return join(budget, a, b);
  budget.slack -= 96 + JOIN_BYTES;
  return new Text(a.head, a.length + b.length, a.bytes + 2 * b.length, a.joined, a.tail + b);
}

function join(budget: Budget, a: Str, b: Str): Str {
  if (a === "") return b;
  if (b === "") return a;
  // A full tail may be a join for each character, which the garbage collector would have to move for good.
  if (typeof a !== "string") flatten(a.tail);
  const left = typeof a === "string" ? a : a.head + a.tail;
  const right = typeof b === "string" ? b : b.head + b.tail;
  const units = left.length + right.length;
  if (units > MOST_UNITS) throw tooLarge("Length of string");
  const leftBytes = typeof a === "string" ? 2 * left.length : a.bytes;
  const rightBytes = typeof b === "string" ? 2 * right.length : b.bytes;
  budget.allocate(96 + Math.min(leftBytes, rightBytes));
  const bytes = leftBytes + rightBytes + 2 * JOIN_BYTES;
  const startsTail = typeof a !== "string" && typeof b === "string";
  const text = new Text(
    startsTail ? left : left + right,
    a.length + b.length,
    bytes,
    true,
    startsTail ? right : "",
  );
  if (bytes > 3 * units + 65536) text.flatHead(budget);
  return text;
}

/** A slice that needs no copy of the whole, because it stays near the tail. */
function sliceAtTail(budget: Budget, text: Text, start: number, end: number): Str | undefined {
  const { head, tail } = text;
  const border = text.length - tail.length;
  const fromTail = tail.slice(Math.max(0, start - border), Math.max(0, end - border));
  budget.slack -= 96;
  if (start >= border) return fromTail;
  if (start === 0 && end >= border) return new Text(head, end, text.bytes, text.joined, fromTail);
  if (end - start > SHORT_LENGTH || head.length !== border) return undefined;
  budget.slack -= 2 * (end - start);
  return detach(text.flatHead(budget).slice(start, end)) + fromTail;
}

/** The characters from `start` up to `end`, which are within bounds. */
export function sliceStr(budget: Budget, text: Str, start: number, end: number): Str {
  if (typeof text === "string") {
    budget.slack -= JOIN_BYTES;
    return text.slice(start, end);
  }
  if (end - start === text.length) return text;
  const near = text.tail === "" ? undefined : sliceAtTail(budget, text, start, end);
  if (near !== undefined) return near;
  const js = text.flat(budget).slice(text.offset(budget, start), text.offset(budget, end));
  if (js.length <= SHORT_LENGTH || 3 * js.length < text.bytes) return toStr(budget, detach(js));
  budget.allocate(96);
  return new Text(js, end - start, text.bytes, false);
}

/** Orders by code point, which differs from JavaScript's order where a surrogate meets U+E000 or above. */
export function compareText(a: string, b: string): number {
  if (a === b) return 0;
  if (!SURROGATE.test(a) && !SURROGATE.test(b)) return a < b ? -1 : 1;
  let i = 0;
  while (a.charCodeAt(i) === b.charCodeAt(i)) i++;
  return (a.codePointAt(i) ?? -1) - (b.codePointAt(i) ?? -1);
}

export function compareStr(budget: Budget, a: Str, b: Str): number {
  if (typeof a === "string" && typeof b === "string") return a < b ? -1 : a === b ? 0 : 1;
  const left = flat(budget, a);
  const right = flat(budget, b);
  const shorter = Math.min(left.length, right.length);
  let start = 0;
  for (; start + PIECE < shorter; start += PIECE) {
    budget.work(PIECE);
    if (left.slice(start, start + PIECE) !== right.slice(start, start + PIECE)) break;
  }
  // Two units more keep the last character whole, and show which string is the longer.
  const end = Math.min(shorter, start + PIECE) + 2;
  budget.work(2 * (end - start));
  return compareText(left.slice(start, end), right.slice(start, end));
}

export function utf8Length(budget: Budget, js: string): number {
  budget.work(js.length);
  const first = js.search(/[^\0-\x7f]/);
  let bytes = js.length;
  for (let i = first < 0 ? bytes : first; i < js.length; i++) {
    const unit = js.charCodeAt(i);
    if (unit >= 0x80) bytes += unit < 0x800 || (unit & 0xf800) === 0xd800 ? 1 : 2;
    if ((i & 0xffff) === 0xffff) budget.work(0xffff);
  }
  return bytes;
}
