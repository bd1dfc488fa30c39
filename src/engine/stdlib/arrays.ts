import { equal, sameItems } from "../runtime/compare.js";
import { floatEqual } from "../runtime/floats.js";
import type { Run } from "../runtime/run.js";
import { emptyArray, type RArray } from "../runtime/values/array.js";
import { share } from "../runtime/values/container.js";
import { Float } from "../runtime/values/scalars.js";
import type { Value } from "../runtime/values/value.js";
import { insertItem, padItems, removeItems, reverseItems, spliceItems } from "./array-edits.js";
import type { Package } from "./define.js";
import { equality } from "./operators.js";
import { endIn, indexIn, spanned, startIn } from "./spans.js";

export function indexOf(run: Run, array: RArray, value: Value, start = 0): number {
  const { items, head, floats, length } = array;
  const simple = !floats && typeof value !== "object";
  for (let i = startIn(length, start); i < length; i++) {
    if ((i & 0x3f) === 0x3f) run.work(0x100);
    const item = items[head + i];
    if (simple && typeof item !== "object") {
      if (item === value) return i;
    } else if (floats && value instanceof Float) {
      if (floatEqual(item as number, value.v)) return i;
    } else if (equal(run, value, array.at(i))) return i;
  }
  return -1;
}

function get(_: Run, array: RArray, index: number): Value {
  const at = startIn(array.length, index);
  return at < array.length ? share(array.at(at)) : undefined;
}

function set(run: Run, array: RArray, index: number, item: Value): void {
  const at = startIn(array.length, index);
  if (at < array.length) array.put(run, at, item);
}

function remove(run: Run, array: RArray, index: number): Value {
  const at = indexIn(array.length, index);
  if (at < 0) return undefined;
  const item = array.at(at);
  removeItems(run, array, at, at + 1);
  return item;
}

function extract(run: Run, array: RArray, start: number, count = Infinity): RArray {
  const from = startIn(array.length, start);
  return array.slice(run, from, endIn(array.length, from, count));
}

function drain(run: Run, array: RArray, start: number, count = Infinity): RArray {
  const from = startIn(array.length, start);
  const removed = extract(run, array, from, count);
  removeItems(run, array, from, from + removed.length);
  return removed;
}

function retain(run: Run, array: RArray, start: number, count: number): RArray {
  const from = startIn(array.length, start);
  const end = endIn(array.length, from, count);
  if (from === end) return emptyArray(run);
  const removed = array.slice(run, 0, from);
  removed.append(run, array, end);
  array.truncate(end);
  removeItems(run, array, 0, from);
  return removed;
}

function splice(run: Run, array: RArray, start: number, count: number, added: RArray): void {
  const from = startIn(array.length, start);
  spliceItems(run, array, from, endIn(array.length, from, count), added);
}

function join(run: Run, a: RArray, b: RArray): RArray {
  const joined = a.copy(run);
  const top = run.pin(joined);
  joined.append(run, b);
  run.top = top;
  return joined;
}

const push = (run: Run, array: RArray, item: Value): void => array.push(run, item);
const append = (run: Run, array: RArray, added: RArray): void => array.append(run, added);

export const arrays: Package = {
  title: "Arrays",
  definitions: [
    ["+(array, array): items", "", join],
    ["+=(&array, array)", "", append],
    ["+=(&array, +any)", "", push],
    ...equality("array, array", (run, a: RArray, b: RArray) => sameItems(run, a, b, equal)),
    ["len(array): size !get", "The number of items.", (_, array: RArray) => array.length],
    ["is_empty(array): bool !get", "Whether it has no items.", (_, array: RArray) => array.length === 0],
    ["get(array, index: size): item !impure", "The item there, or `()` past the end.", get],
    ["set(&array, index: size, +item: any)", "Changes the item there, unless that is past the end.", set],
    [
      "contains(array, item: any): bool",
      "Whether an item equals this one, as `in` asks.",
      (run, array: RArray, item: Value) => indexOf(run, array, item) >= 0,
    ],
    ["index_of(array, item: any): size", "The position of the first equal item, or -1.", indexOf],
    [
      "index_of(array, item: any, start: size): size",
      "The position of the first equal item from `start` on, or -1.",
      indexOf,
    ],
    ["push(&array, +item: any)", "Adds an item at the end.", push],
    ["append(&array, more: array)", "Adds the items of `more` at the end.", append],
    [
      "insert(&array, index: size, +item: any)",
      "Adds an item before that position.",
      (run, array: RArray, index: number, item: Value) =>
        insertItem(run, array, startIn(array.length, index), item),
    ],
    ["pad(&array, length: size, +item: any)", "Adds copies of `item` until it has that length.", padItems],
    [
      "pop(&array): item",
      "Takes off the last item and gives it, or `()`.",
      (_, array: RArray) => array.pop(),
    ],
    [
      "shift(&array): item",
      "Takes off the first item and gives it, or `()`.",
      (_, array: RArray) => array.shift(),
    ],
    ["remove(&array, index: size): item", "Takes out the item there and gives it, or `()`.", remove],
    ["clear(&array)", "Makes it empty.", (_, array: RArray) => array.truncate(0)],
    [
      "truncate(&array, length: size)",
      "Keeps only the first items.",
      (_, array: RArray, length: number) => array.truncate(endIn(array.length, 0, length)),
    ],
    [
      "chop(&array, length: size)",
      "Keeps only the last items.",
      (run, array: RArray, length: number) =>
        removeItems(run, array, 0, array.length - endIn(array.length, 0, length)),
    ],
    ["reverse(&array)", "Turns the order around.", reverseItems],
    ["extract(array, start: size): items !impure", "A copy of the items from `start` on.", extract],
    ...spanned("extract(array, SPAN): items !impure", "A copy of those items.", extract),
    ["split(&array, index: size): items", "Takes off the items from `index` on and gives them.", drain],
    ...spanned("drain(&array, SPAN): items", "Takes out those items and gives them.", drain),
    ...spanned("retain(&array, SPAN): items", "Keeps only those items, and gives the others.", retain),
    ...spanned("splice(&array, SPAN, new: array)", "Puts the items of `new` in place of those.", splice),
  ],
};
