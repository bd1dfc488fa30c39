import { Callback, crossing, type Offer, Visitor } from "../runtime/callback.js";
import { findNative } from "../runtime/dispatch.js";
import { drive, type Later, type Pausing } from "../runtime/pause.js";
import type { Run } from "../runtime/run.js";
import { emptyArray, type RArray } from "../runtime/values/array.js";
import { type Cell, NO_CELL } from "../runtime/values/cell.js";
import { share } from "../runtime/values/container.js";
import type { FnPtr } from "../runtime/values/pointer.js";
import type { Value } from "../runtime/values/value.js";
import { removeEach } from "./array-edits.js";
import type { Package } from "./define.js";
import { ArrayLender, type Given, ITEM, isTrue } from "./lending.js";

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

const map = (run: Run, place: Cell, given: Given): Later<RArray> => drive(collect(run, place, given, false));
const filter = (run: Run, place: Cell, given: Given): Later<RArray> =>
  drive(collect(run, place, given, true));

function reduce(run: Run, place: Cell, given: Given, initial?: Value): Later<Value> {
  return drive(fold(run, place, given, initial, false));
}

function reduceBackwards(run: Run, place: Cell, given: Given, initial?: Value): Later<Value> {
  return drive(fold(run, place, given, initial, true));
}

export const arrayCallbacks: Package = {
  title: "Arrays, with a function",
  definitions: [
    ["map(~array, convert: fn): array !back", "An array of what `convert` gives for each item.", map],
    ["map(~array, convert: text): array !back !impure", "The same, with the name of a function.", map],
    ["filter(~array, test: fn): items !back", "A copy of the items that pass.", filter],
    ["filter(~array, test: text): items !back !impure", "The same, with the name of a function.", filter],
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
