/* Deliveries beside a dead endpoint, and the history page at two sizes. */
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { sql } from "kysely";
import { Notifier } from "rhaiway/notify";
import { openStore } from "rhaiway/store";
import { Admin, startServer } from "../dist/server.js";
import { check, figure, median, printTable, times, VERDICTS, verdict } from "./measuring.js";
import { startPostgres } from "./records.js";

const DELIVERIES = 1000;
const ROUNDS = 3;
const SIZES = [100_000, 1_000_000];
const PAGE_ROUNDS = 101;
/** "The same time" leaves this much room for noise, and for one more level of an index. */
const SAME = 1.25;
const KEY = "the key of the benchmark";
const EMAIL = "reader@example.com";

/** The page shows every type. The API heeds the user's toggles. */
const QUESTIONS = {
  "The first page": "/notifications",
  "One organisation": "/notifications?organisation=org3",
  "One project": "/notifications?project=project7",
  "A rare project": "/notifications?organisation=org3&project=rare",
  "A page nine tenths down": "/notifications?page_token=DEEP",
  "The same, of one project": "/notifications?project=project7&page_token=DEEP",
  "The API, with all but a rare type turned off": "/api/notifications",
  "The same, of one project and organisation": "/api/notifications?organisation=org3&project=rare",
};

async function listen(handle) {
  const server = createServer((request, response) => handle(request.resume(), response)).listen(
    0,
    "127.0.0.1",
  );
  await once(server, "listening");
  const close = () => server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${server.address().port}`, close };
}

const NEIGHBOURS = {
  alone: undefined,
  "beside one that never answers": () => {},
  "beside one that cuts each connection": (request) => request.socket.destroy(),
};

/** The milliseconds until a live endpoint has a backlog that its neighbour is also due. */
async function deliver(url, neighbour) {
  const store = await openStore(url);
  const notifier = await Notifier.open({ store, encryptionKey: KEY, allowLocalhost: true });
  const seen = new Set();
  let finish;
  const finished = new Promise((resolve) => {
    finish = resolve;
  });
  const live = await listen((request, response) => {
    response.end();
    if (seen.add(request.headers["webhook-id"]).size === DELIVERIES) finish();
  });
  let asked = 0;
  const dead = neighbour && (await listen((request) => neighbour(request, asked++)));
  if (dead) await notifier.integrations.addWebhook("acme", { name: "dead", url: dead.url });
  await notifier.integrations.addWebhook("acme", { name: "live", url: live.url });
  for (let n = 0; n < DELIVERIES; n++)
    await notifier.publish({ event: "release_succeeded", organisation: "acme", title: `${n}` });

  const stop = new AbortController();
  const start = performance.now();
  const running = notifier.keep(stop.signal);
  await finished;
  const ms = performance.now() - start;
  check("Whether the dead endpoint was asked", asked > 0, dead !== undefined);
  stop.abort();
  dead?.close();
  await running;
  live.close();
  await notifier.close();
  await store.close();
  return ms;
}

async function deliveries(name, create) {
  const best = Object.values(NEIGHBOURS).map(() => Infinity);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [i, neighbour] of Object.values(NEIGHBOURS).entries())
      best[i] = Math.min(best[i], await deliver(await create(), neighbour));
  }
  const labels = Object.keys(NEIGHBOURS);
  printTable(
    `${DELIVERIES} signed webhooks to a live endpoint, on ${name}`,
    ["Endpoint", "Deliveries a second", "Time against alone"],
    best.map((ms, i) => [labels[i], figure((1000 * DELIVERIES) / ms), times(ms / best[0])]),
  );
  return verdict(
    `${name}: time beside a dead endpoint against alone`,
    Math.max(...best.slice(1)) / best[0],
    SAME,
    true,
  );
}

/** Ten organisations of 50 projects. The rare type and project are the oldest 500 events, the worst place for a scan. */
async function fill(store, size) {
  const database = await store.use({ name: "benchmark", migrations: [] });
  await sql`
    with recursive numbers (n) as (select 0 union all select n + 1 from numbers where n + 1 < ${sql.lit(size)}),
    events (n, organisation, id, type, project) as (
      select n, 'org' || (n % 10), 'id' || (1000000 + n),
        case when n < 500 then 'release_failed' when n % 3 = 0 then 'release_started' else 'release_succeeded' end,
        case when n < 500 then 'rare' else 'project' || (n / 10 % 50) end
      from numbers)
    insert into rhaiway_events (organisation, notification_id, type, project, received_at, content)
    select organisation, id, type, project, n,
      '{"event":"' || type || '","timestamp":"2026-01-01T00:00:00Z","organisation":"' || organisation ||
      '","project":"' || project || '","notification_id":"' || id || '","title":"Event ' || n ||
      '","body":"A release went to production.","release":null}'
    from events`.execute(database);
  if (store.dialect === "postgres") await sql`vacuum analyze rhaiway_events`.execute(database);
}

/** A server with a history of this size, and a user of three organisations who wants only the rare type. */
async function siteOf(address, size) {
  const store = await openStore(address);
  const server = await startServer({ store, port: 0, encryptionKey: KEY, keepHistoryMs: Infinity });
  await fill(store, size);
  const admin = await Admin.open(store);
  for (const organisation of ["org1", "org3", "org5"])
    await admin.addUser({ email: EMAIL, organisation, role: "member" }, async () => "a password");
  const headers = { authorization: `Bearer ${await admin.newToken(EMAIL, "Benchmark")}` };
  const body = new URLSearchParams({ events: "release_failed" });
  const saving = { method: "POST", headers, body, redirect: "manual" };
  check("Saving the toggles", (await fetch(`${server.url}/account/notifications`, saving)).status, 303);
  // Reaching this token by paging would take thousands of calls.
  const deep = Buffer.from(`${size / 10}.0`).toString("base64url");
  return {
    read: async (path) => (await fetch(server.url + path.replace("DEEP", deep), { headers })).text(),
    close: () => server.close().then(() => store.close()),
  };
}

async function history(name, create) {
  const sites = [];
  for (const size of SIZES) sites.push(await siteOf(await create(), size));
  const rows = [];
  for (const [label, path] of Object.entries(QUESTIONS)) {
    const samples = SIZES.map(() => []);
    for (let round = 0; round < PAGE_ROUNDS; round++) {
      for (const [i, site] of sites.entries()) {
        const start = performance.now();
        const text = await site.read(path);
        samples[i].push(performance.now() - start);
        check(label, text.match(/Event \d+/g)?.length, 20);
      }
    }
    rows.push([label, ...samples.map(median)]);
  }
  for (const { close } of sites) await close();
  printTable(
    `The history page on ${name}, in milliseconds`,
    ["Request", ...SIZES.map((size) => `${size} events`), "Ratio"],
    rows.map(([label, small, large]) => [label, figure(small), figure(large), times(large / small)]),
  );
  const worst = Math.max(...rows.map(([, small, large]) => large / small));
  return verdict(
    `${name}: the history page at a million events against 100,000, at worst`,
    worst,
    SAME,
    true,
  );
}

export async function notifications() {
  const folder = mkdtempSync(join(tmpdir(), "rhaiway-bench-"));
  const postgres = await startPostgres();
  let count = 0;
  const databases = { SQLite: () => `sqlite:${join(folder, `${++count}.db`)}` };
  if (postgres) databases.PostgreSQL = () => postgres.createDatabase();
  try {
    const verdicts = [];
    for (const [name, create] of Object.entries(databases))
      verdicts.push(await deliveries(name, create), await history(name, create));
    printTable("Notifications against their targets", VERDICTS, verdicts);
  } finally {
    await postgres?.stop();
    rmSync(folder, { recursive: true, force: true });
  }
}
