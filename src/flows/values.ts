import { Engine, t } from "../engine/index.js";
import { decodeAsData, decodeForScript, type TypedJson } from "../jobs/index.js";
import type { TypedValues } from "./run.js";

/** The mark of a typed value, such as `$float`. */
export function markOf(json: TypedJson): string | undefined {
  if (typeof json !== "object" || json === null || Array.isArray(json)) return undefined;
  const keys = Object.keys(json);
  return keys.length === 1 && keys[0].startsWith("$") ? keys[0] : undefined;
}

/** The entries of a map, or nothing for any other value. */
export function entriesOf(json: TypedJson): TypedValues | undefined {
  if (typeof json !== "object" || json === null || Array.isArray(json)) return undefined;
  const mark = markOf(json);
  if (!mark) return json as TypedValues;
  return mark === "$map" ? (json as { $map: TypedValues }).$map : undefined;
}

/** Entries as one value. */
export function mapOf(entries: TypedValues): TypedJson {
  return markOf(entries) ? { $map: entries } : entries;
}

export function asData(entries: TypedValues): Record<string, unknown> {
  return decodeAsData(mapOf(entries)) as Record<string, unknown>;
}

let printer: Engine | undefined;

/** @internal A value as Rhai's `debug` shows it. */
export function showValue(json: TypedJson): string {
  printer ??= new Engine({ standardLibrary: false });
  return printer.eval("value", { variables: { value: decodeForScript(json) }, as: t.dynamic }).toDebug();
}
