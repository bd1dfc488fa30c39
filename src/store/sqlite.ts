import { chmodSync, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type Database from "better-sqlite3";
import {
  CompiledQuery,
  type DatabaseConnection,
  type Dialect,
  type Driver,
  type QueryResult,
  SqliteAdapter,
  SqliteIntrospector,
  SqliteQueryCompiler,
  type TransactionSettings,
} from "kysely";
import { driverFailure, StoreError } from "./store-error.js";

const MOST_PREPARED = 200;
const LONGEST_PAUSE_MS = 25;

const FAILURES = [
  [/^SQLITE_(BUSY|LOCKED|PROTOCOL)/, "locked"],
  [/^(SQLITE_READONLY|EROFS)/, "read-only"],
  [/^(SQLITE_FULL|ENOSPC|EDQUOT)/, "full"],
  [/^SQLITE_(CORRUPT|NOTADB)/, "corrupt"],
  [/^(SQLITE_(CANTOPEN|IOERR|PERM)|E[A-Z]+$)/, "unavailable"],
] as const;

function failureOf(file: string, error: unknown): StoreError {
  const { code = "" } = error as NodeJS.ErrnoException;
  return driverFailure(file, FAILURES.find(([pattern]) => pattern.test(code))?.[1] ?? "refused", error);
}

/** Our own folder ignores itself, so that no `git add` takes the records along. */
function makeFolder(folder: string): void {
  const isNew = mkdirSync(folder, { recursive: true }) !== undefined;
  if (isNew && basename(folder) === ".rhaiway") writeFileSync(join(folder, ".gitignore"), "*\n");
}

/** It may come to hold passwords' hashes. This goes by path, since closing a descriptor would drop other threads' locks. */
function makePrivate(file: string): void {
  try {
    chmodSync(file, 0o600);
  } catch {
    // Some file systems have no modes.
  }
}

async function loadDriver(): Promise<typeof Database> {
  try {
    const { default: Sqlite } = await import("better-sqlite3");
    // The native part is loaded with the first database.
    new Sqlite(":memory:").close();
    return Sqlite;
  } catch (cause) {
    throw new StoreError(
      "unavailable",
      "SQLite needs the package better-sqlite3, which is missing or was not built for this Node. Run `npm install better-sqlite3@12` and allow its install script, or use a postgres:// database",
      { cause },
    );
  }
}

/** One connection, which its users take in turns. */
class SqliteDriver implements Driver, DatabaseConnection {
  #database!: Database.Database;
  readonly #prepared = new Map<string, Database.Statement>();
  readonly #waiting: (() => void)[] = [];
  #isTaken = false;

  constructor(
    private readonly file: string,
    private readonly lockTimeoutMs: number,
  ) {}

  async init(): Promise<void> {
    const Sqlite = await loadDriver();
    try {
      const isNew = this.file !== ":memory:" && !existsSync(this.file);
      if (isNew) makeFolder(dirname(this.file));
      // SQLite's own wait for a lock would stop the event loop, and with it a holder in this process.
      this.#database = new Sqlite(this.file, { timeout: 0 });
      if (isNew) makePrivate(this.file);
    } catch (error) {
      throw failureOf(this.file, error);
    }
    try {
      await this.#perform("pragma journal_mode = wal").catch((error: StoreError) => {
        if (error.code !== "read-only") throw error;
      });
      // A commit that was reported must outlive a power cut.
      await this.#perform("pragma synchronous = full");
    } catch (error) {
      this.#database.close();
      throw error;
    }
  }

  async acquireConnection(): Promise<DatabaseConnection> {
    if (this.#isTaken) await new Promise<void>((resolve) => this.#waiting.push(resolve));
    this.#isTaken = true;
    return this;
  }

  async releaseConnection(): Promise<void> {
    const next = this.#waiting.shift();
    this.#isTaken = next !== undefined;
    next?.();
  }

  /** A writer takes the lock at once: one that has already read cannot wait for it. */
  async beginTransaction(_: DatabaseConnection, { accessMode }: TransactionSettings): Promise<void> {
    await this.#perform(accessMode === "read only" ? "begin" : "begin immediate");
  }

  async commitTransaction(): Promise<void> {
    await this.#perform("commit");
  }

  /** After some errors, such as a full disk, SQLite has rolled back by itself. */
  async rollbackTransaction(): Promise<void> {
    if (this.#database.inTransaction) await this.#perform("rollback");
  }

  async destroy(): Promise<void> {
    await this.acquireConnection();
    this.#database.close();
    await this.releaseConnection();
  }

  async executeQuery<Row>({ sql, parameters }: CompiledQuery): Promise<QueryResult<Row>> {
    for (let deadline: number | undefined, pauseMs = 1; ; pauseMs = Math.min(2 * pauseMs, LONGEST_PAUSE_MS)) {
      try {
        const statement = this.#prepare(sql);
        if (statement.reader) return { rows: statement.all(parameters) as Row[] };
        return { rows: [], numAffectedRows: BigInt(statement.run(parameters).changes) };
      } catch (error) {
        const failure = failureOf(this.file, error);
        deadline ??= Date.now() + this.lockTimeoutMs;
        if (failure.code !== "locked" || Date.now() >= deadline) throw failure;
      }
      await sleep(pauseMs * (0.5 + Math.random()));
    }
  }

  streamQuery(): never {
    throw new TypeError("A store does not stream: read in pages");
  }

  #perform(sql: string): Promise<unknown> {
    return this.executeQuery(CompiledQuery.raw(sql));
  }

  #prepare(sql: string): Database.Statement {
    let statement = this.#prepared.get(sql);
    if (statement) return statement;
    statement = this.#database.prepare(sql);
    if (this.#prepared.size >= MOST_PREPARED) this.#prepared.clear();
    this.#prepared.set(sql, statement);
    return statement;
  }
}

export function sqliteDialect(file: string, lockTimeoutMs: number): Dialect {
  return {
    createDriver: () => new SqliteDriver(file, lockTimeoutMs),
    createAdapter: () => new SqliteAdapter(),
    createQueryCompiler: () => new SqliteQueryCompiler(),
    createIntrospector: (database) => new SqliteIntrospector(database),
  };
}
