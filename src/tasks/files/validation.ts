import type { ErrorObject, ValidateFunction } from "ajv";
import { hintAmong, type Place, ProjectError } from "../errors.js";
import { childOf, converted, meaningOf, type Tree } from "../tree.js";
import type { Schema } from "./schemas.js";

/** A file that contributed to the data. */
export interface Source {
  readonly file: string;
  readonly tree: Tree;
}

const TYPE_NAMES: Readonly<Record<string, string>> = {
  object: "a map",
  array: "a list",
  string: "text",
  number: "a number",
  integer: "a whole number",
  boolean: "true or false",
};

const compiled = new Map<Schema, ValidateFunction>();

async function compile(schema: Schema): Promise<ValidateFunction> {
  const { $schema: draft, ...rest } = schema;
  const Validator = /20(19|20)-/.test(String(draft))
    ? (await import("ajv/dist/2020.js")).Ajv2020
    : (await import("ajv")).Ajv;
  // Checking the schema against that of all schemas would double the time of a cold run.
  const options = {
    strict: false,
    verbose: true,
    validateSchema: false,
    meta: false,
    validateFormats: false,
  };
  const check = new Validator({ ...options, code: { optimize: false } }).compile(rest);
  compiled.set(schema, check);
  return check;
}

/** The deepest part of the path that one of the sources has. */
function placeOf(path: readonly string[], sources: readonly Source[]): Place {
  for (const { file, tree } of sources) {
    const found = path.reduce<Tree | undefined>(childOf, tree);
    if (found) return { file, line: found.line, column: found.column };
  }
  return placeOf(path.slice(0, -1), sources);
}

function typesText(type: string | readonly string[]): string {
  const types = [type].flat();
  const isAnyScalar = types.includes("string") && types.includes("boolean");
  const shown = types.filter((each) => each !== "null" && !(isAnyScalar && /number|boolean/.test(each)));
  return shown.map((each) => TYPE_NAMES[each]).join(" or ") || "empty";
}

function refusal(error: ErrorObject, sources: readonly Source[], whole: string): ProjectError {
  const { keyword, params, parentSchema, instancePath, data } = error;
  const path = instancePath.split("/").slice(1);
  const keys = path.map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~"));
  const subject = keys.length > 0 ? `'${keys.join(".")}' in ${whole}` : whole;
  const unknown: string | undefined = params.additionalProperty ?? params.unevaluatedProperty;
  if (unknown !== undefined)
    return new ProjectError(
      `Unknown key '${unknown}' in ${keys.length > 0 ? `'${keys.join(".")}'` : whole}`,
      {
        place: placeOf([...keys, unknown], sources),
        hint: hintAmong(unknown, Object.keys(parentSchema?.properties ?? {})),
      },
    );
  let problem = error.message;
  if (keyword === "type") problem = `must be ${typesText(params.type)}`;
  if (keyword === "required") problem = `needs the key '${params.missingProperty}'`;
  if (keyword === "enum") problem = `must be one of: ${params.allowedValues.join(", ")}`;
  const needsQuotes =
    keyword === "type" && params.type.includes("string") && !Array.isArray(data) && data !== null;
  return new ProjectError(`${subject[0].toUpperCase()}${subject.slice(1)} ${problem}`, {
    place: placeOf(keys, sources),
    hint: needsQuotes ? "if it is meant as text, put it in quotes" : undefined,
  });
}

/** Throws the first violation. `whole` is what the message calls the data, and the nearest source comes first. */
export async function validate(
  schema: Schema,
  tree: Tree,
  sources: readonly Source[],
  whole: string,
): Promise<void> {
  const check = compiled.get(schema) ?? (await compile(schema));
  if (!check(converted(tree, meaningOf))) throw refusal((check.errors as ErrorObject[])[0], sources, whole);
}
