import { toValue } from "../data.js";
import { Problem } from "../error.js";
import { textOf } from "../format/printf.js";
import { checkLimit } from "../limits.js";
import { type Dict, describe, isTrue, sortedEntries, type Value } from "../values.js";
import { fixed, type Library, type TemplateFunction, variadic } from "./signature.js";

function dict(pairs: Value[]): Dict {
  const map: Dict = new Map();
  for (let i = 0; i < pairs.length; i += 2)
    map.set(textOf(pairs[i]), i + 1 < pairs.length ? pairs[i + 1] : "");
  return map;
}

/** Maps merge key by key. Unless it `overwrites`, the source only fills what is missing or empty. */
function mergeInto(target: Dict, source: Dict, overwrites: boolean, depth: number): Dict {
  checkLimit("value", depth);
  for (const [key, item] of source) {
    const present = target.get(key);
    if (present instanceof Map && item instanceof Map) mergeInto(present, item, overwrites, depth + 1);
    else if (overwrites || (item !== null && !isTrue(present))) target.set(key, item);
  }
  return target;
}

function merger(overwrites: boolean): TemplateFunction {
  return variadic(["map"], "map", (target, sources) =>
    sources.reduce((into, source) => mergeInto(into, source, overwrites, 0), target),
  );
}

/** Takes keys, then a fallback, then the map. */
function dig(args: Value[]): Value {
  let value = args.at(-1);
  for (const key of args.slice(0, -2)) {
    if (typeof key !== "string") throw new Problem(`A key must be a string, not ${describe(key)}`);
    if (!(value instanceof Map)) throw new Problem(`Cannot look for '${key}' in ${describe(value)}`);
    if (!value.has(key)) return args.at(-2);
    value = value.get(key);
  }
  return value;
}

export const DICTS: Library = {
  dict: variadic([], "any", dict),
  set: fixed(["map", "string", "any"], (map, key, item) => map.set(key, item)),
  unset: fixed(["map", "string"], (map, key) => {
    map.delete(key);
    return map;
  }),
  hasKey: fixed(["map", "string"], (map, key) => map.has(key)),
  keys: variadic([], "map", (maps) => maps.flatMap((map) => sortedEntries(map).map(([key]) => key))),
  values: fixed(["map"], (map) => sortedEntries(map).map(([, item]) => item)),
  pluck: variadic(["string"], "map", (key, maps) =>
    maps.filter((map) => map.has(key)).map((map) => map.get(key)),
  ),
  pick: variadic(["map"], "string", (map, keys) => new Map([...map].filter(([key]) => keys.includes(key)))),
  omit: variadic(["map"], "string", (map, keys) => new Map([...map].filter(([key]) => !keys.includes(key)))),
  dig: variadic(["any", "any", "any"], "any", (a, b, c, more) => dig([a, b, c, ...more])),
  merge: merger(false),
  mergeOverwrite: merger(true),
  deepCopy: fixed(["any"], (value) => toValue(value)),
};
