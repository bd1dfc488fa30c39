import type { ModelDefinition } from "./definition.js";
import { type Field, STAMPS } from "./field.js";
import { type Data, isMap, RecordValue } from "./record.js";

/* The one place where a value is held to its field: from a script, a method, an import or the database. */

export const HIGHEST_ID = 2 ** 32 - 1;
const LONGEST_QUOTE = 40;

/** What becomes of a property that the model lacks. A stored one is kept, for whoever still has that field. */
export type Extras = "refused" | "kept";

export function enumKey(value: string): string {
  return value.replaceAll("_", "").toLowerCase();
}

/** What a field takes, as an error says it. */
export function takes(type: Field): string {
  if (type.optional) return `${takes({ ...type, optional: false })}, or ()`;
  switch (type.kind) {
    case "text":
      return "text";
    case "integer":
      return `an integer within ±${Number.MAX_SAFE_INTEGER}`;
    case "float":
      return "a finite number";
    case "boolean":
      return "true or false";
    case "time":
      return "a time, as an integer of Unix seconds";
    case "reference":
      return `an id from 0 to ${HIGHEST_ID}${type.target ? ` or a saved ${type.target}` : ""}`;
    case "enum":
      return `one of ${type.values.join(", ")}`;
    case "list":
      return "an array";
    case "record":
      return `a record of ${type.model.name}`;
  }
}

export function quoted(text: string): string {
  return JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text);
}

export function describe(value: unknown): string {
  if (value === undefined || value === null) return "()";
  if (typeof value === "string") return `the text ${quoted(value)}`;
  if (value instanceof RecordValue)
    return `${value.data.id === 0 ? "an unsaved" : "a"} record of ${value.model.name}`;
  if (Array.isArray(value)) return "an array";
  if (isMap(value)) return "a map";
  if (typeof value === "function") return "a function";
  if (value instanceof Uint8Array) return "a blob";
  if (typeof value !== "object") return String(value);
  return `a value of type ${"type" in value ? value.type : value.constructor?.name}`;
}

export function noSuchField({ name, fields }: ModelDefinition, key: string): Error {
  const known = Object.keys({ ...STAMPS, ...fields }).join(", ");
  return new Error(`${name} has no field ${quoted(key)}. Its fields are ${known}`);
}

function idOf(value: unknown, target: string | undefined): number | undefined {
  if (value instanceof RecordValue) return (value.model.name === target && value.data.id) || undefined;
  const id = typeof value === "string" && /^\d{1,20}$/.test(value) ? Number(value) : value;
  return typeof id === "number" && Number.isInteger(id) && id >= 0 && id <= HIGHEST_ID ? id + 0 : undefined;
}

/** Gives `undefined` for a value of the wrong type. */
function converted(type: Field, value: unknown, place: string, extras: Extras): unknown {
  switch (type.kind) {
    case "text":
      return typeof value === "string" && value.isWellFormed() ? value : undefined;
    case "integer":
    case "time":
      return Number.isSafeInteger(value) ? (value as number) + 0 : undefined;
    case "float":
      return typeof value === "bigint" || Number.isFinite(value) ? Number(value) : undefined;
    case "boolean":
      return typeof value === "boolean" ? value : undefined;
    case "reference":
      return idOf(value, type.target);
    case "enum":
      if (typeof value !== "string") return undefined;
      return type.values.includes(value)
        ? value
        : type.values.find((each) => enumKey(each) === enumKey(value));
    case "list":
      if (!Array.isArray(value)) return undefined;
      return Array.from(value, (item, i) => checked(type.item, item, `${place}[${i}]`, extras));
    case "record":
      if (value instanceof RecordValue) return value.model === type.model ? value.data : undefined;
      return isMap(value) ? checkedData(type.model, value, place, extras) : undefined;
  }
}

/** The value as the field holds it, or an error that names `place` and what it takes. */
export function checked(type: Field, value: unknown, place: string, extras: Extras = "refused"): unknown {
  if (type.optional && (value === undefined || value === null)) return undefined;
  const result = converted(type, value, place, extras);
  if (result === undefined) throw new Error(`${place} takes ${takes(type)}, not ${describe(value)}`);
  return result;
}

export function checkedId(value: unknown, place: string): number {
  return checked(STAMPS.id, value, place) as number;
}

/** What a field holds until it is set. */
export function startOf(type: Field): unknown {
  if (type.optional) return undefined;
  if (type.default !== undefined) return checked(type, type.default, "The default");
  if (type.kind === "record") return blankOf(type.model);
  if (type.kind === "enum") return type.values[0];
  if (type.kind === "list") return [];
  if (type.kind === "boolean") return false;
  return type.kind === "text" ? "" : 0;
}

interface Layout {
  /** Every field, the stamps first. */
  readonly types: ReadonlyMap<string, Field>;
  readonly blank: Data;
}

const layouts = new WeakMap<ModelDefinition, Layout>();

function layoutOf(model: ModelDefinition): Layout {
  let layout = layouts.get(model);
  if (!layout) {
    const entries = Object.entries({ ...STAMPS, ...model.fields });
    const blank = Object.fromEntries(entries.map(([key, type]) => [key, startOf(type)])) as Data;
    layout = { types: new Map(entries), blank };
    layouts.set(model, layout);
  }
  return layout;
}

export function blankOf(model: ModelDefinition): Data {
  return layoutOf(model).blank;
}

export function typesOf(model: ModelDefinition): ReadonlyMap<string, Field> {
  return layoutOf(model).types;
}

/** A whole record from a plain object. A field that the object lacks gets its default. */
export function checkedData(
  model: ModelDefinition,
  given: Readonly<Record<string, unknown>>,
  place: string,
  extras: Extras,
): Data {
  const { types, blank } = layoutOf(model);
  const data: Record<string, unknown> = { ...blank };
  for (const key in given) {
    const type = types.get(key);
    if (type) data[key] = checked(type, given[key], `${place}.${key}`, extras);
    else if (extras === "refused" || key === "__proto__") throw noSuchField(model, key);
    else data[key] = given[key];
  }
  return data as Data;
}
