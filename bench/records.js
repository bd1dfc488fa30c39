/* Records from a script against bare Kysely on the same database, and how lists and transfers scale. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import Sqlite from "better-sqlite3";
import { build } from "esbuild";
import { Kysely, PostgresDialect, SqliteDialect, sql } from "kysely";
import pg from "pg";
import { createModelEngine } from "rhaiway/models";
import { check, figure, printTable, timed, VERDICTS, verdict } from "./measuring.js";

const COUNT = 10_000;
const BATCH = 500;
const ROUNDS = 5;
const SIZES = [100_000, 1_000_000];
/** A million records take several times this, so a command that finishes within it streams. */
const TRANSFER_HEAP_MIB = 48;
const inRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

const TASK = { title: "", description: "", project_id: 0, status: "Todo", priority: "None", tags: [] };
const SAVE = `for i in 0..${COUNT} { new_task().title("Task " + i).save_task(); }`;
const LOAD = `let n = 0; for id in 1..=${COUNT} { n += get_task(id).id; } n`;
const PAGES =
  "for i in 0..100 { if list_tasks(filter, #{ limit: 50, after: after + 400 * i }).len() != 50 { throw i } }";

/** The server that the tests start, which is in TypeScript. */
export async function startPostgres() {
  const outfile = inRoot("node_modules/.cache/rhaiway-postgres.mjs");
  const entryPoints = [inRoot("test/postgres.ts")];
  await build({ entryPoints, outfile, bundle: true, packages: "external", format: "esm", platform: "node" });
  const postgres = await import(outfile);
  return postgres.hasPostgres ? postgres.startPostgres() : undefined;
}

function bareKysely(url) {
  if (!url.startsWith("sqlite:"))
    return new Kysely({ dialect: new PostgresDialect({ pool: new pg.Pool({ connectionString: url }) }) });
  const database = new Sqlite(url.slice("sqlite:".length));
  database.pragma("synchronous = full");
  return new Kysely({ dialect: new SqliteDialect({ database }) });
}

/** The least time of each contender, in milliseconds. They take turns, so that a busy moment hits all alike. */
async function race(contenders) {
  const best = contenders.map(() => Infinity);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [i, work] of contenders.entries()) {
      const start = performance.now();
      await work(round);
      best[i] = Math.min(best[i], performance.now() - start);
    }
  }
  return best;
}

function saveBarely(bare, context, batch) {
  return bare.transaction().execute(async (transaction) => {
    for (let done = 0; done < COUNT; done += batch) {
      const rows = Array.from({ length: batch }, (_, i) => {
        const data = JSON.stringify({ ...TASK, title: `Task ${done + i}` });
        return { context, model: "task", id: done + i + 1, revision: 1, created_at: 1, updated_at: 1, data };
      });
      await transaction.insertInto("rhaiway_records").values(rows).execute();
    }
  });
}

async function loadBarely(bare, context) {
  for (let id = 1; id <= COUNT; id++) {
    const row = await bare
      .selectFrom("rhaiway_records")
      .selectAll()
      .where("context", "=", context)
      .where("model", "=", "task")
      .where("id", "=", id)
      .executeTakeFirstOrThrow();
    JSON.parse(row.data);
  }
}

/** Every tenth is done. */
function fill(bare, context, count) {
  const [todo, done] = ["Todo", "Done"].map((status) => JSON.stringify({ ...TASK, status }));
  return sql`insert into rhaiway_records (context, model, id, revision, created_at, updated_at, data)
    with recursive ids(id) as (select 1 union all select id + 1 from ids where id < ${count})
    select ${context}, 'task', id, 1, 1, 1, case when id % 10 = 0 then ${done} else ${todo} end from ids`.execute(
    bare,
  );
}

/** Gives a function that runs a script there for a context's owner, and bare Kysely on the same tables. */
async function open(url, closers) {
  const models = await createModelEngine({ store: url, limits: { timeMs: Infinity } });
  const run = async (script, contextId, variables) => {
    const { value, error } = await models.run(script, { callerId: contextId, contextId, variables });
    if (error) throw error;
    return value;
  };
  await run("list_tasks()", "nobody");
  const bare = bareKysely(url);
  closers.push(() => Promise.all([models.close(), bare.destroy()]));
  return { url, run, bare };
}

function commandMs(...words) {
  const flags = [`--max-old-space-size=${TRANSFER_HEAP_MIB}`, inRoot("dist/rhaiway.cjs")];
  const { ms, value } = timed(() => spawnSync(process.execPath, [...flags, ...words], { encoding: "utf8" }));
  if (value.status !== 0) throw new Error(value.stderr);
  return ms;
}

async function measure(name, create, folder) {
  const closers = [];
  try {
    const { run, bare } = await open(await create(), closers);
    const [saved, single, batched] = await race([
      (round) => run(SAVE, `script ${round}`),
      (round) => saveBarely(bare, `single ${round}`, 1),
      (round) => saveBarely(bare, `batched ${round}`, BATCH),
    ]);
    const [loaded, selected] = await race([
      async () => check("Loading", await run(LOAD, "script 0"), (COUNT * (COUNT + 1)) / 2),
      () => loadBarely(bare, "script 0"),
    ]);
    const sized = [];
    for (const size of SIZES) {
      const database = await open(await create(), closers);
      await fill(database.bare, "many", size);
      sized.push({ ...database, after: size / 2 });
    }
    const pages = (filter) =>
      race(
        sized.map(
          ({ run, after }) =>
            () =>
              run(PAGES, "many", { filter, after }),
        ),
      );
    const [plain, filtered] = [await pages({}), await pages({ status: "Done" })];
    const file = join(folder, "export.jsonl");
    const exportMs = commandMs("db", "export", file, "--db", sized[1].url);
    const importMs = commandMs("db", "import", file, "--db", await create());
    const rate = (count, ms) => Math.round((1000 * count) / ms).toLocaleString("en");
    return {
      figures: [
        name,
        rate(COUNT, saved),
        rate(COUNT, loaded),
        figure(plain[1] / 100),
        rate(SIZES[1], exportMs),
        rate(SIZES[1], importMs),
      ],
      verdicts: [
        verdict(`${name}: saving, to Kysely's rate row by row`, single / saved, 0.5),
        verdict(`${name}: saving, to Kysely's rate in batches of ${BATCH}`, batched / saved, 0.5),
        verdict(`${name}: loading by id, to Kysely's rate`, selected / loaded, 0.5),
        verdict(`${name}: a page's time at 1,000,000 records, to 100,000`, plain[1] / plain[0], 1.25, true),
        verdict(`${name}: the same with a filter`, filtered[1] / filtered[0], 1.25, true),
      ],
    };
  } finally {
    for (const close of closers) await close();
  }
}

export async function records() {
  const folder = mkdtempSync(join(tmpdir(), "rhaiway-bench-"));
  const postgres = await startPostgres();
  let files = 0;
  try {
    const results = [await measure("SQLite", () => `sqlite:${join(folder, `${++files}.db`)}`, folder)];
    if (postgres) results.push(await measure("PostgreSQL", postgres.createDatabase, folder));
    printTable(
      `Records. Export and import move a million with a heap of ${TRANSFER_HEAP_MIB} MiB`,
      ["Database", "Saves/s", "Loads/s", "Page of 50, ms", "Exported/s", "Imported/s"],
      results.map(({ figures }) => figures),
    );
    printTable(
      "Records against their targets",
      VERDICTS,
      results.flatMap(({ verdicts }) => verdicts),
    );
  } finally {
    await postgres?.stop();
    rmSync(folder, { recursive: true });
  }
}
