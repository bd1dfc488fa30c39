import type { Run } from "../runtime/run.js";
import { ARRAY_BYTES, RArray, reserveItems, SLOT_BYTES } from "../runtime/values/array.js";
import { detach, flat, SHORT_LENGTH, type Str, sliceStr, Text } from "../runtime/values/text.js";
import type { Package } from "./define.js";
import { startIn } from "./spans.js";
import { cut, find, findLast, skip } from "./text-search.js";

const NEAR = 12;
const AT_ONCE = 1 << 16;

/** The pieces of a string, findable while they are being cut. */
class Pieces {
  readonly #array = new RArray([], false);
  readonly #top: number;

  constructor(
    private readonly run: Run,
    private readonly text: Str,
  ) {
    run.allocate(ARRAY_BYTES);
    this.#top = run.pin(this.#array);
  }

  add(from: number, to: number): void {
    const { items } = this.#array;
    this.run.work(32);
    reserveItems(this.run, 1, items.length);
    items.push(cut(this.run, this.text, from, to));
  }

  finish(): RArray {
    this.run.top = this.#top;
    return this.#array;
  }
}

const unitsAt = (js: string, at: number): number => ((js.charCodeAt(at) & 0xf800) === 0xd800 ? 2 : 1);

/** Near the start a loop finds one code unit sooner than `indexOf` does, which has to call out of JavaScript. */
function findNear(text: string, separator: string, from: number): number {
  if (separator.length > 1) return text.indexOf(separator, from);
  const unit = separator.charCodeAt(0);
  const stop = Math.min(text.length, from + NEAR);
  for (let at = from; at < stop; at++) if (text.charCodeAt(at) === unit) return at;
  return stop === text.length ? -1 : text.indexOf(separator, stop);
}

/** The pieces are slices of `text`, fit to be values only if it is short. */
function splitBare(run: Run, text: string, separator: string): RArray {
  // V8 gives up inlining `push` here once it has seen the empty array change its kind of item.
  const items: string[] = [""];
  let count = 0;
  let from = 0;
  for (let at = findNear(text, separator, 0); at >= 0; at = findNear(text, separator, from)) {
    items[count++] = text.slice(from, at);
    from = at + separator.length;
  }
  items[count] = text.slice(from);
  run.allocate(ARRAY_BYTES + (SLOT_BYTES + 32) * items.length);
  return new RArray(items, false);
}

/** Splits text with no surrogates that is short enough to be paid for at the end. */
function splitAtOnce(run: Run, js: string, separator: string): RArray {
  const array = splitBare(run, js, separator);
  const { items } = array;
  for (let i = 0; i < items.length; i++) {
    const piece = detach(items[i] as string);
    items[i] = piece.length <= SHORT_LENGTH ? piece : new Text(piece, piece.length, 2 * piece.length, false);
  }
  run.allocate(2 * js.length);
  return array;
}

/** An empty separator matches before and after every character. */
function split(run: Run, text: Str, separator: string, most = Infinity): RArray {
  if (typeof text === "string" && separator !== "" && most > text.length)
    return splitBare(run, text, separator);
  const js = flat(run, text);
  const isPlain = js.length === text.length && js.length <= AT_ONCE && most > js.length;
  if (isPlain && separator !== "" && separator.length <= NEAR) return splitAtOnce(run, js, separator);
  const pieces = new Pieces(run, text);
  let from = 0;
  for (let count = 1, next = 0; count < most && next <= js.length && js !== ""; count++) {
    const at = separator === "" ? next : find(run, js, separator, next);
    if (at < 0) break;
    pieces.add(from, at);
    from = at + separator.length;
    next = separator === "" ? at + unitsAt(js, at) : from;
  }
  pieces.add(from, js.length);
  return pieces.finish();
}

function splitFromEnd(run: Run, text: Str, separator: string, most = Infinity): RArray {
  const js = flat(run, text);
  const pieces = new Pieces(run, text);
  let end = js.length;
  for (let count = 1, next = end; count < most && next >= 0 && js !== ""; count++) {
    const at = separator === "" ? next : findLast(run, js, separator, next);
    if (at < 0) break;
    pieces.add(at + separator.length, end);
    end = at;
    next = separator === "" ? at - unitsAt(js, at - 1) : at;
  }
  pieces.add(0, end);
  return pieces.finish();
}

function splitWords(run: Run, text: Str): RArray {
  const js = flat(run, text);
  const pieces = new Pieces(run, text);
  if (js === "") pieces.add(0, 0);
  for (let from = skip(run, js, 0, true); from < js.length; ) {
    const end = skip(run, js, from, false);
    pieces.add(from, end);
    from = skip(run, js, end, true);
  }
  return pieces.finish();
}

function splitAt(run: Run, text: Str, index: number): RArray {
  const at = index === 0 ? text.length : startIn(text.length, index);
  run.allocate(ARRAY_BYTES);
  return new RArray([sliceStr(run, text, 0, at), sliceStr(run, text, at, text.length)], false);
}

export const stringSplits: Package = {
  title: "Splitting strings",
  definitions: [
    ["split(text): text[]", "The words between runs of white space.", splitWords],
    ["split(text, index: size): text[]", "The two parts around a position; 0 means the end.", splitAt],
    ["split(text, separator: piece): text[]", "The parts between separators.", split],
    [
      "split(text, separator: piece, most: size): text[]",
      "So many parts at most; the last holds the rest.",
      split,
    ],
    [
      "split_rev(text, separator: piece): text[]",
      "The parts between separators, the last first.",
      splitFromEnd,
    ],
    [
      "split_rev(text, separator: piece, most: size): text[]",
      "So many parts at most, counted from the end.",
      splitFromEnd,
    ],
  ],
};
