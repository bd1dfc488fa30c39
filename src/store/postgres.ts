import { type Dialect, PostgresDialect, type PostgresPool, type PostgresPoolClient } from "kysely";
import type { PoolClient } from "pg";
import { driverFailure, type StoreError } from "./store-error.js";

const CONNECT_TIMEOUT_MS = 10_000;

/** By SQLSTATE. */
const FAILURES = [
  [/^55P03/, "locked"],
  [/^(25006|42501)/, "read-only"],
  [/^53100/, "full"],
  [/^XX00[12]/, "corrupt"],
  [/^40(001|P01)/, "conflict"],
  [/^(08|28|3D|53|57P)/, "unavailable"],
] as const;

function failureOf(name: string, error: unknown): StoreError {
  const { code = "", severity } = error as { code?: string; severity?: string };
  // What has no severity comes from the network, not from the server.
  if (!severity) return driverFailure(name, "unavailable", error);
  return driverFailure(name, FAILURES.find(([pattern]) => pattern.test(code))?.[1] ?? "refused", error);
}

/* PostgreSQL's text cannot hold a NUL. It is stored as U+0001 and "0", and U+0001 itself as U+0001 and "1". */

function escaped(value: unknown): unknown {
  return typeof value === "string" ? value.replaceAll("\x01", "\x011").replaceAll("\0", "\x010") : value;
}

function unescaped(text: string): string {
  return text.includes("\x01") ? text.replaceAll("\x010", "\0").replaceAll("\x011", "\x01") : text;
}

function clientOf(client: PoolClient, name: string): PostgresPoolClient {
  const query = (sql: string, parameters: readonly unknown[]): Promise<unknown> =>
    client.query(sql, parameters.map(escaped)).catch((error) => {
      throw failureOf(name, error);
    });
  return { query, release: () => client.release() } as PostgresPoolClient;
}

async function openPool(url: string, name: string, lockTimeoutMs: number): Promise<PostgresPool> {
  const { default: pg } = await import("pg");
  const types = new pg.TypeOverrides();
  types.setTypeParser(pg.types.builtins.INT8, Number);
  types.setTypeParser(pg.types.builtins.TEXT, unescaped);
  const pool = new pg.Pool({
    connectionString: url,
    types,
    // To PostgreSQL, 0 means for ever.
    lock_timeout: Math.max(1, Math.ceil(lockTimeoutMs)),
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    allowExitOnIdle: true,
  });
  // A lost connection fails the query that needs it. Unheard, its event would end the process.
  const ignore = (): void => {};
  pool.on("error", ignore).on("connect", (client) => client.on("error", ignore));
  return {
    async connect() {
      try {
        return clientOf(await pool.connect(), name);
      } catch (error) {
        throw driverFailure(name, "unavailable", error);
      }
    },
    end: () => pool.end(),
  };
}

export function postgresDialect(url: string, name: string, lockTimeoutMs: number): Dialect {
  return new PostgresDialect({ pool: () => openPool(url, name, lockTimeoutMs) });
}
