import { drive } from "../runtime/pause.js";
import type { Run } from "../runtime/run.js";
import type { RArray } from "../runtime/values/array.js";
import type { Value } from "../runtime/values/value.js";
import { reverseItems } from "./array-edits.js";
import { FEW, mergeSort } from "./merge-sort.js";
import { sortStrings } from "./string-sort.js";

/* Sorting for arrays whose items are all stored as JavaScript numbers, or all as JavaScript strings. */

/** Sorting this many at once takes a few milliseconds. */
const FLOATS_AT_ONCE = 1 << 16;
const INTEGERS_AT_ONCE = 1 << 19;
/** Below this, counting digits costs more than it saves. */
const RADIX_FROM = 512;
const DIGIT_BITS = 11;
const DIGIT_MASK = (1 << DIGIT_BITS) - 1;

const ascends = (a: Value, b: Value): boolean => (a as number) < (b as number);
const descends = (a: Value, b: Value): boolean => (a as number) > (b as number);

function isBare(run: Run, { items, head }: RArray): boolean {
  const numbers = typeof items[head] === "number";
  for (let i = head; i < items.length; i++) {
    if ((i & 0xff) === 0xff) run.work(0x200);
    if (numbers ? typeof items[i] !== "number" : typeof items[i] !== "string") return false;
  }
  return true;
}

function insertionSort(run: Run, { items, head, length }: RArray, descending: boolean): void {
  run.work(16 * length);
  for (let i = head + 1; i < items.length; i++) {
    const item = items[i];
    let at = i;
    for (; at > head && (descending ? descends(item, items[at - 1]) : ascends(item, items[at - 1])); at--)
      items[at] = items[at - 1];
    items[at] = item;
  }
}

/** Gives the numbers in order, and spoils `numbers`. */
function radixSort(numbers: Int32Array): Int32Array {
  let from = numbers;
  let to: Int32Array = new Int32Array(numbers.length);
  const starts = new Int32Array(DIGIT_MASK + 2);
  for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
    // Flipping the sign bit puts negative numbers first.
    const digit = (n: number): number => ((n ^ 0x80000000) >>> shift) & DIGIT_MASK;
    starts.fill(0);
    for (let i = 0; i < from.length; i++) starts[digit(from[i]) + 1]++;
    for (let i = 1; i < starts.length; i++) starts[i] += starts[i - 1];
    for (let i = 0; i < from.length; i++) to[starts[digit(from[i])]++] = from[i];
    [from, to] = [to, from];
  }
  return from;
}

/** Sorts runs in typed arrays and gives their length, unless NaN or a negative zero would show that to be unstable. */
function presortNumbers(run: Run, { items, head, length }: RArray, descending: boolean): number {
  let small = true;
  for (let i = head; i < items.length; i++) {
    const n = items[i] as number;
    if (Number.isNaN(n) || Object.is(n, -0)) return 1;
    if ((i & 0xff) === 0) run.work(0x200);
    small &&= (n | 0) === n;
  }
  const width = small ? INTEGERS_AT_ONCE : FLOATS_AT_ONCE;
  const buffer = new (small ? Int32Array : Float64Array)(Math.min(length, width));
  for (let start = head; start < items.length; start += width) {
    const numbers = buffer.subarray(0, items.length - start);
    run.work(500 + 32 * numbers.length);
    for (let i = 0; i < numbers.length; i++) numbers[i] = items[start + i] as number;
    const sorted =
      numbers instanceof Int32Array && numbers.length >= RADIX_FROM ? radixSort(numbers) : numbers.sort();
    if (descending) sorted.reverse();
    for (let i = 0; i < sorted.length; i++) items[start + i] = sorted[i];
  }
  return width;
}

/** Gives `false`, having done nothing, if the items need more than JavaScript's `<`. */
export function sortIfBare(run: Run, array: RArray, descending: boolean): boolean {
  if (array.length < 2) return true;
  if (!isBare(run, array)) return false;
  if (array.length <= FEW) insertionSort(run, array, descending);
  else if (typeof array.items[array.head] === "number")
    drive(mergeSort(run, array, descending ? descends : ascends, presortNumbers(run, array, descending)));
  else {
    sortStrings(run, array.items as string[], array.head);
    if (descending) reverseItems(run, array);
  }
  return true;
}
