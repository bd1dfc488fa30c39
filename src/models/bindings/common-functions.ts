import { isDeepStrictEqual } from "node:util";
import { type Engine, Module, t } from "../../engine/index.js";
import { field } from "../definitions/field.js";
import { RecordValue } from "../definitions/record.js";
import { checked } from "../definitions/values.js";
import { now } from "../storage/clock.js";
import { identityOf } from "../storage/unit-of-work.js";
import { jsonOf, printed } from "./record-text.js";

const PURE = { pure: true };

function formatTimestamp(given: unknown): string {
  const date = new Date(1000 * (checked(field.time(), given, "format_timestamp") as number));
  const year = date.getUTCFullYear();
  if (!(year >= 0 && year <= 9999))
    throw new Error(`format_timestamp takes Unix seconds within the years 0 to 9999, not ${given}`);
  return `${date.toISOString().slice(0, 19).replace("T", " ")} UTC`;
}

function areEqual(a: RecordValue, b: RecordValue): boolean {
  return a.model === b.model && isDeepStrictEqual(a.data, b.data);
}

/** What scripts get whichever models there are. */
export function registerCommonFunctions(engine: Engine): void {
  const record = t.instance(RecordValue);
  engine
    .registerFn("timestamp_now", [], t.int, now)
    .registerFn("format_timestamp", [t.any], t.string, formatTimestamp, PURE)
    .registerFn("json_encode", [t.dynamic], t.string, (value) => jsonOf(value.exact), PURE)
    .registerFn("to_json", [record], t.string, jsonOf, PURE)
    .registerFn("to_string", [record], t.string, printed, PURE)
    .registerFn("==", [record, record], t.bool, areEqual, PURE)
    .registerFn("!=", [record, record], t.bool, (a, b) => !areEqual(a, b), PURE)
    .registerGlobalModule(
      new Module()
        .setRunVar("CALLER_ID", (tag) => identityOf(tag).callerId)
        .setRunVar("CONTEXT_ID", (tag) => identityOf(tag).contextId),
    );
}
