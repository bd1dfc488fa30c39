/* Deliveries beside a dead endpoint, and the history at two sizes. */
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { sql } from "kysely";
import { Notifier } from "rhaiway/notify";
import { openStore } from "rhaiway/store";
import { check, figure, median, printTable, times, VERDICTS, verdict } from "./measuring.js";
import { startPostgres } from "./records.js";

const DELIVERIES = 1000;
const ROUNDS = 3;
const SIZES = [100_000, 1_000_000];
const PAGE_ROUNDS = 101;
/** "The same time" leaves this much room for noise, and for one more level of an index. */
const SAME = 1.25;

async function open(url) {
  const store = await openStore(url);
  const notifier = await Notifier.open({ store, key: "the key of the benchmark", allowLocalhost: true });
  const database = await store.use({ name: "benchmark", migrations: [] });
  return { notifier, database, close: () => notifier.close().then(() => store.close()) };
}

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
  const { notifier, close } = await open(url);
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
  const running = notifier.run(stop.signal);
  await finished;
  const ms = performance.now() - start;
  check("Whether the dead endpoint was asked", asked > 0, dead !== undefined);
  stop.abort();
  dead?.close();
  await running;
  live.close();
  await close();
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
async function fill({ database }, size, isPostgres) {
  await sql`
    with recursive numbers (n) as (select 0 union all select n + 1 from numbers where n + 1 < ${sql.lit(size)})
    insert into rhaiway_events (organisation, notification_id, type, project, received_at, content)
    select 'org' || n % 10, 'id' || (1000000 + n),
      case when n < 500 then 'release_failed' when n % 3 = 0 then 'release_started' else 'release_succeeded' end,
      case when n < 500 then 'rare' else 'project' || n / 10 % 50 end,
      n, '{"title":"Event ' || n || '","body":"A release went to production.","release":null}'
    from numbers`.execute(database);
  if (isPostgres) await sql`vacuum analyze rhaiway_events`.execute(database);
}

function questionsOf(notifier, size) {
  const page = (query) => async () =>
    (await notifier.history({ organisations: ["org3"], ...query })).notifications.length;
  // Reaching this token by paging would take thousands of calls.
  const pageToken = Buffer.from(`${size / 10}.0`).toString("base64url");
  return {
    "The first page": [page({}), 20],
    "Three organisations": [page({ organisations: ["org1", "org3", "org5"] }), 20],
    "One project": [page({ project: "project7" }), 20],
    "A rare project": [page({ project: "rare" }), 20],
    "A rare type": [page({ types: ["release_failed"] }), 20],
    "A page nine tenths down": [page({ pageToken }), 20],
    "The same, of one project": [page({ pageToken, project: "project7" }), 20],
    "The list of projects": [async () => (await notifier.projects(["org3"])).length, 51],
  };
}

async function history(name, create) {
  const opened = [];
  for (const size of SIZES) {
    opened.push(await open(await create()));
    await fill(opened.at(-1), size, name === "PostgreSQL");
  }
  const questions = opened.map(({ notifier }, i) => questionsOf(notifier, SIZES[i]));
  const rows = [];
  for (const label of Object.keys(questions[0])) {
    const samples = SIZES.map(() => []);
    for (let round = 0; round < PAGE_ROUNDS; round++) {
      for (const [i, { [label]: question }] of questions.entries()) {
        const start = performance.now();
        check(label, await question[0](), question[1]);
        samples[i].push(performance.now() - start);
      }
    }
    rows.push([label, ...samples.map(median)]);
  }
  for (const { close } of opened) await close();
  printTable(
    `The history on ${name}, in milliseconds`,
    ["Question", ...SIZES.map((size) => `${size} events`), "Ratio"],
    rows.map(([label, small, large]) => [label, figure(small), figure(large), times(large / small)]),
  );
  const worst = Math.max(...rows.map(([, small, large]) => large / small));
  return verdict(`${name}: the history at a million events against 100,000, at worst`, worst, SAME, true);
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
