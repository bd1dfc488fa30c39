import { type SqlBool, sql } from "kysely";
import { WHOLE_CONTEXT, WHOLE_MODEL } from "./access.js";
import type { Database, Tables } from "./tables.js";

const PAGE_ROWS = 200;

/** Every row of a table in the order of its key, a page at a time. */
async function* pagesOf<Name extends keyof Tables>(
  database: Database,
  table: Name,
  key: readonly (keyof Tables[Name] & string)[],
  wanted = sql<SqlBool>`true`,
): AsyncGenerator<Tables[Name][]> {
  const columns = sql.join(key.map((column) => sql.ref(column)));
  for (let rest = sql<SqlBool>`true`; ; ) {
    const { rows } = await sql<Tables[Name]>`select * from ${sql.table(table)}
      where ${wanted} and ${rest} order by ${columns} limit ${PAGE_ROWS}`.execute(database);
    yield rows;
    if (rows.length < PAGE_ROWS) return;
    rest = sql`(${columns}) > (${sql.join(key.map((column) => rows[rows.length - 1][column]))})`;
  }
}

/** Only a counter that is ahead of its records says anything that they do not. */
const IS_AHEAD = sql<SqlBool>`not exists (select 1 from rhaiway_records as record
  where record.context = rhaiway_counters.context and record.model = rhaiway_counters.model
    and record.id >= rhaiway_counters.last_id)`;

/** Everything as JSON Lines, from one snapshot. It needs no definitions, so it misses no model. */
export async function* exportLines(database: Database): AsyncGenerator<string> {
  const snapshot = await database
    .startTransaction()
    .setIsolationLevel("repeatable read")
    .setAccessMode("read only")
    .execute();
  try {
    for await (const page of pagesOf(snapshot, "rhaiway_records", ["context", "model", "id"])) {
      for (const { context, model, id, created_at, updated_at, data } of page)
        yield `${JSON.stringify({ context, model, id, created_at, updated_at }).slice(0, -1)},"fields":${data}}`;
    }
    for await (const page of pagesOf(snapshot, "rhaiway_counters", ["context", "model"], IS_AHEAD))
      for (const { context, model, last_id } of page) yield JSON.stringify({ context, model, last_id });
    for await (const page of pagesOf(snapshot, "rhaiway_grants", ["context", "caller", "model", "id"])) {
      for (const { context, caller, level, model, id } of page) {
        const scope = { ...(model !== WHOLE_CONTEXT && { model }), ...(id !== WHOLE_MODEL && { id }) };
        yield JSON.stringify({ context, ...scope, caller, level });
      }
    }
  } finally {
    await snapshot.rollback().execute();
  }
}
