/*
 * Fills an empty database through the built command, and prints it as SQL, for test/release/promised/.
 *   node tools/dump-database.js sqlite:/tmp/new.db
 *   node tools/dump-database.js postgres://localhost/empty     (needs pg_dump)
 */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import Database from "better-sqlite3";
import { startServer } from "rhaiway/server";

const [store] = process.argv.slice(2);
const BINARY = fileURLToPath(new URL("../dist/rhaiway.cjs", import.meta.url));
const KEY = "the key of the promised databases";
const FLOW = `
name: order
inputs: { count: { type: int } }
schedule: { cron: "0 0 29 2 *", timezone: Europe/Copenhagen, inputs: { count: 0 } }
steps:
  price:
    script: 'print("pricing"); #{ total: count * 2.5, wide: 1 << 62, task: new_task().title("Køb 🛒").save_task().id }'
  check: { depends_on: [price], approval: { message: Send it?, inputs: { note: { default: none } } } }
  send: { depends_on: [price, check], script: '\`\${deps.price.total} \${deps.price.wide} \${deps.check.note}\`' }`;

function rhaiway(words, input) {
  return execFileSync(process.execPath, [BINARY, ...words, "--db", store], {
    input,
    encoding: "utf8",
  }).trim();
}

async function fill(url, token, hook) {
  const ask = async (path, body) => {
    const headers = { authorization: `Bearer ${token}` };
    if (body?.constructor === Object) headers["content-type"] = "application/json";
    if (typeof body === "string") headers["content-type"] = "application/yaml";
    const sent = body?.constructor === Object ? JSON.stringify(body) : body;
    const response = await fetch(url + path, { method: body ? "POST" : "GET", headers, body: sent });
    assert.ok(response.ok, `${path} gave ${response.status}`);
    return response.json().catch(() => undefined);
  };
  const reach = async (path, status) => {
    while ((await ask(path)).status !== status) await sleep(50);
  };
  const api = "/api/orgs/acme";
  const webhook = { name: "Releases", url: hook, secret: "a shared secret", headers: "X-Team: shop" };
  await ask("/orgs/acme/settings/integrations/webhook", new URLSearchParams(webhook));
  await ask(`${api}/events`, { event: "release_failed", title: "1.4 failed", notification_id: "build-812" });
  await ask("/submit", { taskId: "sum", script: "40 + 2" });
  await reach(`${api}/jobs/sum`, "completed");
  await ask(`${api}/flows`, FLOW);
  const runs = [];
  for (const count of [2, 4]) {
    runs.push(`${api}/runs/${(await ask(`${api}/flows/order/runs`, { inputs: { count } })).id}`);
    await reach(runs.at(-1), "waiting");
  }
  await ask(`${runs[0]}/steps/check/approve`, { comment: "Fine", inputs: { note: "by air" } });
  await reach(runs[0], "completed");
}

function sqliteDump(file) {
  const database = new Database(file, { readonly: true });
  const all = (sql) => database.prepare(sql).pluck().all();
  const rows = all("select name from sqlite_master where type = 'table'").flatMap((table) => {
    const values = all(`select name from pragma_table_info('${table}')`).map((name) => `quote("${name}")`);
    return all(`select ${values.join(" || ', ' || ")} from "${table}"`).map(
      (row) => `INSERT INTO "${table}" VALUES (${row})`,
    );
  });
  const [tables, others] = ["=", "<>"].map((is) =>
    all(`select sql from sqlite_master where type ${is} 'table' and name not like 'sqlite_%'`),
  );
  // SQLite counts for itself as the rows go in.
  const own = rows.filter((row) => !row.startsWith('INSERT INTO "sqlite_'));
  return ["PRAGMA foreign_keys = OFF", ...tables, ...own, ...others].map((line) => `${line};\n`).join("");
}

function postgresDump() {
  const dump = execFileSync("pg_dump", ["--inserts", "--no-owner", "--no-privileges", store], {
    encoding: "utf8",
  });
  return dump.replace(/^(--.*|\\.*|SET .*|)\n/gm, "");
}

rhaiway(["admin", "add-user", "owner@example.com", "--org", "acme"], "a long password");
rhaiway(["access", "grant", "auditor", "--level", "read", "--context", "acme"]);
const token = rhaiway(["admin", "token", "owner@example.com"]);
const receiver = createServer((request, response) => request.resume().on("end", () => response.end()));
await once(receiver.listen(0, "127.0.0.1"), "listening");
const server = await startServer({ port: 0, store, encryptionKey: KEY });
await fill(server.url, token, `http://127.0.0.1:${receiver.address().port}/hook`);
await server.close();
receiver.close();
const dump = store.startsWith("sqlite:") ? sqliteDump(store.slice("sqlite:".length)) : postgresDump();
process.stdout.write(`-- key: ${KEY}\n-- token: ${token}\n${dump}`);
