import { Dynamic } from "../../engine/index.js";
import type { ModelDefinition } from "../definitions/definition.js";
import { type Field, field } from "../definitions/field.js";
import { type Data, isMap, RecordValue } from "../definitions/record.js";
import { describe, typesOf } from "../definitions/values.js";

const FLOAT = field.float();

/** How a record is written out. */
interface Notation {
  readonly unset: string;
  readonly comma: string;
  entry(key: string, value: string): string;
  record(name: string, entries: string): string;
}

const JSON_TEXT: Notation = {
  unset: "null",
  comma: ",",
  entry: (key, value) => `"${key}":${value}`,
  record: (_, entries) => `{${entries}}`,
};

const PRINTED: Notation = {
  unset: "()",
  comma: ", ",
  entry: (key, value) => `${key}: ${value}`,
  record: (name, entries) => `${name} { ${entries} }`,
};

function valueText(notation: Notation, type: Field, value: unknown): string {
  if (value === undefined) return notation.unset;
  if (type.kind === "record") return recordText(notation, type.model, value as Data);
  if (type.kind === "list")
    return `[${(value as unknown[]).map((item) => valueText(notation, type.item, item)).join(notation.comma)}]`;
  const text = JSON.stringify(value);
  // With its point, a whole float is still a float to `parse_json`.
  return type.kind === "float" && /^-?\d+$/.test(text) ? `${text}.0` : text;
}

function recordText(notation: Notation, model: ModelDefinition, data: Data): string {
  const entries = Array.from(typesOf(model), ([key, type]) =>
    notation.entry(key, valueText(notation, type, data[key])),
  );
  return notation.record(model.name, entries.join(notation.comma));
}

export function printed({ model, data }: RecordValue): string {
  return recordText(PRINTED, model, data);
}

/** Any value of a script, in its exact form, as JSON, with the records in it. */
export function jsonOf(value: unknown): string {
  if (value instanceof RecordValue) return recordText(JSON_TEXT, value.model, value.data);
  if (value === undefined) return "null";
  if (typeof value === "bigint") return String(value);
  if (Array.isArray(value) || value instanceof Uint8Array) return `[${Array.from(value, jsonOf).join(",")}]`;
  if (isMap(value)) {
    const entries = Object.entries(value).map(([key, part]) => `${JSON.stringify(key)}:${jsonOf(part)}`);
    return `{${entries.join(",")}}`;
  }
  if (value instanceof Dynamic) {
    if (value.type === "decimal") return value.toString();
    if (value.type === "f64" && Number.isFinite(value.value)) return valueText(JSON_TEXT, FLOAT, value.value);
    if (value.type === "f64" || value.type === "char") return JSON.stringify(value.value);
  }
  if (typeof value === "object" || typeof value === "function")
    throw new Error(`JSON has no form for ${describe(value)}`);
  return JSON.stringify(value);
}
