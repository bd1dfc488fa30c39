import { randomInt } from "node:crypto";
import type { ModelDefinition } from "../definitions/definition.js";
import type { Data } from "../definitions/record.js";
import { checkedData } from "../definitions/values.js";
import type { RecordRow } from "./tables.js";

/** A record within its context and model. */
export type Row = Omit<RecordRow, "context" | "model">;

export const ROW_COLUMNS = ["id", "revision", "created_at", "updated_at", "data"] as const;

/** In UTF-16 code units of JSON. */
export const LARGEST_RECORD = 2 ** 26;

export function newRevision(): number {
  return randomInt(2 ** 48 - 1);
}

export function textOf({ name }: ModelDefinition, data: Data): string {
  // JSON leaves out what is undefined, and this copy is several times faster than one with a rest pattern.
  const text = JSON.stringify({ ...data, id: undefined, created_at: undefined, updated_at: undefined });
  if (text.length <= LARGEST_RECORD) return text;
  throw new Error(`This ${name} is too large: a record holds at most ${LARGEST_RECORD} characters as JSON`);
}

export function dataOf(model: ModelDefinition, { id, created_at, updated_at, data }: Row): Data {
  try {
    return Object.assign(checkedData(model, JSON.parse(data), model.name, "kept"), {
      id,
      created_at,
      updated_at,
    });
  } catch (error) {
    throw new Error(`The stored ${model.name} ${id} does not fit its model: ${(error as Error).message}`);
  }
}
