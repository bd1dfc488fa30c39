import type { ModelDefinition } from "./definition.js";
import { type Field, STAMPS } from "./field.js";
import { checked, enumKey } from "./values.js";

const NAME = /^[a-z][a-z0-9_]{0,63}$/;
const KINDS = ["text", "integer", "float", "boolean", "time", "reference", "enum", "list", "record"];
const PARTS = ["name", "plural", "domain", "description", "fields", "positional", "methods"];
const FIELD_PARTS = ["kind", "optional", "default", "target", "values", "item", "singular", "model"];
/** `revoke_access` tells a level from a model by these. */
const LEVELS = ["read", "write"];

function demand(condition: unknown, flaw: string): asserts condition {
  if (!condition) throw new TypeError(`Cannot define the model: ${flaw}`);
}

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function validateName(name: unknown, what: string): void {
  demand(
    typeof name === "string" && NAME.test(name),
    `${what} must be in snake_case and at most 64 characters long, not ${JSON.stringify(name)}`,
  );
}

function validateField(type: Field, place: string): void {
  demand(isObject(type) && KINDS.includes(type.kind), `${place} must be a type such as field.text()`);
  for (const part of Object.keys(type))
    demand(FIELD_PARTS.includes(part), `${place} has the unknown option '${part}'`);
  if (type.kind === "record") validateDefinition(type.model);
  if (type.kind === "reference" && type.target !== undefined)
    validateName(type.target, `the target of ${place}`);
  if (type.kind === "list") {
    validateField(type.item, `the item of ${place}`);
    demand(!type.item.optional, `the items of ${place} cannot be optional`);
    if (type.singular !== undefined) validateName(type.singular, `the singular of ${place}`);
  }
  if (type.kind === "enum") {
    const { values } = type;
    demand(
      Array.isArray(values) && values.length > 0 && values.every((value) => typeof value === "string"),
      `${place} needs a list of values, as text`,
    );
    demand(
      new Set(values.map(enumKey)).size === values.length,
      `the values of ${place} must differ in more than letter case and underscores`,
    );
  }
  if (type.default === undefined) return;
  demand(!type.optional, `${place} is optional, so it starts unset and takes no default`);
  try {
    checked(type, type.default, `the default of ${place}`);
  } catch (error) {
    demand(false, (error as Error).message);
  }
}

export function validateDefinition(definition: ModelDefinition): void {
  demand(isObject(definition), "expecting an object with a name and fields");
  const { name, plural, fields, positional = [], methods = {} } = definition;
  validateName(name, "its name");
  demand(!LEVELS.includes(name), `'${name}' is the name of a level of access`);
  for (const part of Object.keys(definition))
    demand(PARTS.includes(part), `${name} has the unknown part '${part}'. There are ${PARTS.join(", ")}`);
  if (plural !== undefined) validateName(plural, `the plural of ${name}`);
  demand(isObject(fields), `${name} needs an object of fields`);
  for (const [key, type] of Object.entries(fields)) {
    validateName(key, `a field of ${name}`);
    demand(!Object.hasOwn(STAMPS, key), `every record has ${key}, so ${name} cannot declare it`);
    validateField(type, `${name}.${key}`);
  }
  demand(Array.isArray(positional), `the positional arguments of ${name} must be a list of its fields`);
  for (const key of positional)
    demand(
      key === "id" || Object.hasOwn(fields, key),
      `the positional argument '${key}' is no field of ${name}`,
    );
  for (const [key, method] of Object.entries(methods)) {
    validateName(key, `a method of ${name}`);
    demand(
      isObject(method?.params) && typeof method.run === "function",
      `the method ${name}.${key} must be { params: { … }, run(record, args) { … } }`,
    );
    for (const [param, type] of Object.entries(method.params)) {
      validateName(param, `a parameter of ${name}.${key}`);
      validateField(type, `the parameter ${param} of ${name}.${key}`);
    }
  }
}
