import { type Kysely, sql } from "kysely";
import type { Address } from "./address.js";
import type { Schema } from "./schema.js";
import { StoreError } from "./store-error.js";

export interface VersionTables {
  rhaiway_schemas: { name: string; version: number };
}

/** Any number that other programs are unlikely to lock: "rhai" in ASCII. */
const MIGRATION_LOCK = 0x72686169;

/** Its version is that of the store's own conventions, so that a later release can turn this one away. */
export const STORE_SCHEMA: Schema = {
  name: "store",
  migrations: [
    (database) =>
      database.schema
        .createTable("rhaiway_schemas")
        .addColumn("name", "text", (column) => column.primaryKey())
        .addColumn("version", "integer", (column) => column.notNull())
        .execute(),
  ],
};

async function versionOf(database: Kysely<VersionTables>, address: Address, schema: Schema): Promise<number> {
  const table =
    address.dialect === "sqlite"
      ? sql`select 1 from sqlite_master where name = 'rhaiway_schemas'`
      : sql`select 1 from pg_tables where tablename = 'rhaiway_schemas' and schemaname = current_schema()`;
  if ((await table.execute(database)).rows.length === 0) return 0;
  const { version = 0 } =
    (await database
      .selectFrom("rhaiway_schemas")
      .select("version")
      .where("name", "=", schema.name)
      .executeTakeFirst()) ?? {};
  if (version <= schema.migrations.length) return version;
  throw new StoreError(
    "newer",
    `The database ${address.name} is from a newer version of Rhaiway: its '${schema.name}' tables are at version ${version}, and this one knows ${schema.migrations.length}. Upgrade Rhaiway`,
  );
}

/** Applies the missing steps, all or none. A database that is up to date is only read, so it may be read-only. */
export async function migrate(
  database: Kysely<VersionTables>,
  address: Address,
  schema: Schema,
): Promise<void> {
  const { name, migrations } = schema;
  if ((await versionOf(database, address, schema)) === migrations.length) return;
  await database.transaction().execute(async (transaction) => {
    // On SQLite the transaction is the lock.
    if (address.dialect === "postgres")
      await sql`select pg_advisory_xact_lock(${MIGRATION_LOCK})`.execute(transaction);
    for (const step of migrations.slice(await versionOf(transaction, address, schema)))
      await step(transaction as unknown as Kysely<unknown>, address.dialect);
    await transaction
      .insertInto("rhaiway_schemas")
      .values({ name, version: migrations.length })
      .onConflict((conflict) => conflict.column("name").doUpdateSet({ version: migrations.length }))
      .execute();
  });
}
