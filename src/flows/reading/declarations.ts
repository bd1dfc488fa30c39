import type { Engine } from "../../engine/index.js";
import { ofType, typeOf } from "../inputs.js";
import type { Input } from "../run.js";
import { messageOf, quoted } from "../wording.js";
import type { Path } from "./problems.js";
import type { Reader } from "./reader.js";
import { INPUT } from "./shapes.js";

const NAME = /^_*[A-Za-z]\w{0,99}$/;
const TAKEN = /^(deps|dep_.*|CALLER_ID|CONTEXT_ID|__proto__)$/;

/** An input becomes a constant, so a script must be able to say its name. */
function faultInName(name: string, engine: Engine): string | undefined {
  if (!NAME.test(name)) return "its name is a variable's, of letters, digits and '_'";
  if (TAKEN.test(name)) return "every step has that name for something else";
  try {
    engine.compile(`let ${name};`);
    return undefined;
  } catch {
    return "Rhai reserves that word";
  }
}

export function checkInputName(reader: Reader, name: string, path: Path): void {
  const fault = faultInName(name, reader.rules.engine);
  if (fault) reader.fault(`An input cannot be called ${quoted(name)}: ${fault}`, [...path, name], "key");
}

function readInput(reader: Reader, name: string, given: unknown, path: Path): Input {
  const shaped = reader.shaped(INPUT, given ?? {}, path);
  if (!shaped) return { name, type: null, required: false, default: null, description: null };
  const { type, required, description, default: value } = shaped;
  const at = [...path, "default"];
  const typed = type === "string" ? reader.source.typedAt(at) : undefined;
  let json = reader.value(typed ?? value, at);
  try {
    if (json !== null) json = ofType(json, type ?? null);
  } catch (error) {
    reader.fault(`The default of ${quoted(name)} is wrong: ${messageOf(error)}`, at);
  }
  if (required && json !== null) reader.fault(`${quoted(name)} is required, so it has no default`, at, "key");
  return {
    name,
    type: type ?? typeOf(json),
    required: required ?? value === undefined,
    default: json,
    description: description ?? null,
  };
}

/** What a flow or an approval asks for. */
export function readInputs(reader: Reader, declared: object | null | undefined, path: Path): Input[] {
  return Object.entries(declared ?? {}).map(([name, given]) => {
    checkInputName(reader, name, path);
    return readInput(reader, name, given, [...path, name]);
  });
}
