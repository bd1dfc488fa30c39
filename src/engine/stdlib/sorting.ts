import type { Decimal } from "../numbers/index.js";
import { Callback, ignorable } from "../runtime/callback.js";
import { equal } from "../runtime/compare.js";
import { notFound } from "../runtime/faults.js";
import { floatEqual } from "../runtime/floats.js";
import { drive, type Later, type Pausing } from "../runtime/pause.js";
import type { Run } from "../runtime/run.js";
import { type RArray, reserveItems } from "../runtime/values/array.js";
import { NO_CELL } from "../runtime/values/cell.js";
import { untag } from "../runtime/values/container.js";
import * as K from "../runtime/values/kinds.js";
import { compareInts, type Int, Long } from "../runtime/values/long.js";
import type { FnPtr } from "../runtime/values/pointer.js";
import { type Char, Float } from "../runtime/values/scalars.js";
import { compareStr, type Str } from "../runtime/values/text.js";
import { kindOf, typeName, type Value } from "../runtime/values/value.js";
import { removeEach } from "./array-edits.js";
import { sortIfBare } from "./bare-sort.js";
import { compare } from "./decimal-operators.js";
import type { Package } from "./define.js";
import { type Given, isTrue } from "./lending.js";
import { mergeSort } from "./merge-sort.js";

type Less = (run: Run, a: never, b: never) => boolean;

const ORDERS: readonly (readonly [K.Kinds, Less])[] = [
  [K.INTEGER, (_, a: Int, b: Int) => compareInts(a, b) < 0],
  [K.FLOAT, (_, a: Float, b: Float) => a.v < b.v],
  [K.STRING, (run, a: Str, b: Str) => compareStr(run, a, b) < 0],
  [K.CHAR, (_, a: Char, b: Char) => a.code < b.code],
  [K.BOOL, (_, a: boolean, b: boolean) => !a && b],
  [K.DECIMAL, (run, a: Decimal, b: Decimal) => compare(run, a, b) < 0],
  [K.UNIT, () => false],
];

function naturalOrder(run: Run, array: RArray): Less {
  const first = array.at(0);
  const type = typeName(run, first);
  for (let i = 1; i < array.length; i++) {
    run.work(16);
    if (typeName(run, array.at(i)) !== type) throw notFound("elements of different types cannot be sorted");
  }
  const order = ORDERS.find(([kinds]) => kinds & kindOf(untag(first)));
  if (!order) throw notFound(`elements of ${type} cannot be sorted`);
  return order[1];
}

function sortNaturally(run: Run, array: RArray, descending = false): void {
  if (sortIfBare(run, array, descending)) return;
  const less = naturalOrder(run, array) as (run: Run, a: Value, b: Value) => boolean;
  drive(mergeSort(run, array, (a, b) => less(run, untag(descending ? b : a), untag(descending ? a : b))));
}

function orderNaturally(run: Run, array: RArray, descending = false): RArray {
  const copy = array.copy(run);
  sortNaturally(run, copy, descending);
  return copy;
}

/** As in the reference, a comparer that fails has only said "no". */
function declined(error: unknown): false {
  if (ignorable(error)) return false;
  throw error;
}

/** Asks a script's function about two items in their stored form, and reads its answer with `accepts`. */
function asking(
  run: Run,
  { floats }: RArray,
  given: Given,
  accepts: (answer: Value) => boolean,
): (a: Value, b: Value) => Later<boolean> {
  const callback = new Callback(run, given, 2);
  const { top } = run;
  const recover = (error: unknown): false => {
    run.top = top;
    run.work(2000);
    return declined(error);
  };
  return (a, b) => {
    try {
      const answer = floats
        ? callback.call(NO_CELL, new Float(a as number), new Float(b as number))
        : callback.call(NO_CELL, a, b);
      return answer instanceof Promise ? answer.then(accepts, recover) : accepts(answer);
    } catch (error) {
      return recover(error);
    }
  };
}

function saysLess(tagged: Value): boolean {
  if (typeof tagged === "number") return tagged < 0;
  const answer = untag(tagged);
  return answer instanceof Long ? answer.high < 0 : typeof answer === "number" ? answer < 0 : answer === true;
}

function sortWith(run: Run, array: RArray, given: Given): Pausing<void> {
  return mergeSort(run, array, asking(run, array, given, saysLess));
}

function* orderWith(run: Run, array: RArray, given: Given): Pausing<RArray> {
  const copy = array.copy(run);
  const top = run.pin(copy);
  try {
    yield* sortWith(run, copy, given);
    return copy;
  } finally {
    run.top = top;
  }
}

function* dedup(run: Run, array: RArray, same: (kept: Value, next: Value) => Later<boolean>): Pausing<void> {
  const { items, head, length } = array;
  const repeats: number[] = [];
  for (let i = 1, kept = 0; i < length; i++) {
    run.work(16);
    const answer = same(items[head + kept], items[head + i]);
    if (typeof answer === "boolean" ? answer : yield answer) {
      reserveItems(run, 1, repeats.length);
      repeats.push(i);
    } else kept = i;
  }
  removeEach(run, array, repeats);
}

function dedupEqual(run: Run, array: RArray): Later<void> {
  const same = (a: Value, b: Value): boolean => {
    try {
      return array.floats ? floatEqual(a as number, b as number) : equal(run, a, b);
    } catch (error) {
      run.work(2000);
      return declined(error);
    }
  };
  return drive(dedup(run, array, same));
}

const sort = (run: Run, array: RArray, given: Given): Later<void> => drive(sortWith(run, array, given));
const order = (run: Run, array: RArray, given: FnPtr): Later<RArray> => drive(orderWith(run, array, given));

export const sorting: Package = {
  title: "Sorting arrays",
  definitions: [
    ["sort(&array)", "Sorts items of one simple type, the smallest first.", sortNaturally],
    [
      "sort_desc(&array)",
      "Sorts items of one simple type, the largest first.",
      (run, array: RArray) => sortNaturally(run, array, true),
    ],
    [
      "sort(&array, compare: callback) !back",
      "Sorts stably; `compare(a, b)` gives a negative integer or `true` to put `a` first.",
      sort,
    ],
    ["sort_by(&array, compare: fn) !back", "The same as `sort`.", sort],
    ["order(array): items !impure", "A sorted copy, the smallest first.", orderNaturally],
    [
      "order_desc(array): items !impure",
      "A sorted copy, the largest first.",
      (run, array: RArray) => orderNaturally(run, array, true),
    ],
    ["order(array, compare: fn): items !back !impure", "A copy, sorted as `sort` would.", order],
    ["order_by(array, compare: fn): items !back !impure", "The same as `order`.", order],
    ["dedup(&array)", "Keeps only the first of each run of equal items.", dedupEqual],
    [
      "dedup(&array, same: callback) !back",
      "Drops each item for which `same(last_kept, item)` is true.",
      (run, array: RArray, given: Given) => drive(dedup(run, array, asking(run, array, given, isTrue))),
    ],
  ],
};
