import { Problem } from "../error.js";
import { textOf } from "../format/printf.js";
import { yamlOf } from "../format/yaml.js";
import { checkLimit } from "../limits.js";
import { describe, isNil, plain, Struct, sortedEntries, type Value } from "../values.js";
import { upper } from "./casing.js";
import { isSame } from "./comparisons.js";
import { fromYaml } from "./from-yaml.js";
import { toInteger } from "./numbers.js";
import { fixed, type Library, variadic } from "./signature.js";

function atPath(path: Value, root: Value): Value {
  if (typeof path !== "string") throw new Problem(`The path must be a string, not ${describe(path)}`);
  return path.split(".").reduce((owner, key) => (owner instanceof Map ? owner.get(key) : undefined), root);
}

function intAtPath(path: Value, root: Value): bigint {
  const value = plain(atPath(path, root)) ?? 0n;
  if (typeof value !== "bigint") throw new Problem(`'${path}' is ${describe(value)}, not an int`);
  return value;
}

export const SHUTTLE: Library = {
  // Shuttle's `get` and `int` hide Sprig's. A call that only fits Sprig's is given to that.
  get: fixed(["any", "any"], (first, second) =>
    first instanceof Map && typeof second === "string"
      ? first.has(second)
        ? first.get(second)
        : ""
      : atPath(first, second),
  ),
  int: variadic(["any"], "any", (first, more) => {
    if (more.length > 1) throw new Problem(`Expected 1 or 2 arguments, not ${more.length + 1}`);
    return more.length === 0 ? toInteger(first) : intAtPath(first, more[0]);
  }),
  string: fixed(["string", "any"], (path, root) => {
    const value = atPath(path, root);
    return isNil(value) ? "" : textOf(value);
  }),
  array: fixed(["string", "any"], (path, root) => {
    const value = atPath(path, root);
    if (value instanceof Map) return sortedEntries(value).map(([, item]) => item);
    return Array.isArray(value) ? value : [];
  }),
  objectArray: fixed(["string", "any"], (path, root) => {
    const value = atPath(path, root);
    if (!(value instanceof Map)) return [];
    return sortedEntries(value).map(([Key, Value]) => new Struct(new Map(Object.entries({ Key, Value }))));
  }),
  is: fixed(["any", "any"], isSame),
  isnt: fixed(["any", "any"], (a, b) => !isSame(a, b)),
  strConst: fixed(["string"], (text) => upper(text).replaceAll(".", "_")),
  upperFirst: fixed(["string"], (text) => text.replace(/^./su, upper)),
  rightPad: fixed(["string", "int"], (text, width) => {
    checkLimit("text", width);
    return text + " ".repeat(Math.max(width - [...text].length, 0));
  }),
  toYaml: fixed(["any"], yamlOf),
  fromYaml: fixed(["string"], fromYaml),
};
