import { Fault } from "./fault.js";
import { untag } from "./values/container.js";
import { STRING } from "./values/kinds.js";
import type { Int } from "./values/long.js";
import { wrap } from "./values/text.js";
import { kindOf, rustTypeName, typeName, type Value, type Width } from "./values/value.js";

/* The errors that more than one file raises, in the reference's words. */

export function thrown(value: Value): Fault {
  const fault = new Fault("Runtime", "");
  fault.value = value;
  return fault;
}

/** An error that a script catches as a string. */
export function failure(message: string): Fault {
  return thrown(wrap(message.toWellFormed()));
}

export function arithmetic(message: string): Fault {
  return new Fault("Arithmetic", message);
}

export function syntaxError(message: string): Fault {
  return new Fault("Parsing", `Syntax error: ${message}`);
}

export function tooLarge(what: string): Fault {
  return new Fault("DataTooLarge", `${what} too large`);
}

export function stackOverflow(): Fault {
  return new Fault("StackOverflow", "Stack overflow");
}

export function mismatch(width: Width, value: Value, requested: string): Fault {
  const actual = rustTypeName(width, value);
  return new Fault("MismatchDataType", `Data type incorrect: ${actual} (expecting ${requested})`, {
    actual,
    requested,
  });
}

export function variableNotFound(variable: string): Fault {
  return new Fault("VariableNotFound", `Variable not found: ${variable}`, { variable });
}

export function moduleNotFound(module: string): Fault {
  return new Fault("ModuleNotFound", `Module not found: ${module}`, { module });
}

export function notFound(what: string): Fault {
  return new Fault("FunctionNotFound", `Function not found: ${what}`, { function: what });
}

export function functionNotFound(width: Width, name: string, args: readonly Value[]): Fault {
  const types = args.map((arg) =>
    kindOf(untag(arg)) & STRING ? "&str | ImmutableString | String" : typeName(width, arg),
  );
  return notFound(`${name} (${types.join(", ")})`);
}

export function constantChanged(variable: string): Fault {
  return new Fault("AssignmentToConstant", `Cannot modify constant ${variable}`, { variable });
}

export function impureOnConstant(name: string): Fault {
  const message = name.startsWith("set$")
    ? `Cannot modify property '${name.slice(4)}' of constant`
    : name === "index$set$"
      ? "Cannot assign to indexer of constant"
      : `Non-pure method '${name}' cannot be called on constant`;
  return new Fault("NonPureMethodCallOnConstant", message, { function: name });
}

export function dataRace(variable: string): Fault {
  return new Fault("DataRace", `Data race detected${variable && ` on ${variable}`}`, { variable }).hinting(
    "a captured variable is locked while a method is being called on it",
  );
}

const BOUNDED = {
  ArrayBounds: ["Array", "element", "array"],
  StringBounds: ["String", "character", "string"],
  BitFieldBounds: ["Bit-field", "bit", "bit-field"],
} as const;

export function outOfBounds(kind: keyof typeof BOUNDED, index: Int, length: number): Fault {
  const [title, part, whole] = BOUNDED[kind];
  const size =
    length === 0 ? `${whole} is empty` : `only ${length} ${part}${length === 1 ? "" : "s"} in ${whole}`;
  return new Fault(kind, `${title} index ${index} out of bounds: ${size}`, { index, length });
}
