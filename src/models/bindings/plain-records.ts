import { Dynamic, Engine, t } from "../../engine/index.js";
import type { ModelDefinition } from "../definitions/definition.js";
import type { Field } from "../definitions/field.js";
import { type Data, isMap, RecordValue } from "../definitions/record.js";
import { typesOf } from "../definitions/values.js";

let converter: Engine | undefined;

function exactValue(type: Field | undefined, value: unknown): unknown {
  if (value === undefined) return value;
  if (type?.kind === "record") return exactData(type.model, value as Data);
  if (type?.kind === "list") return (value as unknown[]).map((item) => exactValue(type.item, item));
  if (type?.kind !== "float" || !Number.isInteger(value)) return value;
  converter ??= new Engine({ standardLibrary: false });
  return converter.eval("x", { variables: { x: t.float.of(value as number) }, as: t.dynamic });
}

/** As in the engine's exact form of any value, a whole float is a `Dynamic`, since a number would pass for an integer. */
function exactData(model: ModelDefinition, data: Data): object {
  const types = typesOf(model);
  return Object.fromEntries(
    Object.entries(data).map(([key, value]) => [key, exactValue(types.get(key), value)]),
  );
}

function replacingRecords(value: unknown, replace: (record: RecordValue) => object): unknown {
  if (value instanceof RecordValue) return replace(value);
  if (Array.isArray(value)) return value.map((item) => replacingRecords(item, replace));
  if (!isMap(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, part]) => [key, replacingRecords(part, replace)]),
  );
}

/**
 * A script's value with each record in it as a plain object of its own. A `Dynamic` keeps its records, so that it
 * can go back into a script, and has the plain objects in the exact form that leaves the process.
 */
export function withPlainRecords(value: unknown): unknown {
  if (!(value instanceof Dynamic)) return replacingRecords(value, ({ data }) => structuredClone(data));
  if (typeof value.raw !== "object") return value;
  const get = (): unknown =>
    replacingRecords(Reflect.get(Dynamic.prototype, "exact", value), ({ model, data }) =>
      exactData(model, data),
    );
  return Object.defineProperty(value, "exact", { get, configurable: true });
}
