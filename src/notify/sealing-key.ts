import { randomBytes } from "node:crypto";
import { link, readFile, rm, writeFile } from "node:fs/promises";
import { sql } from "kysely";
import type { Dialect } from "../store/index.js";
import { codeOf, reasonOf } from "../system/index.js";
import { NotifyError } from "./notify-error.js";
import { Seal } from "./seal.js";
import type { Database } from "./tables.js";

const VARIABLE = "INTEGRATION_ENCRYPTION_KEY";
const ADVICE = "Make one with `openssl rand -hex 32`, and give every server the same";
const SHORTEST_KEY = 16;
const PROOF = "proof";

const newKey = (): string => randomBytes(32).toString("hex");

/** Beside the database. One in memory has none. */
async function keyFileOf(database: Database): Promise<string | undefined> {
  const { rows } = await sql<{
    file: string;
  }>`select file from pragma_database_list where name = 'main'`.execute(database);
  return rows[0].file ? `${rows[0].file}.key` : undefined;
}

/** The file appears whole or not at all, and of two servers that start together the first wins. */
async function makeKeyFile(file: string): Promise<void> {
  const draft = `${file}.${crypto.randomUUID()}`;
  try {
    await writeFile(draft, `${newKey()}\n`, { mode: 0o600, flush: true });
    await link(draft, file);
  } catch (error) {
    if (codeOf(error) !== "EEXIST")
      throw new NotifyError(
        "key",
        `The key file ${file} cannot be made: ${reasonOf(error)}. Set ${VARIABLE}`,
      );
  } finally {
    await rm(draft, { force: true });
  }
}

async function keyInFile(file: string, isSealed: boolean): Promise<string> {
  if (!isSealed) await makeKeyFile(file);
  return readFile(file, "utf8").catch((error) => {
    throw new NotifyError(
      "key",
      `The database's settings are sealed, but ${VARIABLE} is not set and ${file} cannot be read: ${reasonOf(error)}`,
    );
  });
}

/** A database in memory keeps its key as long as it lives. */
const keysInMemory = new WeakMap<Database, string>();

function keyInMemory(database: Database): string {
  if (!keysInMemory.has(database)) keysInMemory.set(database, newKey());
  return keysInMemory.get(database) as string;
}

/** Finds the key, and proves that it is the one with which this database was first opened. */
export async function openSeal(
  database: Database,
  dialect: Dialect,
  given: string | undefined,
): Promise<Seal> {
  if (!given && dialect === "postgres")
    throw new NotifyError("key", `On PostgreSQL, ${VARIABLE} must be set. ${ADVICE}`);
  const findProof = () => database.selectFrom("rhaiway_sealing").selectAll().executeTakeFirst();
  const file = dialect === "sqlite" ? await keyFileOf(database) : undefined;
  let found = await findProof();
  const key = (given || (file ? await keyInFile(file, found !== undefined) : keyInMemory(database))).trim();
  const source = given ? VARIABLE : `The key in ${file}`;
  if (key.length < SHORTEST_KEY)
    throw new NotifyError("key", `${source} must have at least ${SHORTEST_KEY} characters. ${ADVICE}`);

  const salt = found?.salt ?? randomBytes(16).toString("hex");
  let seal = await Seal.from(key, salt);
  while (!found) {
    await database
      .insertInto("rhaiway_sealing")
      .values({ id: 1, salt, proof: seal.close(PROOF, true) })
      .onConflict((conflict) => conflict.doNothing())
      .execute();
    found = await findProof();
  }
  if (found.salt !== salt) seal = await Seal.from(key, found.salt);
  try {
    seal.open(PROOF, found.proof);
    return seal;
  } catch {
    const hint = given && file ? `. If none was set then, it is in ${file}` : `, as ${VARIABLE}`;
    throw new NotifyError(
      "key",
      `${source} is wrong: it is not the key that sealed this database's settings. Give the key of the first start${hint}`,
    );
  }
}
