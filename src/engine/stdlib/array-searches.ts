import { crossing, type Offer, Visitor } from "../runtime/callback.js";
import { Fault } from "../runtime/fault.js";
import { attempt, drive, type Later, type Pausing } from "../runtime/pause.js";
import type { Run } from "../runtime/run.js";
import type { RArray } from "../runtime/values/array.js";
import type { Cell } from "../runtime/values/cell.js";
import { share, untag } from "../runtime/values/container.js";
import type { Str } from "../runtime/values/text.js";
import type { Value } from "../runtime/values/value.js";
import { isName, isTaken } from "../syntax/tokens.js";
import { indexOf as indexOfItem } from "./arrays.js";
import type { Package } from "./define.js";
import { ArrayLender, type Given, ITEM, isTrue } from "./lending.js";
import { startIn } from "./spans.js";

const THIS: Offer = { index: true, onlyThis: true };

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

function searching(how: Search): (run: Run, place: Cell, given: Given, start?: number) => Later<Value> {
  return (run, place, given, start = 0) => drive(search(run, place, given, start, how));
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

function namesFunction({ environment, main, library, imports }: Run, name: string): boolean {
  const inSight = environment.functions.named(name).length + main.functions.named(name).length > 0;
  const maybe = inSight || imports.length + library.globalModules.length > 0 || library.has(name);
  return maybe && isName(name) && !isTaken(name);
}

/** The string is the name of a test if a function of that name takes the items, and otherwise an item. */
function indexOfText(run: Run, place: Cell, text: Str, start = 0): Later<Value> {
  const asItem = (): number => indexOfItem(run, untag(place.v) as RArray, text, start);
  if (typeof text !== "string" || !namesFunction(run, text)) return asItem();
  return attempt(
    () => indexOf(run, place, text, start),
    (error) => {
      if (error instanceof Fault && error.kind === "FunctionNotFound" && error.calls.length === 1)
        return asItem();
      throw error;
    },
  );
}

export const arraySearches: Package = {
  title: "Searching arrays with a function",
  definitions: [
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
    [
      "index_of(~array, text): size !back",
      "Uses the function of that name as a test, or if none fits, looks for the string.",
      indexOfText,
    ],
    ["index_of(~array, text, start: size): size !back", "The same, from `start` on.", indexOfText],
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
  ],
};
