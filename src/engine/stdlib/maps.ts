import { crossing, type Offer, Visitor } from "../runtime/callback.js";
import { equal, sameEntries } from "../runtime/compare.js";
import { drive, type Pausing } from "../runtime/pause.js";
import type { Run } from "../runtime/run.js";
import { ARRAY_BYTES, emptyArray, RArray, SLOT_BYTES } from "../runtime/values/array.js";
import type { Cell } from "../runtime/values/cell.js";
import { share } from "../runtime/values/container.js";
import { emptyMap, keyOf, type RMap } from "../runtime/values/map.js";
import type { FnPtr } from "../runtime/values/pointer.js";
import { SHORT_LENGTH, type Str, toStr, wrap } from "../runtime/values/text.js";
import type { Value } from "../runtime/values/value.js";
import type { Definition, Package } from "./define.js";
import { isTrue, MapLender } from "./lending.js";
import { equality } from "./operators.js";

const ENTRY: Offer = { lead: true };

/** Charges for looking up a key that came from a map. */
export function charged(run: Run, key: string): string {
  run.work(64);
  return key.length > SHORT_LENGTH ? keyOf(run, wrap(key, run)) : key;
}

/** The keys of a record name fields, so they leave a record one. */
function putLike(run: Run, model: RMap, map: RMap, key: string, value: Value): void {
  if (model.table) map.set(run, key, value);
  else map.setField(run, key, value);
}

function merge(run: Run, map: RMap, other: RMap, overwrites = true): void {
  for (const key of other.table?.keys() ?? other.shape.keys) {
    charged(run, key);
    if (overwrites || !map.has(key)) putLike(run, other, map, key, share(other.get(key)));
  }
}

function join(run: Run, a: RMap, b: RMap): RMap {
  const joined = a.copy(run);
  const top = run.pin(joined);
  merge(run, joined, b);
  run.top = top;
  return joined;
}

function keys(run: Run, map: RMap): RArray {
  const sorted = map.keys(run);
  run.allocate(ARRAY_BYTES + SLOT_BYTES * sorted.length);
  const items: Value[] = sorted.slice();
  for (let i = 0; i < sorted.length; i++) {
    run.work(16 + sorted[i].length);
    items[i] = wrap(sorted[i], run);
  }
  return new RArray(items, false);
}

function values(run: Run, map: RMap): RArray {
  const result = emptyArray(run);
  if (map.table) for (const key of map.keys(run)) result.push(run, share(map.get(charged(run, key))));
  else for (const value of map.values()) result.push(run, share(value));
  return result;
}

type Pass = "map" | "filter" | "drain" | "retain";

function* visitEntries(run: Run, place: Cell, pointer: FnPtr, pass: Pass): Pausing<RMap> {
  const lender = new MapLender(run, place);
  const visitor = new Visitor(run, pointer, ENTRY, lender);
  const removes = pass === "drain" || pass === "retain";
  const model = lender.current.table ? lender.current : emptyMap(run);
  const result = emptyMap(run);
  const top = run.pin(result);
  let asked: string | undefined;
  try {
    for (asked of lender.current.keys(run)) {
      const key = toStr(run, charged(run, asked));
      let answer: unknown = visitor.visit(lender.at(key), key, key);
      if (answer instanceof Promise) answer = yield answer;
      if (pass === "map") putLike(run, model, result, asked, answer as Value);
      else if (isTrue(answer) !== (pass === "retain"))
        putLike(
          run,
          model,
          result,
          asked,
          removes ? lender.owned().remove(run, asked) : share(lender.at(key)),
        );
    }
    return result;
  } catch (error) {
    // The reference has taken the entry out by the time that it asks about it.
    if (removes && asked !== undefined && !run.ended) lender.owned().remove(run, asked);
    throw crossing(error, removes ? pass : "filter");
  } finally {
    run.top = top;
  }
}

function visiting(pass: Pass): Definition[2] {
  return (run, place: Cell, pointer: FnPtr) => drive(visitEntries(run, place, pointer, pass));
}

export const maps: Package = {
  title: "Maps",
  definitions: [
    ["+(map, map): map", "", join],
    ["+=(&map, map)", "", merge],
    ...equality("map, map", (run, a: RMap, b: RMap) => sameEntries(run, a, b, equal)),
    ["len(map): size", "The number of entries.", (_, map: RMap) => map.size],
    ["is_empty(map): bool", "Whether it has no entries.", (_, map: RMap) => map.size === 0],
    [
      "contains(map, key: text): bool",
      "Whether it has the key, as `in` asks.",
      (run, map: RMap, key: Str) => map.has(keyOf(run, key)),
    ],
    [
      "get(map, key: text): entry",
      "The value under the key, or `()`.",
      (run, map: RMap, key: Str) => share(map.get(keyOf(run, key))),
    ],
    [
      "set(&map, key: text, +value: any)",
      "Adds an entry, or changes it.",
      (run, map: RMap, key: Str, value: Value) => map.set(run, keyOf(run, key), value),
    ],
    [
      "remove(&map, key: text): entry",
      "Takes out an entry and gives its value, or `()`.",
      (run, map: RMap, key: Str) => map.remove(run, keyOf(run, key)),
    ],
    ["clear(&map)", "Makes it empty.", (_, map: RMap) => map.clear()],
    ["mixin(&map, other: map)", "Adds the entries of `other`, which win over its own.", merge],
    [
      "fill_with(&map, other: map)",
      "Adds the entries of `other` whose keys it lacks.",
      (run, map: RMap, other: RMap) => merge(run, map, other, false),
    ],
    ["keys(map): text[]", "The keys, in the order of their code points.", keys],
    ["values(map): entries", "The values, in the order of their keys.", values],
    ["map(~map, convert: fn): map !back", "The same keys, each with `convert(key, value)`.", visiting("map")],
    [
      "filter(~map, test: fn): map !back",
      "A copy of the entries that pass `test(key, value)`.",
      visiting("filter"),
    ],
    [
      "drain(*map, test: fn): map !back",
      "Takes out the entries that pass and gives them.",
      visiting("drain"),
    ],
    [
      "retain(*map, test: fn): map !back",
      "Keeps only the entries that pass, and gives the others.",
      visiting("retain"),
    ],
  ],
};
