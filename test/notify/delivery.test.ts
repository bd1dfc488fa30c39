import { createHmac } from "node:crypto";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { type KyselyPlugin, sql } from "kysely";
import { Webhook } from "standardwebhooks";
import { describe, expect, test } from "vitest";
import { forageSignature } from "../../src/notify/channels/webhook.js";
import { TIMING } from "../../src/notify/context.js";
import { type Delivery, Outbox } from "../../src/notify/index.js";
import { openStore, type Schema } from "../../src/store/index.js";
import { bothDatabases } from "../store/databases.js";
import { until } from "./loopback.js";
import { type Answer, startReceiver } from "./receiver.js";
import { openNotifier, own, scratchFolder } from "./setup.js";

async function withWebhook(...how: Parameters<typeof openNotifier>) {
  const [setup, receiver] = await Promise.all([openNotifier(...how), own(startReceiver())]);
  return { ...setup, receiver, id: await setup.webhook(`${receiver.url}/hook`) };
}

const numbers = (count: number) => Array.from({ length: count }, (_, n) => n);
const waitOf = ({ nextAttemptAt, attemptedAt }: Delivery) =>
  Date.parse(`${nextAttemptAt}`) - Date.parse(`${attemptedAt}`);

describe("a webhook", () => {
  test("has the body that receivers rely on", async () => {
    const { receiver, publish, start } = await withWebhook();
    const common = { timestamp: "2026-03-09T14:30:00Z", project: "api", url: "https://ci.test/1" };
    await publish({ ...common, notification_id: "a", release: { slug: "bold-fox", error_message: "" } });
    await publish({
      ...common,
      notification_id: "b",
      event: "flow_failed",
      flow: { name: "f", run_id: "r", error_message: "no" },
    });
    start();
    const bodies = (await receiver.received(2)).map(({ body }) => body).sort();
    const top = '"timestamp":"2026-03-09T14:30:00Z","organisation":"acme","project":"api"';
    expect(bodies).toEqual([
      `{"event":"flow_failed",${top},"notification_id":"b","title":"Shipped","body":"","release":null,"flow":{"name":"f","run_id":"r","error_message":"no"}}`,
      `{"event":"release_succeeded",${top},"notification_id":"a","title":"Shipped","body":"","release":{"slug":"bold-fox","artifact_id":"","title":"","destination":"","environment":"","source_username":"","commit_sha":"","commit_branch":""}}`,
    ]);
    expect(receiver.requests[0]).toMatchObject({
      method: "POST",
      headers: { "content-type": "application/json" },
    });
  });

  test("is signed as Forage signs", () => {
    expect(forageSignature("test-key", '{"event":"release_failed"}')).toBe(
      "sha256=a40281c4565f335e59ba4c8d10c3d3beb422fbe94d6680335213b50e7677610d",
    );
  });

  test.each([undefined, "sécret with spaces"])("verifies both ways, with the secret %s", async (given) => {
    const [{ integrations, publish, start }, receiver] = await Promise.all([
      openNotifier(),
      own(startReceiver()),
    ]);
    const url = `${receiver.url.replace("127.0.0.1", "me:p%40ss@localhost")}/in?key=1`;
    const { generatedSecret } = await integrations.addWebhook("acme", {
      name: "h",
      url,
      secret: given,
      headers: "X-Team: a: b",
    });
    start();
    await publish({ title: "Frø 🚀 \0 '; --" });
    const [{ body, headers, path }] = await receiver.received(1);
    const secret = (given ?? generatedSecret) as string;
    const verifier = given ? new Webhook(Buffer.from(given), { format: "raw" }) : new Webhook(secret);
    expect(verifier.verify(body, headers)).toMatchObject({ title: "Frø 🚀 \0 '; --" });
    expect(headers["x-forage-signature"]).toBe(
      `sha256=${createHmac("sha256", secret).update(body).digest("hex")}`,
    );
    expect([path, headers["x-team"], headers.authorization]).toEqual([
      "/in?key=1",
      "a: b",
      `Basic ${btoa("me:p@ss")}`,
    ]);
    expect(generatedSecret === null).toBe(given !== undefined);
  });

  test.each<[Answer, number, string | undefined]>([
    [204, 1, undefined],
    ["endless", 1, undefined],
    [400, 1, "400 Bad Request"],
    [410, 1, "410 Gone"],
    [{ status: 307, headers: { location: "/elsewhere" } }, 1, "redirects are not followed"],
    [408, 4, "408"],
    [429, 4, "429"],
    [500, 4, "500 Internal Server Error"],
    ["cut", 4, "the connection was cut"],
    ["garbage", 4, "the reply was not HTTP"],
  ])("that answers %j gets %i attempts", async (answer, attempts, error) => {
    const { receiver, id, publish, start, drained, deliveries, integrations } = await withWebhook();
    receiver.answer(() => answer);
    start();
    await publish();
    await drained();
    expect(receiver.requests.map(({ attempt, path }) => [attempt, path])).toEqual(
      numbers(attempts).map((n) => [n + 1, "/hook"]),
    );
    const problem = error ? expect.stringContaining(error) : null;
    expect(await deliveries(id)).toMatchObject([
      { status: error ? "failed" : "delivered", attempts, error: problem },
    ]);
    expect(await integrations.get("acme", id)).toMatchObject({
      enabled: true,
      status: error ? "failing" : "ok",
      problem,
    });
  });

  test("that never answers is given up on", async () => {
    const { receiver, id, integrations } = await withWebhook(undefined, { timing: { request: 200 } });
    receiver.answer(() => "hang");
    expect(await integrations.test("acme", id)).toMatchObject({
      ok: false,
      message: expect.stringContaining("did not answer within 0.2 s"),
    });
  });

  test("is tried again after 1, 5 and 25 seconds", async () => {
    const { receiver, id, publish, start, deliveries, integrations } = await withWebhook(undefined, {
      timing: { retries: TIMING.retries },
    });
    receiver.answer(() => 503);
    start();
    await publish();
    const waits = [];
    for (const attempts of [1, 2, 3]) {
      const delivery = await until(async () =>
        (await deliveries(id)).find((each) => each.attempts === attempts),
      );
      waits.push(waitOf(delivery));
      await integrations.sendAgain("acme", id, delivery.id);
    }
    expect(waits).toEqual([1000, 5000, 25_000]);
  });

  test.each([
    ["120", 120_000],
    ["999999999", 86_400_000],
    [new Date(Date.now() + 3_600_000).toUTCString(), 3_000_000],
  ])("obeys Retry-After: %s", async (header, leastMs) => {
    const { receiver, id, publish, start, deliveries } = await withWebhook();
    receiver.answer(() => ({ status: 503, headers: { "retry-after": header } }));
    start();
    await publish();
    const delivery = await until(async () => (await deliveries(id)).find(({ attempts }) => attempts));
    const waitMs = waitOf(delivery);
    expect(waitMs >= leastMs && waitMs <= 1.2 * leastMs).toBe(true);
  });

  test("that asks for a pause gets nothing else meanwhile", async () => {
    const { receiver, id, publish, start, deliveries } = await withWebhook();
    receiver.answer(() =>
      receiver.requests.length === 1 ? { status: 429, headers: { "retry-after": "1" } } : 200,
    );
    start();
    await publish();
    await until(async () => (await deliveries(id))[0].attempts);
    await publish();
    const [first, second] = await receiver.received(3);
    expect(second.at - first.at).toBeGreaterThanOrEqual(1000);
  });

  test("that takes a test is paused no longer", async () => {
    const { receiver, id, publish, start, deliveries, integrations } = await withWebhook();
    receiver.answer(() =>
      receiver.requests.length === 1 ? { status: 429, headers: { "retry-after": "3600 " } } : 200,
    );
    start();
    await publish();
    expect(waitOf(await until(async () => (await deliveries(id)).find(({ attempts }) => attempts)))).toBe(
      3_600_000,
    );
    await publish({ title: "held up" });
    await integrations.test("acme", id);
    expect((await receiver.received(3))[2].event.title).toBe("held up");
  });

  test("gets the events of one run in order, and other runs beside them", async () => {
    const { receiver, publish, start } = await withWebhook();
    const open = new Set<string>();
    let [most, overlaps] = [0, 0];
    receiver.answer(async ({ event }) => {
      if (open.has(event.project as string)) overlaps++;
      most = Math.max(most, open.add(event.project as string).size);
      await until(() => most > 1);
      await sleep(5);
      open.delete(event.project as string);
      return 200;
    });
    for (const n of numbers(40))
      await publish({ title: `${n}`, project: `${n % 4}`, flow: { name: "f", run_id: `${n % 4}` } });
    start();
    const events = (await receiver.received(40)).map(({ event }) => event);
    expect(events.filter(({ project }) => project === "1").map(({ title }) => Number(title))).toEqual(
      numbers(10).map((n) => 4 * n + 1),
    );
    expect(overlaps).toBe(0);
  });

  test("that hangs holds up no other", async () => {
    const {
      receiver: dead,
      webhook,
      publish,
      start,
      id,
      deliveries,
    } = await withWebhook(undefined, { timing: { request: 60_000, grace: 10 } });
    const live = await own(startReceiver());
    dead.answer(() => "hang");
    await webhook(live.url, "live");
    const stop = start();
    for (const _ of numbers(50)) await publish();
    await Promise.all([live.received(50), dead.received(8)]);
    await stop();
    expect(dead.requests).toHaveLength(8);
    expect((await deliveries(id)).map(({ status, attempts }) => [status, attempts])).toEqual(
      Array(50).fill(["pending", 0]),
    );
  });
});

test.each([
  ["its lease", "leased_to"],
  ["what is due", "content"],
])("a server that is told of %s only when the lease has run out sends nothing", async (_, column) => {
  const url = `sqlite:${join(scratchFolder(), "my.db")}`;
  const store = await own(openStore(url));
  let [isArmed, isTold] = [false, false];
  const slow: KyselyPlugin = {
    transformQuery: ({ node }) => node,
    async transformResult({ result }) {
      if (isArmed && column in (result.rows[0] ?? {})) {
        isArmed = false;
        await database
          .updateTable("integrations")
          .set({ leased_to: "another", leased_until: 2 ** 50 })
          .execute();
        await sleep(600);
        isTold = true;
      }
      return result;
    },
  };
  const use = async <Tables>(schema: Schema) => (await store.use<Tables>(schema)).withPlugin(slow);
  const { receiver, publish, start, database } = await withWebhook(url, {
    store: { ...store, use },
    timing: { lease: 200 },
  });
  await publish();
  isArmed = true;
  const stop = start();
  await until(() => isTold);
  await sleep(50);
  await stop();
  expect(receiver.requests).toEqual([]);
});

describe.each(bothDatabases())("on $dialect", ({ create }) => {
  test("an event and its deliveries commit or roll back with their publisher", async () => {
    const { store, database, id, deliveries, notifier } = await withWebhook(await create());
    const outbox = await Outbox.open(store);
    const publish = (title: string) =>
      database.transaction().execute(async (transaction) => {
        await outbox.publish(transaction, {
          event: "flow_failed",
          organisation: "acme",
          title,
          body: "🚀".repeat(9000),
        });
        if (title === "undone") throw new Error(title);
      });
    await expect(publish("undone")).rejects.toThrow("undone");
    await publish("kept");
    expect(await deliveries(id)).toMatchObject([{ title: "kept", status: "pending" }]);
    expect((await notifier.history({ organisations: ["acme"] })).notifications).toMatchObject([
      { title: "kept", body: `${"🚀".repeat(7999)}…` },
    ]);
  });

  test("a repeated id is dropped, within its organisation", async () => {
    const { publish, id, deliveries } = await withWebhook(await create());
    const results = await Promise.all(numbers(5).map(() => publish({ notification_id: "x" })));
    expect(results.filter(({ isNew }) => isNew)).toEqual([{ id: "x", isNew: true }]);
    expect(await publish({ notification_id: "x", organisation: "other" })).toEqual({ id: "x", isNew: true });
    expect(await deliveries(id)).toHaveLength(1);
  });

  test("rules, projects and the switch choose what is sent", async () => {
    const { publish, id, integrations, receiver, start, deliveries, drained } = await withWebhook(
      await create(),
    );
    await integrations.setRules("acme", id, { rules: { flow_started: false }, projects: ["api", "it's"] });
    await publish({ title: "rule", event: "flow_started", project: "api" });
    await publish({ title: "project", project: "web" });
    await publish({ title: "organisation", project: "api", organisation: "other" });
    await publish({ title: "waits", project: "it's" });
    await integrations.setEnabled("acme", id, false);
    await publish({ title: "off", project: "api" });
    start();
    await sleep(150);
    expect(receiver.requests).toEqual([]);
    await integrations.setEnabled("acme", id, true);
    await integrations.setRules("acme", id, { projects: [] });
    await publish({ title: "any", project: "web" });
    await publish({ title: "rule stays", event: "flow_started" });
    await drained();
    expect((await deliveries(id)).map(({ title }) => title)).toEqual(["any", "waits"]);
    expect(receiver.requests).toHaveLength(2);
  });

  test("a failed delivery is sent again with the same webhook-id, and both are in the log", async () => {
    const { publish, id, integrations, receiver, start, deliveries, drained, notifier } = await withWebhook(
      await create(),
    );
    receiver.answer(({ attempt }) => (attempt <= 4 ? 502 : 200));
    start();
    await publish();
    await drained();
    await integrations.sendAgain("acme", id, (await deliveries(id))[0].id);
    await drained();
    expect(await deliveries(id)).toMatchObject([
      { status: "delivered", attempts: 1, httpStatus: 200 },
      { status: "failed", attempts: 4, httpStatus: 502, nextAttemptAt: null },
    ]);
    expect(new Set(receiver.requests.map(({ headers, body }) => headers["webhook-id"] + body)).size).toBe(1);
    await until(async () => (await notifier.figures()).delivered);
    expect(await notifier.figures()).toMatchObject({ delivered: 1, retried: 3, failed: 1, pending: 0 });
  });

  test("three servers send each delivery once", async () => {
    const url = await create();
    const servers = await Promise.all(numbers(3).map(() => openNotifier(url)));
    const receiver = await own(startReceiver());
    for (const n of numbers(4)) await servers[0].webhook(`${receiver.url}/${n}`, `hook ${n}`);
    for (const { start } of servers) start();
    await Promise.all(
      servers.map(async ({ publish }) => {
        for (const _ of numbers(30)) await publish();
      }),
    );
    await servers[0].drained();
    expect(receiver.requests.map(({ attempt }) => attempt)).toEqual(Array(360).fill(1));
  });

  test("a stop waits for what is under way, and leaves the rest to another server", async () => {
    const url = await create();
    const { receiver, publish, start } = await withWebhook(url, {
      timing: { grace: 30_000, lease: 300_000 },
    });
    let isStopping = false;
    receiver.answer(() => until(() => isStopping && 200).then(() => 200));
    for (const _ of numbers(20)) await publish();
    const stop = start();
    await receiver.received(8);
    const stopped = stop();
    isStopping = true;
    await stopped;
    expect(receiver.requests).toHaveLength(8);
    const heir = await openNotifier(url);
    heir.start();
    await heir.drained();
    expect(receiver.requests.map(({ attempt }) => attempt)).toEqual(Array(20).fill(1));
  });

  test("a dead server's integration is taken over when its lease ends", async () => {
    const { receiver, publish, start, database } = await withWebhook(await create());
    const end = Date.now() + 400;
    await database.updateTable("integrations").set({ leased_to: "dead", leased_until: end }).execute();
    await publish();
    start();
    expect((await receiver.received(1))[0].at).toBeGreaterThanOrEqual(end - 1);
  });

  test("what was sent while the database failed is not sent again", async () => {
    const { receiver, publish, start, database, logs, drained } = await withWebhook(await create());
    const rename = (from: string, to: string) =>
      sql.raw(`alter table ${from} rename to ${to}`).execute(database);
    receiver.answer(() =>
      receiver.requests.length > 1 ? 200 : rename("notification_deliveries", "away").then(() => 200),
    );
    start();
    await publish();
    await until(() => logs.some(({ message }) => message === "Deliveries wait for the database"));
    await rename("away", "notification_deliveries");
    await drained();
    expect(receiver.requests).toHaveLength(1);
  });
});
