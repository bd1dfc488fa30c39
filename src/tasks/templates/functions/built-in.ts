import { Problem } from "../error.js";
import { sprint, sprintf, textOf } from "../format/printf.js";
import { hexOf, isPrintable } from "../format/quoting.js";
import { joinWithinLimit } from "../limits.js";
import { bytesOf, describe, isTrue, plain, StringMap, type Value, Verbatim } from "../values.js";
import { toInteger } from "./numbers.js";
import { fixed, type Library, type TemplateFunction, variadic } from "./signature.js";

const ENTITIES: Readonly<Record<string, string>> = {
  "<": "&lt;",
  ">": "&gt;",
  "&": "&amp;",
  '"': "&#34;",
  "'": "&#39;",
  "\0": "\ufffd",
};

function lengthOf(given: Value): number {
  const value = plain(given);
  if (typeof value === "string") return bytesOf(value).length;
  if (Array.isArray(value)) return value.length;
  if (value instanceof Map) return value.size;
  throw new Problem(`Expected a string, a list or a map, not ${describe(value)}`);
}

function itemOf(given: Value, key: Value): Value {
  const [owner, index] = [plain(given), plain(key)];
  if (owner instanceof Map) {
    // Keys are kept as text, so an int finds one that YAML wrote as a number.
    if (!(typeof index === "string" || typeof index === "bigint" || key instanceof Verbatim)) {
      throw new Problem(`The key of a map must be a string, not ${describe(key)}`);
    }
    return owner.get(textOf(key)) ?? (owner instanceof StringMap ? "" : null);
  }
  const length = lengthOf(owner);
  if (typeof index !== "bigint") throw new Problem(`An index must be an int, not ${describe(index)}`);
  if (index < 0n || index >= length) throw new Problem(`The index ${index} is outside a length of ${length}`);
  return Array.isArray(owner) ? owner[Number(index)] : BigInt(bytesOf(owner as string)[Number(index)]);
}

/** Go's own `slice` for a string, and Sprig's for a list. */
function slice(given: Value, bounds: Value[]): Value {
  const value = plain(given);
  if (typeof value !== "string" && !Array.isArray(value))
    throw new Problem(`Cannot slice ${describe(value)}`);
  if (Array.isArray(value) && value.length === 0) return null;
  const length = lengthOf(value);
  const [start = 0, end = length] = bounds.map((bound) => Number(toInteger(bound)));
  if (start < 0 || start > end || end > length)
    throw new Problem(`${start} to ${end} is outside a length of ${length}`);
  return Array.isArray(value) ? value.slice(start, end) : bytesOf(value).toString("utf8", start, end);
}

function escaper(unsafe: RegExp, replace: (character: string) => string): TemplateFunction {
  return variadic([], "any", (values) =>
    sprint(values.map((value) => value ?? "<no value>")).replace(unsafe, replace),
  );
}

function logical(decidedBy: boolean): TemplateFunction {
  return { ...variadic(["any"], "any", (first, others) => [first, ...others].at(-1)), decidedBy };
}

export const BUILT_IN: Library = {
  and: logical(false),
  or: logical(true),
  not: fixed(["any"], (value) => !isTrue(value)),
  len: fixed(["any"], (value) => BigInt(lengthOf(value))),
  index: variadic(["any"], "any", (owner, keys) => {
    if (owner === null) throw new Problem("There is no value to look into");
    return keys.reduce(itemOf, owner);
  }),
  slice: variadic(["any"], "any", slice),
  call: variadic(["any"], "any", (callee) => {
    throw new Problem(`Expected a function, not ${describe(callee)}`);
  }),
  print: variadic([], "any", sprint),
  println: variadic([], "any", (values) => `${joinWithinLimit(values.map(textOf), " ")}\n`),
  printf: variadic(["string"], "any", sprintf),
  html: escaper(/[<>&"'\0]/g, (character) => ENTITIES[character]),
  js: escaper(/[\\'"<>&=]|[^ -\x7f]/gu, (character) => {
    if ("\\'\"".includes(character)) return `\\${character}`;
    return character > "\x7f" && isPrintable(character)
      ? character
      : `\\u${hexOf(character, 4).toUpperCase()}`;
  }),
  urlquery: escaper(/[^\w.~-]/gu, (character) =>
    character === " " ? "+" : bytesOf(character).toString("hex").toUpperCase().replace(/../g, "%$&"),
  ),
};
