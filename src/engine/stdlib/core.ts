import { debugText, display } from "../runtime/format.js";
import { wrap } from "../runtime/values/text.js";
import { typeName, type Value } from "../runtime/values/value.js";
import type { Package } from "./define.js";

/** `print` and `debug` are keywords: they hand what these functions give to the host. */
export const core: Package = {
  title: "Printing and types",
  definitions: [
    ["print(value: any): text", "Prints the value on a line. The call gives `()`.", display],
    ["print(): text", "Prints an empty line.", () => ""],
    ["debug(value: any): text", "Prints the debug form of the value, and the place of the call.", debugText],
    ["debug(): text", "Prints only the place of the call.", () => ""],
    ["to_string(value: any): text", "The value as `print` shows it.", display],
    [
      "to_debug(value: any): text",
      "The value as it appears inside an array, with strings in quotes.",
      debugText,
    ],
    [
      "type_of(value: any): text",
      "The name of the value's type.",
      (run, value: Value) => wrap(typeName(run, value)),
    ],
  ],
};
