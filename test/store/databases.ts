import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll } from "vitest";
import { hasPostgres, type Postgres, startPostgres } from "../postgres.js";

export interface Databases {
  readonly dialect: "sqlite" | "postgres";
  /** The address of a new, empty database. */
  create(): Promise<string>;
}

/** SQLite, and PostgreSQL where it is installed, for the tests of one file. */
export function bothDatabases(): Databases[] {
  let folder: string;
  let server: Postgres;
  let count = 0;
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "rhaiway-sqlite-"));
    if (hasPostgres) server = await startPostgres();
  });
  afterAll(async () => {
    await server?.stop();
    rmSync(folder, { recursive: true, force: true });
  });
  const sqlite: Databases = {
    dialect: "sqlite",
    create: async () => `sqlite:${join(folder, `${++count}.db`)}`,
  };
  return hasPostgres ? [sqlite, { dialect: "postgres", create: () => server.createDatabase() }] : [sqlite];
}
