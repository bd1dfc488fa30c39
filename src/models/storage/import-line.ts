import type { ModelDefinition } from "../definitions/definition.js";
import { field, STAMPS } from "../definitions/field.js";
import { isMap } from "../definitions/record.js";
import { checked, checkedData, checkedId, describe, quoted } from "../definitions/values.js";
import { checkedName, type Grant, isLevel, WHOLE_CONTEXT, WHOLE_MODEL } from "./access.js";
import { now } from "./clock.js";
import type { Shelf } from "./reading.js";
import { textOf } from "./rows.js";
import type { RecordRow } from "./tables.js";

/** What one line of an export says. */
export type Entry =
  | {
      readonly kind: "record";
      readonly row: Omit<RecordRow, "revision">;
      readonly definition: ModelDefinition;
    }
  | { readonly kind: "counter"; readonly shelf: Shelf; readonly lastId: number }
  | { readonly kind: "grant"; readonly context: string; readonly grant: Grant };

type Line = Readonly<Record<string, unknown>>;

const KEYS = {
  record: ["context", "model", "id", "created_at", "updated_at", "fields"],
  counter: ["context", "model", "last_id"],
  grant: ["context", "model", "id", "caller", "level"],
};

function parse(text: string): Line {
  if (text.startsWith("["))
    throw new Error("it begins a JSON array, but an import has one object a line. jq -c '.[]' converts it");
  let line: unknown;
  try {
    line = JSON.parse(text);
  } catch (error) {
    throw new Error(`it is not a whole JSON object (${(error as Error).message})`);
  }
  if (isMap(line)) return line;
  throw new Error(`each line must be one JSON object, not ${describe(line)}`);
}

function savedId(value: unknown): number {
  const id = checkedId(value, '"id"');
  if (id === 0) throw new Error('"id" cannot be 0');
  return id;
}

function recordEntry(line: Line, shelf: Shelf, models: ReadonlyMap<string, ModelDefinition>): Entry {
  const definition = models.get(shelf.model);
  if (!definition)
    throw new Error(
      `there is no model ${quoted(shelf.model)}. If it is your own, load its definition with --setup`,
    );
  const { fields, created_at = now(), updated_at = created_at } = line;
  if (!isMap(fields)) throw new Error(`"fields" must be an object, not ${describe(fields)}`);
  const stamp = Object.keys(STAMPS).find((key) => Object.hasOwn(fields, key));
  if (stamp) throw new Error(`"${stamp}" belongs beside "fields", not in it`);
  const row = {
    ...shelf,
    id: savedId(line.id),
    created_at: checked(STAMPS.created_at, created_at, '"created_at"') as number,
    updated_at: checked(STAMPS.updated_at, updated_at, '"updated_at"') as number,
    data: textOf(definition, checkedData(definition, fields, shelf.model, "refused")),
  };
  return { kind: "record", row, definition };
}

function grantOf({ caller, level, model, id }: Line): Grant {
  if (!isLevel(level)) throw new Error(`"level" must be "read" or "write", not ${describe(level)}`);
  return {
    caller: checkedName(caller, '"caller"'),
    level,
    model: model === undefined && id === undefined ? WHOLE_CONTEXT : checkedName(model, '"model"'),
    id: id === undefined ? WHOLE_MODEL : savedId(id),
  };
}

/** Checks a line as strictly as a script's save, or throws what is wrong with it. */
export function entryOf(text: string, models: ReadonlyMap<string, ModelDefinition>): Entry {
  const line = parse(text);
  const kind = "caller" in line ? "grant" : "last_id" in line ? "counter" : "record";
  const unknown = Object.keys(line).find((key) => !KEYS[kind].includes(key));
  if (unknown !== undefined)
    throw new Error(`a ${kind} has no key ${quoted(unknown)}. Its keys are ${KEYS[kind].join(", ")}`);
  const context = checkedName(line.context, '"context"');
  if (kind === "grant") return { kind, context, grant: grantOf(line) };
  const shelf = { context, model: checkedName(line.model, '"model"') };
  if (kind === "record") return recordEntry(line, shelf, models);
  // A reservation may have taken a counter past the highest id.
  return { kind, shelf, lastId: checked(field.integer(), line.last_id, '"last_id"') as number };
}
