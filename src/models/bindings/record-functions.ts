import { t } from "../../engine/index.js";
import type { Method, ModelDefinition } from "../definitions/definition.js";
import type { Field } from "../definitions/field.js";
import { singularOf } from "../definitions/naming.js";
import { appended, type Data, type RecordValue, recordOf } from "../definitions/record.js";
import { checked, checkedData, typesOf } from "../definitions/values.js";

/** A function or a property whose first argument is a record. */
export interface RecordFunction {
  readonly name: string;
  readonly form: "call" | "getter" | "setter";
  /** The names of the arguments after the record. */
  readonly params: readonly string[];
  readonly changes: boolean;
  apply(record: RecordValue, ...args: unknown[]): unknown;
}

/** Saving sets these. */
const READ_ONLY = ["created_at", "updated_at"];

function forScript(type: Field, value: unknown): unknown {
  if (value === undefined) return undefined;
  if (type.kind === "float") return t.float.of(value as number);
  if (type.kind === "record") return recordOf(type.model, value as Data);
  return type.kind === "list" ? (value as unknown[]).map((item) => forScript(type.item, item)) : value;
}

function change(record: RecordValue, key: string, value: unknown): RecordValue {
  const data: Record<string, unknown> = { ...record.data };
  data[key] = value;
  record.data = data as Data;
  return record;
}

function readers(model: string, key: string, type: Field): RecordFunction[] {
  const reader = { params: [], changes: false, apply: ({ data }: RecordValue) => forScript(type, data[key]) };
  return [
    { ...reader, name: key, form: "getter" },
    { ...reader, name: `get_${key}`, form: "call" },
    { ...reader, name: `get_${model}_${key}`, form: "call" },
  ];
}

function writers(model: string, key: string, type: Field): RecordFunction[] {
  const place = `${model}.${key}`;
  const writer = {
    params: ["value"],
    changes: true,
    apply: (record: RecordValue, value: unknown) => change(record, key, checked(type, value, place)),
  };
  return [
    { ...writer, name: key, form: "setter" },
    ...[key, `with_${key}`, `set_${key}`].map((name): RecordFunction => ({ ...writer, name, form: "call" })),
  ];
}

export function appenderName(key: string, type: Field): string | undefined {
  return type.kind === "list" ? `add_${type.singular ?? singularOf(key)}` : undefined;
}

function appenders(model: string, key: string, type: Field): RecordFunction[] {
  if (type.kind !== "list") return [];
  const place = `An item of ${model}.${key}`;
  const apply = (record: RecordValue, item: unknown): RecordValue =>
    change(record, key, appended((record.data[key] as unknown[]) ?? [], checked(type.item, item, place)));
  return [{ name: appenderName(key, type) as string, form: "call", params: ["item"], changes: true, apply }];
}

/** A copy that a method may change. Unlike `structuredClone`, it keeps a record that is listed twice apart. */
function changeable<T>(value: T): T {
  if (Array.isArray(value)) return value.map(changeable) as T;
  if (typeof value !== "object" || value === null) return value;
  const copy = { ...value };
  for (const key in copy) copy[key] = changeable(copy[key]);
  return copy;
}

function ownMethod(model: ModelDefinition, name: string, method: Method): RecordFunction {
  const params = Object.entries(method.params);
  const apply = (record: RecordValue, ...given: unknown[]): unknown => {
    const args = params.map(([param, type], i) => [
      param,
      changeable(checked(type, given[i], `The argument ${param} of ${name}`)),
    ]);
    const draft = changeable(record.data);
    const result = method.run(draft, Object.fromEntries(args));
    record.data = checkedData(model, draft, model.name, "kept");
    return result === undefined || result === draft ? record : result;
  };
  return { name, form: "call", params: params.map(([param]) => param), changes: true, apply };
}

/** Every spelling for a model's fields, and its methods. Of two alike the later wins, so a method comes last. */
export function recordFunctions(model: ModelDefinition): RecordFunction[] {
  return [
    ...[...typesOf(model)].flatMap(([key, type]) => [
      ...readers(model.name, key, type),
      ...(READ_ONLY.includes(key) ? [] : writers(model.name, key, type)),
      ...appenders(model.name, key, type),
    ]),
    ...Object.entries(model.methods ?? {}).map(([name, method]) => ownMethod(model, name, method)),
  ];
}
