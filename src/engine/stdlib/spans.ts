import type { Run } from "../runtime/run.js";
import { toNumber } from "../runtime/values/long.js";
import type { Range } from "../runtime/values/scalars.js";
import type { Definition } from "./define.js";

/* How functions read positions. Unlike an index in brackets, a position out of bounds is no error. */

/** The nearest position within bounds. A negative one counts from the end. */
export function startIn(length: number, start: number): number {
  return start < 0 ? Math.max(0, length + start) : Math.min(start, length);
}

export function endIn(length: number, from: number, count: number): number {
  return count <= 0 ? from : Math.min(length, from + count);
}

/** The position of an item, or -1 if there is none. */
export function indexIn(length: number, index: number): number {
  if (index >= length || index < -length) return -1;
  return index < 0 ? length + index : index;
}

/** As an argument, a range never counts from the end. */
export function rangeStart({ start }: Range): number {
  return Math.max(0, toNumber(start));
}

/** As an argument, an inclusive range always covers its start. */
export function rangeCount(range: Range): number {
  const start = rangeStart(range);
  return Math.max(0, toNumber(range.end) - start) + (range.closed && start < 2 ** 63 ? 1 : 0);
}

/** For `chars` and `bits`, a range that runs backwards is empty even if it is inclusive. */
export function strictCount(range: Range): number {
  return toNumber(range.end) < rangeStart(range) ? 0 : rangeCount(range);
}

/** A function whose signature has `SPAN` in it, once with a start and a count and once with a range. */
export function spanned<T, Extra>(
  signature: string,
  doc: string,
  fn: (run: Run, target: T, start: number, count: number, extra: Extra) => unknown,
  countOf = rangeCount,
): Definition[] {
  return [
    [signature.replace("SPAN", "start: size, count: size"), doc, fn],
    [
      signature.replace("SPAN", "range"),
      doc,
      (run, target: T, range: Range, extra: Extra) =>
        fn(run, target, rangeStart(range), countOf(range), extra),
    ],
  ];
}
