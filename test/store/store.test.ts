import {
  chmodSync,
  closeSync,
  existsSync,
  mkdtempSync,
  openSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { sql } from "kysely";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { type Migration, openStore, type Schema, type StoreOptions } from "../../src/store/index.js";
import { administer, freePort } from "../postgres.js";
import { bothDatabases } from "./databases.js";

interface Tables {
  notes: { id: number; body: string };
}

const createNotes: Migration = ({ schema }) =>
  schema.createTable("notes").addColumn("id", "bigint").addColumn("body", "text").execute();
const addNote: Migration = async (database) => {
  await sql`insert into notes values (0, 'first')`.execute(database);
};
const NOTES: Schema = { name: "notes", migrations: [createNotes] };
const LATER: Schema = { name: "notes", migrations: [createNotes, addNote] };

async function open(url: string, options?: StoreOptions) {
  const store = await openStore(url, options);
  onTestFinished(() => store.close());
  return store;
}

const notesAt = async (url: string, options?: StoreOptions) => (await open(url, options)).use<Tables>(NOTES);
const failure = (code: string, words: string) => ({
  name: "StoreError",
  code,
  message: expect.stringContaining(words),
});

function scratchFile(): string {
  const folder = mkdtempSync(join(tmpdir(), "rhaiway-store-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return join(folder, "test.db");
}

describe.each(bothDatabases())("on $dialect", ({ dialect, create }) => {
  test("any text and any safe integer come back as they went in", async () => {
    const database = await notesAt(await create());
    const unit = fc.constantFrom("\0", "\x01", "0", "1", "\\", "'", "\n", "é", "😀", "\\u0000", "$1", "?");
    const rows = fc.sample(fc.string({ unit }), 300).map((body, i) => ({ id: 2 ** 53 - 300 + i, body }));
    await database.insertInto("notes").values(rows).execute();
    expect(await database.selectFrom("notes").selectAll().orderBy("id").execute()).toEqual(rows);
  });

  test("each migration runs once, however many start together", async () => {
    const url = await create();
    const databases = await Promise.all(
      Array.from({ length: 6 }, async () => (await open(url)).use<Tables>(LATER)),
    );
    expect(await databases[0].selectFrom("notes").select("body").execute()).toEqual([{ body: "first" }]);
  });

  test("a migration that fails leaves the version before it", async () => {
    const store = await open(await create());
    const database = await store.use<Tables>(NOTES);
    const broken = {
      name: "notes",
      migrations: [...LATER.migrations, () => Promise.reject(new Error("no"))],
    };
    await expect(store.use(broken)).rejects.toThrow("no");
    await store.use(LATER);
    expect(await database.selectFrom("notes").selectAll().execute()).toHaveLength(1);
  });

  test("a newer database is refused", async () => {
    const url = await create();
    const database = await (await open(url)).use(LATER);
    await expect(notesAt(url)).rejects.toMatchObject(failure("newer", "from a newer version of Rhaiway"));
    await sql`update rhaiway_schemas set version = 99`.execute(database);
    await expect(openStore(url)).rejects.toMatchObject(failure("newer", "at version 99"));
  });

  test("a lock is waited for, but not for ever", async () => {
    const url = await create();
    const [holder, patient, hasty] = [
      await notesAt(url),
      await notesAt(url),
      await notesAt(url, { lockTimeoutMs: 30 }),
    ];
    await holder.insertInto("notes").values({ id: 1, body: "" }).execute();
    const held = await holder.startTransaction().execute();
    await held.updateTable("notes").set({ body: "held" }).execute();
    const waiting = patient.updateTable("notes").set({ body: "waited" }).execute();
    await expect(hasty.deleteFrom("notes").execute()).rejects.toMatchObject(
      failure("locked", "locked by another"),
    );
    await held.commit().execute();
    await waiting;
    expect(await hasty.selectFrom("notes").select("body").execute()).toEqual([{ body: "waited" }]);
  });

  test("a read-only database can be read, and says why it cannot be written", async () => {
    const url = await create();
    const first = await openStore(url);
    await first.use(LATER);
    await first.close();
    if (dialect === "postgres") {
      await administer(url, `alter database ${url.split("/").at(-1)} set default_transaction_read_only = on`);
    } else {
      // Permissions do not bind root, but SQLite never writes a file whose write version it does not know.
      const file = openSync(url.slice("sqlite:".length), "r+");
      writeSync(file, Buffer.of(3), 0, 1, 18);
      closeSync(file);
    }
    const database = await (await open(url)).use<Tables>(LATER);
    expect(await database.selectFrom("notes").selectAll().execute()).toHaveLength(1);
    await expect(database.deleteFrom("notes").execute()).rejects.toMatchObject(
      failure("read-only", "is read-only"),
    );
  });

  /** The file of an empty table, which no connection has open or in its cache. */
  async function tableFile(url: string): Promise<string> {
    const store = await openStore(url);
    await store.use(NOTES);
    await store.close();
    const path = "select current_setting('data_directory') || '/' || pg_relation_filepath('notes') as file";
    const [{ file }] = (await administer(url, path)) as { file: string }[];
    return file;
  }

  test.runIf(dialect === "postgres" && existsSync("/dev/full"))("a full server says so", async () => {
    const url = await create();
    const file = await tableFile(url);
    rmSync(file);
    symlinkSync("/dev/full", file);
    const database = await notesAt(url);
    await expect(database.insertInto("notes").values({ id: 1, body: "" }).execute()).rejects.toMatchObject(
      failure("full", "is full"),
    );
    expect(await database.selectFrom("notes").selectAll().execute()).toEqual([]);
  });

  test.runIf(dialect === "postgres")("a damaged table is called corrupt", async () => {
    const url = await create();
    writeFileSync(await tableFile(url), Buffer.alloc(8192, "a letter\n"));
    await expect((await notesAt(url)).selectFrom("notes").selectAll().execute()).rejects.toMatchObject(
      failure("corrupt", "is corrupt"),
    );
  });

  test.runIf(dialect === "postgres")("it outlives its connections", async () => {
    const url = await create();
    const database = await notesAt(url);
    const cut = database.transaction().execute(async (transaction) => {
      await sql`select pg_terminate_backend(pg_backend_pid())`.execute(transaction);
    });
    await expect(cut).rejects.toMatchObject({ code: "unavailable" });
    expect(await database.selectFrom("notes").selectAll().execute()).toEqual([]);
  });
});

describe("SQLite", () => {
  test("makes the file's folder, and uses a write-ahead log", async () => {
    const database = await notesAt(`sqlite:${scratchFile()}/below/test.db`);
    expect((await sql`pragma journal_mode`.execute(database)).rows).toEqual([{ journal_mode: "wal" }]);
  });

  test("takes ~ for the home folder", async () => {
    const home = join(scratchFile(), "..");
    vi.stubEnv("HOME", home);
    onTestFinished(() => void vi.unstubAllEnvs());
    await open("sqlite:~/mine.db");
    expect(existsSync(join(home, "mine.db"))).toBe(true);
  });

  test("says when it is full, and keeps what it had", async () => {
    const database = await notesAt(`sqlite:${scratchFile()}`);
    await sql`pragma max_page_count = 10`.execute(database);
    const filling = database.transaction().execute(async (transaction) => {
      for (const body of ["small", "x".repeat(1e6)])
        await transaction.insertInto("notes").values({ id: 1, body }).execute();
    });
    await expect(filling).rejects.toMatchObject(failure("full", "is full"));
    expect(await database.selectFrom("notes").selectAll().execute()).toEqual([]);
  });

  test("leaves alone a file that is no database", async () => {
    const file = scratchFile();
    const text = "a letter\n".repeat(500);
    writeFileSync(file, text);
    await expect(openStore(`sqlite:${file}`)).rejects.toMatchObject(failure("corrupt", `${file} is corrupt`));
    expect(readFileSync(file, "utf8")).toBe(text);
  });

  test("says when the path is a folder", async () => {
    await expect(openStore(`sqlite:${join(scratchFile(), "..")}`)).rejects.toMatchObject({
      code: "unavailable",
    });
  });
});

test.each([
  ["postgres://user:hunter2@127.0.0.1:PORT/db", "unavailable"],
  ["postgres://127.0.0.1:PORT/db?password=hunter2", "unavailable"],
  ["postgres://user:hunter2/x@127.0.0.1:PORT/db", "address"],
  ["postgres://user:12/hunter2@127.0.0.1:PORT/db", "address"],
  ["mysql://user:hunter2@127.0.0.1:PORT/db", "address"],
  ["hunter2.db", "address"],
])("the error for %s has no password", async (url, code) => {
  const error = await openStore(url.replace("PORT", `${await freePort()}`)).catch((failed) => failed);
  expect(error.code).toBe(code);
  expect(`${error.stack} ${error.cause?.stack}`).not.toContain("hunter2");
});

test("a new SQLite file is for its owner alone, and an old one keeps its mode", async () => {
  const file = scratchFile();
  const modesWhileOpen = async () => {
    const store = await openStore(`sqlite:${file}`);
    const modes = [file, `${file}-wal`].map((path) => statSync(path).mode & 0o777);
    await store.close();
    return modes;
  };
  expect(await modesWhileOpen()).toEqual([0o600, 0o600]);
  chmodSync(file, 0o660);
  expect(await modesWhileOpen()).toEqual([0o660, 0o660]);
});
