import { Problem } from "../error.js";
import { isTrue, kindOf, typeOf } from "../values.js";
import { fixed, type Library, variadic } from "./signature.js";

export const DEFAULTS: Library = {
  default: variadic(["any"], "any", (fallback, [given]) => (isTrue(given) ? given : fallback)),
  empty: fixed(["any"], (value) => !isTrue(value)),
  coalesce: variadic([], "any", (values) => values.find(isTrue)),
  all: variadic([], "any", (values) => values.every(isTrue)),
  any: variadic([], "any", (values) => values.some(isTrue)),
  ternary: fixed(["any", "any", "bool"], (yes, no, condition) => (condition ? yes : no)),
  kindOf: fixed(["any"], kindOf),
  kindIs: fixed(["string", "any"], (kind, value) => kindOf(value) === kind),
  typeOf: fixed(["any"], typeOf),
  typeIs: fixed(["string", "any"], (type, value) => typeOf(value) === type),
  fail: fixed(["string"], (message) => {
    throw new Problem(message);
  }),
};
