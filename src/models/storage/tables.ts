import { type ColumnDefinitionBuilder, type Kysely, sql } from "kysely";
import type { Dialect, Schema, Store } from "../../store/index.js";

export interface RecordRow {
  context: string;
  model: string;
  id: number;
  /** Random, and new at each write. A count would start again for a record that is deleted and saved anew. */
  revision: number;
  created_at: number;
  updated_at: number;
  /** The fields, as `JSON.stringify` writes them. Filters compare parts of this text. */
  data: string;
}

export interface Tables {
  rhaiway_records: RecordRow;
  rhaiway_counters: { context: string; model: string; last_id: number };
  /** The model is "" for a whole context, and the id 0 for a whole model. */
  rhaiway_grants: { context: string; caller: string; model: string; id: number; level: "read" | "write" };
}

/** The tables, or a transaction on them. */
export type Database = Kysely<Tables>;

export interface Connection {
  readonly database: Database;
  readonly dialect: Dialect;
}

const required = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder => column.notNull();

async function createTables({ schema }: Kysely<unknown>, dialect: Dialect): Promise<void> {
  // Byte order on both, whatever the server's locale.
  const name = dialect === "postgres" ? sql`text collate "C"` : sql`text`;
  const table = (title: string) =>
    schema
      .createTable(title)
      .addColumn("context", name, required)
      .addColumn("model", name, required)
      .modifyEnd(dialect === "sqlite" ? sql`without rowid` : sql``);
  await table("rhaiway_records")
    .addColumn("id", "bigint", required)
    .addColumn("revision", "bigint", required)
    .addColumn("created_at", "bigint", required)
    .addColumn("updated_at", "bigint", required)
    .addColumn("data", "text", required)
    .addPrimaryKeyConstraint("rhaiway_records_key", ["context", "model", "id"])
    .execute();
  await table("rhaiway_counters")
    .addColumn("last_id", "bigint", required)
    .addPrimaryKeyConstraint("rhaiway_counters_key", ["context", "model"])
    .execute();
  await table("rhaiway_grants")
    .addColumn("caller", name, required)
    .addColumn("id", "bigint", required)
    .addColumn("level", "text", required)
    .addPrimaryKeyConstraint("rhaiway_grants_key", ["context", "caller", "model", "id"])
    .execute();
}

const RECORDS: Schema = { name: "records", migrations: [createTables] };

export async function connect(store: Store): Promise<Connection> {
  return { database: await store.use<Tables>(RECORDS), dialect: store.dialect };
}
