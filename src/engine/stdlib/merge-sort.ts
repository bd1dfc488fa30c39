import type { Later, Pausing } from "../runtime/pause.js";
import type { Run } from "../runtime/run.js";
import { type RArray, reserveItems } from "../runtime/values/array.js";
import type { Value } from "../runtime/values/value.js";
import { reverseItems } from "./array-edits.js";

/** Whether the later of two items, in their stored form, belongs before the earlier. */
export type Precedes = (later: Value, earlier: Value) => Later<boolean>;

/** Up to this length the reference sorts by insertion. Doing the same gives a comparer the same calls. */
export const FEW = 20;
const FIRST_RUN = 4;

/**
 * A stable sort that survives any comparer. The array holds all of its items at every moment, so an
 * error loses none. `sorted` is the length of the runs that are in order already.
 */
export function* mergeSort(run: Run, array: RArray, precedes: Precedes, sorted = 1): Pausing<void> {
  const { length } = array;
  if (sorted === 1 && length > FEW && (yield* sortIfMonotonic(run, array, precedes))) return;
  let width = sorted;
  if (width === 1) {
    const { items, head } = array;
    width = length <= FEW ? FEW : FIRST_RUN;
    for (let i = 1; i < length; i++) {
      run.work(32);
      for (let at = head + i, first = at - (i % width); at > first; at--) {
        const item = items[at];
        const answer = precedes(item, items[at - 1]);
        if (!(typeof answer === "boolean" ? answer : yield answer)) break;
        items[at] = items[at - 1];
        items[at - 1] = item;
      }
    }
  }
  if (width < length) yield* mergeRuns(run, array, precedes, width);
}

/** An array that is in order already, or in strictly the opposite one, needs a single pass. */
function* sortIfMonotonic(run: Run, array: RArray, precedes: Precedes): Pausing<boolean> {
  const { items, head } = array;
  let descends: unknown;
  for (let at = head + 1; at < items.length; at++) {
    run.work(16);
    let answer: unknown = precedes(items[at], items[at - 1]);
    if (typeof answer !== "boolean") answer = yield answer as Promise<boolean>;
    descends ??= answer;
    if (answer !== descends) return false;
  }
  if (descends) reverseItems(run, array);
  return true;
}

function* mergeRuns(run: Run, array: RArray, precedes: Precedes, sorted: number): Pausing<void> {
  const { length } = array;
  reserveItems(run, length);
  let merged: Value[] = [];
  for (let width = sorted; width < length; width *= 2) {
    const { items, head } = array;
    let out = 0;
    for (let start = head; start < head + length; start += 2 * width) {
      const middle = Math.min(start + width, head + length);
      const end = Math.min(middle + width, head + length);
      let left = start;
      let right = middle;
      while (left < middle || right < end) {
        if ((out & 0x3f) === 0) run.work(0x400);
        let takesRight: unknown = left === middle;
        if (left < middle && right < end) takesRight = precedes(items[right], items[left]);
        if (typeof takesRight !== "boolean") takesRight = yield takesRight as Promise<boolean>;
        merged[out++] = takesRight ? items[right++] : items[left++];
      }
    }
    merged.length = length;
    array.items = merged;
    array.head = 0;
    merged = items;
  }
}
