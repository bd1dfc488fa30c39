import { type CompiledQuery, type RawBuilder, type SqlBool, sql } from "kysely";
import type { Dialect } from "../../store/index.js";
import { STAMPS } from "../definitions/field.js";
import { startOf } from "../definitions/values.js";
import { ROW_COLUMNS, type Row } from "./rows.js";
import { type Condition, holds, type Selection } from "./selection.js";
import type { Connection, Database } from "./tables.js";

/** The records of one model in one context. Every query names both. */
export interface Shelf {
  readonly context: string;
  readonly model: string;
}

function rowsOn(database: Database, { context, model }: Shelf) {
  return database
    .selectFrom("rhaiway_records")
    .select(ROW_COLUMNS)
    .where("context", "=", context)
    .where("model", "=", model);
}

/** Building this query takes longer than SQLite needs to answer it, so it is built once. */
const byId: Partial<Record<Dialect, CompiledQuery<Row>>> = {};

export async function readRow(
  { database, dialect }: Connection,
  shelf: Shelf,
  id: number,
): Promise<Row | undefined> {
  byId[dialect] ??= rowsOn(database, shelf).where("id", "=", id).compile();
  const { rows } = await database.executeQuery<Row>({
    ...byId[dialect],
    parameters: [shelf.context, shelf.model, id],
  });
  return rows[0];
}

/** PostgreSQL refuses to look into JSON that has a NUL. These replace it on both sides, and keep texts distinct. */
const NUL_ESCAPES = [
  ["\\u0001", "\\u0001\\u0001"],
  ["\\u0000", "\\u0001\\u0002"],
];

interface JsonTerms {
  /** The JSON text of a field, or NULL if the record lacks it. */
  readonly stored: RawBuilder<unknown>;
  /** Whether that, as an array, holds the value. NULL or false if the record lacks it. */
  readonly contains: RawBuilder<SqlBool>;
  readonly wanted: string;
}

function sqliteTerms(key: string, wanted: string): JsonTerms {
  const path = `$."${key}"`;
  return {
    stored: sql`(data -> ${path})`,
    contains: sql`exists (select 1 from json_each(data, ${path}) as item where data -> item.fullkey = ${wanted})`,
    wanted,
  };
}

function postgresTerms(key: string, text: string): JsonTerms {
  const data = NUL_ESCAPES.reduce((inner, [from, to]) => sql`replace(${inner}, ${from}, ${to})`, sql`data`);
  const wanted = NUL_ESCAPES.reduce((inner, [from, to]) => inner.replaceAll(from, to), text);
  const stored = sql`(${data}::json -> ${key}::text)::text`;
  return { stored, contains: sql`${stored}::jsonb @> ${wanted}::jsonb`, wanted };
}

function clauseOf(dialect: Dialect, condition: Condition): RawBuilder<SqlBool> {
  const { key, type, value } = condition;
  if (Object.hasOwn(STAMPS, key)) return sql`${sql.ref(key)} = ${value}`;
  const termsOf = dialect === "sqlite" ? sqliteTerms : postgresTerms;
  const { stored, contains, wanted } = termsOf(key, JSON.stringify(value ?? null));
  const matches = type.kind === "list" ? contains : sql<SqlBool>`${stored} = ${wanted}`;
  // A record that lacks the field reads as its default, so it must be found by that.
  return holds(condition, startOf(type)) ? sql`(${matches} or ${stored} is null)` : matches;
}

/** In id order. With `ids`, only those. */
export function readRows(
  { database, dialect }: Connection,
  shelf: Shelf,
  { conditions, after, limit }: Selection,
  ids: readonly number[] | undefined,
): Promise<Row[]> {
  let query = rowsOn(database, shelf).where("id", ">", after);
  for (const condition of conditions) query = query.where(clauseOf(dialect, condition));
  // As literals, since there may be more of them than a statement can have parameters.
  if (ids) query = query.where(sql<SqlBool>`id in (${sql.join(ids.map((id) => sql.lit(id)))})`);
  return query.orderBy("id").limit(limit).execute();
}
