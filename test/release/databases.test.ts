import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Database from "better-sqlite3";
import { startServer } from "rhaiway/server";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { rhaiway } from "../cli/binary.js";
import { PATIENTLY } from "../jobs/fixtures.js";
import { administer, hasPostgres, startPostgres } from "../postgres.js";
import { browserAt, clientOf } from "../server/fixture.js";
import { folderWith } from "../system/folder.js";

const PROMISED = new URL("promised/", import.meta.url);
const postgres = hasPostgres ? await startPostgres() : undefined;
afterAll(() => postgres?.stop());

const DIALECTS = {
  sqlite: {
    async create(sql: string) {
      const file = join(folderWith(), "rhaiway.db");
      new Database(file).exec(sql).close();
      return `sqlite:${file}`;
    },
    async shapeOf(url: string) {
      const database = new Database(url.slice("sqlite:".length));
      onTestFinished(() => void database.close());
      return database.prepare("select name, sql from sqlite_master order by name").all();
    },
  },
  postgres: {
    async create(sql: string) {
      const url = await postgres.createDatabase();
      await administer(url, sql);
      return url;
    },
    shapeOf: (url: string) =>
      administer(
        url,
        `select concat_ws(' ', table_name, column_name, data_type, is_nullable, column_default, collation_name) as line
           from information_schema.columns where table_schema = 'public'
         union select indexdef from pg_indexes where schemaname = 'public' order by line`,
      ),
  },
};

const dumps = readdirSync(PROMISED).filter((name) => name.endsWith(".sql"));

test("there is a dump for each dialect", () => {
  expect(dumps).toEqual(expect.arrayContaining(["v1.postgres.sql", "v1.sqlite.sql"]));
});

describe.each(dumps.filter((name) => hasPostgres || name.includes("sqlite")))("%s", (name) => {
  const dialect = DIALECTS[name.split(".")[1]];
  const sql = readFileSync(new URL(name, PROMISED), "utf8");
  const [encryptionKey, token] = Array.from(sql.matchAll(/^-- (?:key|token): (.*)$/gm), ([, value]) => value);

  async function serve(store: string) {
    const server = await startServer({ port: 0, store, encryptionKey, keepHistoryMs: Infinity });
    onTestFinished(() => server.close());
    return server.url;
  }

  test("opens whole, and its waiting run goes on", async () => {
    const store = await dialect.create(sql);
    const url = await serve(store);
    const owner = clientOf(url, "owner@example.com", token);
    const get = async (path: string) => (await owner.fetch(path)).json();

    const browser = await browserAt(url, { email: owner.email, password: "a long password" });
    const page = await (await browser.get("/orgs/acme/settings/integrations")).text();
    expect(page).toMatch(/Releases.*127\.0\.0\.1/s);
    expect((await get("/api/user")).organisations).toEqual([{ name: "acme", role: "owner" }]);
    expect((await get("/api/notifications?page_size=200")).notifications).toContainEqual(
      expect.objectContaining({ notification_id: "build-812", title: "1.4 failed" }),
    );

    const titles = [
      "run",
      "-e",
      "[1, 2].map(|id| get_task(id).title)",
      "--context",
      "acme",
      "--caller",
      "auditor",
    ];
    expect((await rhaiway([...titles, "--db", store])).stdout).toBe('["Køb 🛒", "Køb 🛒"]\n');
    expect(await get("/api/orgs/acme/flows/order")).toMatchObject({
      schedule: { cron: "0 0 29 2 *", timezone: "Europe/Copenhagen" },
    });

    // The schedule may have added a run since.
    const { runs } = await get("/api/orgs/acme/runs");
    const [waiting, completed] = runs.slice(-2).map(({ id }) => `/api/orgs/acme/runs/${id}`);
    expect((await get(completed)).steps).toMatchObject({
      price: { prints: ["pricing"] },
      check: { approval: { decisions: [{ by: owner.email, comment: "Fine" }] } },
      send: { outputs: { result: "5.0 4611686018427387904 by air" } },
    });
    expect((await owner.post(`${waiting}/steps/check/approve`)).status).toBe(200);
    await expect
      .poll(async () => (await get(waiting)).steps.send.outputs, PATIENTLY)
      .toEqual({ result: "10.0 4611686018427387904 none" });
    const started = await owner.post("/api/orgs/acme/flows/order/runs", { inputs: { count: 1 } });
    expect(started.status).toBe(201);
  });

  // A released migration that was edited, in place of adding one, leaves the two different.
  test("comes to have the tables of a new database", async () => {
    const [old, fresh] = [await dialect.create(sql), await dialect.create("select 1")];
    for (const store of [old, fresh]) {
      const url = await serve(store);
      await rhaiway(["admin", "add-user", "new@example.com", "--org", "new", "--db", store], {
        input: "a long password",
      });
      const { stdout } = await rhaiway(["admin", "token", "new@example.com", "--db", store]);
      const user = clientOf(url, "new@example.com", stdout.trim());
      expect(await (await user.post("/execute", { script: "new_task().save_task().id" })).text()).toBe("1");
    }
    expect(await dialect.shapeOf(old)).toEqual(await dialect.shapeOf(fresh));
  });
});
