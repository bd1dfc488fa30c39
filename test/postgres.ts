import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, realpathSync, rmSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { afterAll, beforeAll } from "vitest";
import { findProgram } from "./programs.js";

const DEBIAN_FOLDER = "/usr/lib/postgresql";
/** PostgreSQL refuses to run as root. */
const NOBODY = 65534;

const initdb = findProgram({
  names: ["initdb"],
  debianPackage: "postgresql",
  folders: () =>
    existsSync(DEBIAN_FOLDER)
      ? readdirSync(DEBIAN_FOLDER).map((version) => join(DEBIAN_FOLDER, version, "bin"))
      : [],
});

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** Runs one statement as the server's administrator, past the store. */
export async function administer(url: string, sql: string): Promise<unknown[]> {
  const client = new pg.Client(url);
  await client.connect();
  return client
    .query(sql)
    .then(({ rows }) => rows)
    .finally(() => client.end());
}

/** A server of the test's own, with its files in `folder`. */
async function startPostgres(folder: string): Promise<{ url: string; stop(): Promise<unknown> }> {
  const user = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : undefined;
  if (user) chownSync(folder, user.uid, user.gid);
  const options = { ...user, cwd: folder, stdio: "ignore" } as const;
  const program = realpathSync(initdb as string);
  execFileSync(
    program,
    ["-D", "data", "-U", "test", "-A", "trust", "-E", "UTF8", "--no-locale", "-N"],
    options,
  );
  const port = await freePort();
  const settings = ["-D", "data", "-h", "127.0.0.1", "-p", `${port}`, "-k", "", "-F"];
  const server = spawn(join(dirname(program), "postgres"), settings, options);
  const exited = once(server, "exit");
  const url = `postgres://test@127.0.0.1:${port}`;
  while (!(await administer(`${url}/postgres`, "select 1").catch(() => false))) {
    if (server.exitCode !== null) throw new Error(`PostgreSQL ended with ${server.exitCode}`);
    await sleep(50);
  }
  const stop = (): Promise<unknown> => {
    server.kill("SIGQUIT");
    return exited;
  };
  return { url, stop };
}

export interface Databases {
  readonly dialect: "sqlite" | "postgres";
  /** The address of a new, empty database. */
  create(): Promise<string>;
}

/** SQLite, and PostgreSQL where it is installed, for the tests of one file. */
export function bothDatabases(): Databases[] {
  const folder = mkdtempSync(join(tmpdir(), "rhaiway-databases-"));
  let server: Awaited<ReturnType<typeof startPostgres>> | undefined;
  let count = 0;
  beforeAll(async () => {
    if (initdb) server = await startPostgres(folder);
  });
  afterAll(async () => {
    await server?.stop();
    rmSync(folder, { recursive: true, force: true });
  });
  const sqlite: Databases = {
    dialect: "sqlite",
    create: async () => `sqlite:${join(folder, `${++count}.db`)}`,
  };
  const postgres: Databases = {
    dialect: "postgres",
    async create() {
      const name = `test_${++count}`;
      await administer(`${server?.url}/postgres`, `create database ${name}`);
      return `${server?.url}/${name}`;
    },
  };
  return initdb ? [sqlite, postgres] : [sqlite];
}
