import { Problem } from "../error.js";
import { checkLimit } from "../limits.js";
import { deepEqual, describe, isTrue, type Value } from "../values.js";
import { fixed, type Library, variadic } from "./signature.js";

const holds = (list: readonly Value[], wanted: Value): boolean =>
  list.some((item) => deepEqual(item, wanted));

/** Up or down to `stop`, which is left out. A step that leads away from it gives nothing. */
function steps(start: number, stop: number, step: number): bigint[] {
  const length = step === 0 ? 0 : Math.max(Math.ceil((stop - start) / step), 0);
  checkLimit("list", length);
  return Array.from({ length }, (_, index) => BigInt(start + index * step));
}

/** Takes `end`, `start end` or `start step end`, like the command of that name. */
function sequence(numbers: number[]): string {
  if (numbers.length === 0 || numbers.length > 3) return "";
  const start = numbers.length > 1 ? numbers[0] : 1;
  const end = numbers[numbers.length - 1];
  const direction = end < start ? -1 : 1;
  return steps(start, end + direction, numbers.length === 3 ? numbers[1] : direction).join(" ");
}

function chunks(size: number, list: Value[]): Value[] {
  if (size < 1) throw new Problem(`The size must be 1 or more, not ${size}`);
  return steps(0, list.length, size).map((start) => list.slice(Number(start), Number(start) + size));
}

const list = variadic([], "any", (items) => items);
const append = fixed(["list", "any"], (items, item) => [...items, item]);

export const LISTS: Library = {
  list,
  tuple: list,
  append,
  push: append,
  prepend: fixed(["list", "any"], (items, item) => [item, ...items]),
  concat: variadic([], "list", (lists) => {
    checkLimit(
      "list",
      lists.reduce((sum, items) => sum + items.length, 0),
    );
    return lists.flat();
  }),
  first: fixed(["list"], (items) => items[0]),
  last: fixed(["list"], (items) => items.at(-1)),
  rest: fixed(["list"], (items) => items.slice(1)),
  initial: fixed(["list"], (items) => items.slice(0, -1)),
  reverse: fixed(["list"], (items) => items.toReversed()),
  compact: fixed(["list"], (items) => items.filter(isTrue)),
  uniq: fixed(["list"], (items) =>
    items.filter((item, index) => items.findIndex((each) => deepEqual(each, item)) === index),
  ),
  without: variadic(["list"], "any", (items, unwanted) => items.filter((item) => !holds(unwanted, item))),
  has: fixed(["any", "any"], (item, items) => {
    if (items !== null && !Array.isArray(items)) throw new Problem(`Expected a list, not ${describe(items)}`);
    return holds(items ?? [], item);
  }),
  chunk: fixed(["int", "list"], chunks),
  until: fixed(["int"], (count) => steps(0, count, Math.sign(count))),
  untilStep: fixed(["int", "int", "int"], steps),
  seq: variadic([], "int", sequence),
};
