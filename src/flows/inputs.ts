import { decodeForScript, encodeInput, type TypedJson } from "../jobs/index.js";
import type { InputType } from "./definition.js";
import { FlowError } from "./flow-error.js";
import { parseYaml } from "./reading/yaml.js";
import type { Input, TypedValues } from "./run.js";
import { entriesOf, markOf } from "./values.js";
import { messageOf, noSuch, quoted } from "./wording.js";

/** Values for the inputs of a flow or an approval. */
export interface GivenInputs {
  /** They are converted as an engine's variables are. */
  readonly inputs?: Readonly<Record<string, unknown>>;
  /** Each in the form of a job's `typedValue`. */
  readonly typedInputs?: Readonly<Record<string, TypedJson>>;
  /** @internal As a person typed them. Each is read as its input's type, and stays text if that has none. */
  readonly textInputs?: Readonly<Record<string, string>>;
}

export const INPUT_OPTIONS: readonly string[] = ["inputs", "typedInputs", "textInputs"];

const LARGEST_BYTES = 4 * 2 ** 20;

const EXPECTED: Readonly<Record<InputType, string>> = {
  string: "text",
  int: "a whole number",
  float: "a number",
  bool: "true or false",
  array: "a list, such as [1, 2]",
  map: "a map, such as {a: 1}",
};

export function typeOf(json: TypedJson): InputType | null {
  if (typeof json === "string") return "string";
  if (typeof json === "boolean") return "bool";
  if (typeof json === "number") return Number.isInteger(json) ? "int" : "float";
  if (markOf(json) === "$int") return "int";
  if (markOf(json) === "$float") return "float";
  if (Array.isArray(json)) return "array";
  return entriesOf(json) ? "map" : null;
}

/** It throws if the value is of another type. */
export function ofType(json: TypedJson, type: InputType | null): TypedJson {
  if (type === null || typeOf(json) === type) return json;
  if (type === "float" && typeof json === "number") return { $float: String(json) };
  throw new Error(`it must be ${EXPECTED[type]}`);
}

function fromText(text: string, type: InputType | null): unknown {
  if (typeof text !== "string") throw new Error("it must be given as text");
  const word = text.trim();
  if (type === null || type === "string") return text;
  if (type === "array" || type === "map") return parseYaml(text, undefined).value;
  if (type === "int" && /^[+-]?\d{1,30}$/.test(word)) return BigInt(word);
  if (type === "float" && /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(word))
    return decodeForScript({ $float: word });
  if (type === "bool" && /^(true|yes|y|on|1|false|no|n|off|0)$/i.test(word)) return /^(t|y|on|1)/i.test(word);
  throw new Error(`it must be ${EXPECTED[type]}, not ${quoted(text)}`);
}

function entriesIn<T>(given: Readonly<Record<string, T>> | undefined): [string, T][] {
  if (given === undefined) return [];
  if (Object.prototype.toString.call(given) === "[object Object]") return Object.entries(given);
  throw new FlowError("invalid", "Inputs must be a map of names to values");
}

/** Checks what was given against what is asked for. */
export function typedInputsOf(asked: readonly Input[], given: GivenInputs): TypedValues {
  const values = new Map<string, TypedJson>();
  const take = (name: string, read: (type: InputType | null) => unknown): void => {
    const input = asked.find((each) => each.name === name);
    const names = asked.map((each) => each.name);
    if (!input) throw new FlowError("invalid", noSuch("input", name, names));
    if (values.has(name)) throw new FlowError("invalid", `The input '${name}' is given twice`);
    try {
      const json = encodeInput(read(input.type));
      if (json !== null) values.set(name, ofType(json, input.type));
    } catch (error) {
      const reason = error instanceof FlowError ? error.problems[0].message : messageOf(error);
      throw new FlowError("invalid", `The input '${name}' is wrong: ${reason}`);
    }
  };
  for (const [name, value] of entriesIn(given.inputs)) take(name, () => value);
  for (const [name, json] of entriesIn(given.typedInputs)) take(name, () => decodeForScript(json));
  for (const [name, text] of entriesIn(given.textInputs)) take(name, (type) => fromText(text, type));
  const typed = Object.fromEntries(values);
  if (Buffer.byteLength(JSON.stringify(typed)) <= LARGEST_BYTES) return typed;
  throw new FlowError("invalid", `The inputs are larger than ${LARGEST_BYTES / 2 ** 20} MiB`);
}

/** Gives every input its value. An optional one without a default is `()`. */
export function withDefaults(asked: readonly Input[], given: TypedValues): TypedValues {
  const isGiven = (name: string): boolean => Object.hasOwn(given, name);
  const missing = asked.filter(({ name, required }) => required && !isGiven(name)).map(({ name }) => name);
  if (missing.length === 1) throw new FlowError("invalid", `The input '${missing[0]}' is required`);
  if (missing.length > 1)
    throw new FlowError("invalid", `The inputs ${missing.map(quoted).join(", ")} are required`);
  return Object.fromEntries(
    asked.map((input) => [input.name, isGiven(input.name) ? given[input.name] : input.default]),
  );
}

/** @internal Why a text will not do for an input, so that a prompt can ask again. */
export function objectionTo(input: Input, text: string): string | undefined {
  try {
    typedInputsOf([input], { textInputs: { [input.name]: text } });
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}
