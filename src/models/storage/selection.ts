import type { ModelDefinition } from "../definitions/definition.js";
import { type Field, innermost } from "../definitions/field.js";
import { type Data, isMap } from "../definitions/record.js";
import { checked, checkedId, describe, noSuchField, quoted, typesOf } from "../definitions/values.js";

/** The field equals the value or, if it is a list, holds it. */
export interface Condition {
  readonly key: string;
  readonly type: Field;
  readonly value: unknown;
}

/** What a list asks for. */
export interface Selection {
  readonly conditions: readonly Condition[];
  readonly after: number;
  readonly limit: number;
}

function mapOf(given: unknown, what: string): Readonly<Record<string, unknown>> {
  if (given === undefined || isMap(given)) return given ?? {};
  throw new Error(`${what}, not ${describe(given)}`);
}

function conditionOf(model: ModelDefinition, key: string, given: unknown): Condition {
  const type = typesOf(model).get(key);
  if (!type) throw noSuchField(model, key);
  const place = `${model.name}.${key}`;
  const compared = type.kind === "list" ? type.item : type;
  if (compared.kind === "list" || innermost(type).kind === "record")
    throw new Error(`A filter cannot look into ${place}, which holds whole records or lists`);
  return { key, type, value: checked(compared, given, `A filter on ${place}`) };
}

export function selectionOf(model: ModelDefinition, filter: unknown, options: unknown): Selection {
  const conditions = Object.entries(
    mapOf(filter, "The filter of a list is a map of fields and their values"),
  );
  const { limit, after, ...others } = mapOf(options, "The options of a list are a map with limit and after");
  const [unknown] = Object.keys(others);
  if (unknown !== undefined)
    throw new Error(`A list has no option ${quoted(unknown)}. There are limit and after`);
  if (limit !== undefined && !(Number.isSafeInteger(limit) && (limit as number) >= 0))
    throw new Error(`The option limit takes an integer from 0 up, not ${describe(limit)}`);
  return {
    conditions: conditions.map(([key, value]) => conditionOf(model, key, value)),
    after: after === undefined ? 0 : checkedId(after, "The option after"),
    limit: (limit as number | undefined) ?? Infinity,
  };
}

export function holds({ type, value }: Condition, held: unknown): boolean {
  return type.kind === "list" ? ((held as unknown[] | undefined)?.includes(value) ?? false) : held === value;
}

/** What the database would answer, for a record that is not there yet. */
export function selects({ conditions, after }: Selection, data: Data): boolean {
  return data.id > after && conditions.every((condition) => holds(condition, data[condition.key]));
}
