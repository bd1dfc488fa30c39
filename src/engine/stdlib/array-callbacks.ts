import { Callback, crossing, type Offer, Visitor } from "../runtime/callback.js";
import { findNative } from "../runtime/dispatch.js";
import { drive, type Later, type Pausing } from "../runtime/pause.js";
import type { Run } from "../runtime/run.js";
import { emptyArray, type RArray } from "../runtime/values/array.js";
import { type Cell, NO_CELL } from "../runtime/values/cell.js";
import { share, untag } from "../runtime/values/container.js";
import type { FnPtr } from "../runtime/values/pointer.js";
import type { Str } from "../runtime/values/text.js";
import type { Value } from "../runtime/values/value.js";
import { removeEach } from "./array-edits.js";
import type { Definition, Package } from "./define.js";
import { ArrayLender, isTrue } from "./lending.js";
import { startIn } from "./spans.js";

type Given = FnPtr | Str;

const ITEM: Offer = { index: true };
const THIS: Offer = { index: true, onlyThis: true };
const FOLD: Offer = { index: true, lead: true };

/** `map`, or with `filters` set, `filter`. */
function* collect(run: Run, place: Cell, given: Given, filters: boolean): Pausing<RArray> {
  const lender = new ArrayLender(run, place);
  const visitor = new Visitor(run, given, ITEM, lender);
  const result = emptyArray(run);
  const top = run.pin(result);
  try {
    for (let i = 0; i < lender.current.length; i++) {
      let answer: unknown = visitor.visit(lender.at(i), i);
      if (answer instanceof Promise) answer = yield answer;
      if (!filters) result.push(run, answer as Value);
      else if (isTrue(answer)) result.push(run, share(lender.at(i)));
    }
    return result;
  } catch (error) {
    throw crossing(error, filters ? "filter" : "map");
  } finally {
    run.top = top;
  }
}

/** A pass that ends at the first answer that `stops` it. */
interface Search {
  /** The name that an error from the callback shows. */
  readonly name: string;
  readonly offer?: Offer;
  stops(answer: unknown): boolean;
  /** `index` is -1 if nothing stopped the pass. */
  result(index: number, array: RArray, answer: Value): Value;
}

function* search(run: Run, place: Cell, given: Given, start: number, how: Search): Pausing<Value> {
  const lender = new ArrayLender(run, place);
  const visitor = new Visitor(run, given, how.offer ?? ITEM, lender);
  try {
    for (let i = startIn(lender.current.length, start); i < lender.current.length; i++) {
      let answer: unknown = visitor.visit(lender.at(i), i);
      if (answer instanceof Promise) answer = yield answer;
      if (how.stops(answer)) return how.result(i, lender.current, answer as Value);
    }
  } catch (error) {
    throw crossing(error, how.name);
  }
  return how.result(-1, lender.current, undefined);
}

function searching(how: Search): Definition[2] {
  return (run, place: Cell, given: Given, start = 0) => drive(search(run, place, given, start, how));
}

const indexOf = searching({ name: "index_of", stops: isTrue, result: (index) => index });
const some = searching({ name: "some", stops: isTrue, result: (index) => index >= 0 });
const all = searching({ name: "all", stops: (answer) => !isTrue(answer), result: (index) => index < 0 });
const forEach = searching({ name: "for_each", offer: THIS, stops: () => false, result: () => undefined });
const find = searching({
  name: "index_of",
  stops: isTrue,
  result: (index, array) => (index < 0 ? undefined : share(array.at(index))),
});
const findMap = searching({
  name: "find_map",
  stops: (answer) => untag(answer as Value) !== undefined,
  result: (_index, _array, answer) => answer,
});

function* fold(run: Run, place: Cell, given: Given, initial: Value, backwards: boolean): Pausing<Value> {
  const lender = new ArrayLender(run, place);
  const visitor = new Visitor(run, given, FOLD, lender);
  const { length } = lender.current;
  let result: unknown = initial;
  const top = run.pin(initial);
  try {
    for (let done = 0; done < length; done++) {
      const i = backwards ? length - 1 - done : done;
      result = visitor.visit(lender.at(i), i, result as Value);
      if (result instanceof Promise) result = yield result;
      run.stack[top] = result as Value;
    }
    return result as Value;
  } catch (error) {
    throw crossing(error, backwards ? "reduce_rev" : "reduce");
  } finally {
    run.top = top;
  }
}

/** `drain`, or with `keeps` set, `retain`. An error leaves out what was chosen before it. */
function* sift(run: Run, place: Cell, given: Given, keeps: boolean): Pausing<RArray> {
  const lender = new ArrayLender(run, place);
  const visitor = new Visitor(run, given, ITEM, lender);
  const removed = emptyArray(run);
  const positions: number[] = [];
  const top = run.pin(removed);
  try {
    for (let i = 0; i < lender.current.length; i++) {
      let chosen: unknown = visitor.visit(lender.at(i), i);
      if (chosen instanceof Promise) chosen = yield chosen;
      if (isTrue(chosen) === keeps) continue;
      removed.push(run, lender.lend(i).v);
      positions.push(i);
    }
    return removed;
  } catch (error) {
    throw crossing(error, keeps ? "retain" : "drain");
  } finally {
    if (positions.length > 0 && !run.ended) removeEach(run, lender.owned(), positions);
    run.top = top;
  }
}

function* zip(run: Run, a: RArray, b: RArray, pointer: FnPtr): Pausing<RArray> {
  const plain = new Callback(run, pointer, 2);
  const indexed = plain.isScript ? plain : new Callback(run, pointer, 3);
  // The callback may reach either array through a variable, and must then change a copy.
  const length = Math.min(share(a).length, share(b).length);
  const pairs = emptyArray(run);
  const top = run.pin(pairs);
  try {
    for (let i = 0; i < length; i++) {
      const native =
        !indexed.isScript && findNative(run, pointer.name, [...pointer.curried, a.at(i), b.at(i)]);
      const pair = (native ? plain : indexed).call(NO_CELL, a.at(i), b.at(i), i);
      pairs.push(run, (pair instanceof Promise ? yield pair : pair) as Value);
    }
    return pairs;
  } catch (error) {
    throw crossing(error, "zip");
  } finally {
    run.top = top;
  }
}

function reduce(run: Run, place: Cell, given: Given, initial?: Value): Later<Value> {
  return drive(fold(run, place, given, initial, false));
}

function reduceBackwards(run: Run, place: Cell, given: Given, initial?: Value): Later<Value> {
  return drive(fold(run, place, given, initial, true));
}

export const arrayCallbacks: Package = {
  title: "Arrays, with a function",
  definitions: [
    [
      "map(~array, convert: callback): array !back",
      "An array of what `convert` gives for each item.",
      (run, place: Cell, given: Given) => drive(collect(run, place, given, false)),
    ],
    [
      "filter(~array, test: callback): items !back",
      "A copy of the items that pass.",
      (run, place: Cell, given: Given) => drive(collect(run, place, given, true)),
    ],
    [
      "for_each(~array, action: fn) !back !impure",
      "Calls `action` with each item as `this`, and its position if wanted.",
      forEach,
    ],
    ["some(~array, test: callback): bool !back", "Whether any item passes.", some],
    ["all(~array, test: callback): bool !back", "Whether every item passes.", all],
    ["index_of(~array, test: fn): size !back", "The position of the first item that passes, or -1.", indexOf],
    [
      "index_of(~array, test: fn, start: size): size !back",
      "The position of the first item from `start` on that passes, or -1.",
      indexOf,
    ],
    ["find(~array, test: fn): item !back", "The first item that passes, or `()`.", find],
    [
      "find(~array, test: fn, start: size): item !back",
      "The first item from `start` on that passes, or `()`.",
      find,
    ],
    ["find_map(~array, convert: fn): any !back", "The first result that is not `()`.", findMap],
    [
      "find_map(~array, convert: fn, start: size): any !back",
      "The first result from `start` on that is not `()`.",
      findMap,
    ],
    [
      "reduce(~array, step: callback): any !back",
      "Folds the items with `step(result, item)`, starting from `()`.",
      reduce,
    ],
    [
      "reduce(~array, step: callback, +initial: any): any !back",
      "Folds the items, starting from `initial`.",
      reduce,
    ],
    [
      "reduce_rev(~array, step: callback): any !back",
      "Folds the items from the last, starting from `()`.",
      reduceBackwards,
    ],
    [
      "reduce_rev(~array, step: callback, +initial: any): any !back",
      "Folds the items from the last, starting from `initial`.",
      reduceBackwards,
    ],
    [
      "drain(*array, test: callback): array !back",
      "Takes out the items that pass and gives them.",
      (run, place: Cell, given: Given) => drive(sift(run, place, given, false)),
    ],
    [
      "retain(*array, test: callback): array !back",
      "Keeps only the items that pass, and gives the others.",
      (run, place: Cell, given: Given) => drive(sift(run, place, given, true)),
    ],
    [
      "zip(array, other: array, combine: fn): array !back",
      "An array of `combine(item, other_item)`, as long as the shorter one.",
      (run, a: RArray, b: RArray, pointer: FnPtr) => drive(zip(run, a, b, pointer)),
    ],
  ],
};
