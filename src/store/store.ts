import { Kysely } from "kysely";
import { addressOf, DEFAULT_URL } from "./address.js";
import { migrate, STORE_SCHEMA, type VersionTables } from "./migrate.js";
import { postgresDialect } from "./postgres.js";
import type { Schema } from "./schema.js";
import { sqliteDialect } from "./sqlite.js";

export interface StoreOptions {
  /** How long to wait for a lock that another process holds. By default 10 s. */
  readonly lockTimeoutMs?: number;
}

export type Dialect = "sqlite" | "postgres";

/** An open database. Its failures are `StoreError`s. */
export interface Store {
  readonly dialect: Dialect;
  close(): Promise<void>;
  /** @internal Migrates a schema's tables, and gives the means to query them. All schemas share their transactions. */
  use<Tables>(schema: Schema): Promise<Kysely<Tables>>;
  /** @internal For a thread to open the same database. It is a function so that logging a store shows no password. */
  address?(): string;
}

/** Opens `sqlite:<file>`, `sqlite::memory:` or `postgres://…`. */
export async function openStore(
  url: string = DEFAULT_URL,
  { lockTimeoutMs = 10_000 }: StoreOptions = {},
): Promise<Store> {
  if (!(lockTimeoutMs >= 0 && lockTimeoutMs < 2 ** 31))
    throw new TypeError("The option 'lockTimeoutMs' must be a number of milliseconds");
  const address = addressOf(url);
  const database = new Kysely<VersionTables>({
    dialect:
      address.dialect === "sqlite"
        ? sqliteDialect(address.file, lockTimeoutMs)
        : postgresDialect(address.url, address.name, lockTimeoutMs),
  });
  const current = new WeakSet<Schema>();
  const store: Store = {
    dialect: address.dialect,
    async use<Tables>(schema: Schema) {
      if (!current.has(schema)) await migrate(database, address, schema);
      current.add(schema);
      return database as unknown as Kysely<Tables>;
    },
    close: () => database.destroy(),
    address: () => url,
  };
  try {
    await store.use(STORE_SCHEMA);
    return store;
  } catch (error) {
    await store.close();
    throw error;
  }
}
