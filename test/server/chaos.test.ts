/*
 * Events from the API and from Forest, while two servers on one PostgreSQL are killed in turn, the receiver fails
 * and Forest drops its stream. `npm run chaos` runs it at full size.
 */
import { setTimeout as sleep } from "node:timers/promises";
import { Notifier } from "rhaiway/notify";
import { openStore } from "rhaiway/store";
import { Webhook } from "standardwebhooks";
import { expect, onTestFinished, test } from "vitest";
import { startForest } from "../notify/forest.js";
import { until } from "../notify/loopback.js";
import { type Answer, startReceiver } from "../notify/receiver.js";
import { own } from "../notify/setup.js";
import { administer, hasPostgres, startPostgres } from "../postgres.js";
import { addUserTo, clientOf, KEY, serveProcess } from "./fixture.js";

const IS_LONG = process.env.CHAOS === "long";
const EVENTS = IS_LONG ? 10_000 : 400;
const KILLS = IS_LONG ? 10 : 2;
const PATIENCE_MS = IS_LONG ? 900_000 : 180_000;
const FAULTS: Answer[] = [500, "cut", { status: 503, headers: { "retry-after": "1" } }];

async function startCluster() {
  const postgres = await startPostgres();
  onTestFinished(() => postgres.stop());
  const [database, receiver, forest] = await Promise.all([
    postgres.createDatabase(),
    own(startReceiver()),
    own(startForest()),
  ]);
  const token = await addUserTo(database, "ann@acme.test", "acme");
  const store = await own(openStore(database));
  const { integrations } = await Notifier.open({ store, encryptionKey: KEY, allowLocalhost: true });
  const { generatedSecret } = await integrations.addWebhook("acme", { name: "flaky", url: receiver.url });
  const { id } = await integrations.addForest("acme", forest);
  const newServer = () =>
    serveProcess(["--db", database, "--rate-limit", "1000000"], { env: { INTEGRATION_ENCRYPTION_KEY: KEY } });
  const servers = await Promise.all([newServer(), newServer()]);
  // What came before the first connection would be history.
  await until(async () => (await integrations.get("acme", id)).status === "ok");

  /** A CI that does not know whether its event arrived posts it again, to the other server. */
  async function post(n: number): Promise<void> {
    const event = { event: "release_succeeded", title: `Event ${n}`, notification_id: `${n}` };
    for (let turn = n >> 1; ; turn++) {
      const client = clientOf(servers[turn % 2].url, "ann@acme.test", token);
      const reply = await client.post("/api/orgs/acme/events", event).catch(() => undefined);
      await reply?.arrayBuffer().catch(() => {});
      if (reply) return expect(reply.status).toBeLessThan(300);
      await sleep(20);
    }
  }
  return {
    database,
    receiver,
    forest,
    servers,
    newServer,
    post,
    verifier: new Webhook(generatedSecret as string),
  };
}

test.runIf(hasPostgres)(
  `of ${EVENTS} events none is lost, and any repeat has the same webhook-id`,
  async () => {
    const { database, receiver, forest, servers, newServer, post, verifier } = await startCluster();
    const accepted: number[] = [];
    receiver.answer(async ({ event, attempt, body, headers }) => {
      verifier.verify(body, headers);
      const n = Number(event.notification_id);
      // A kill is then likely to find deliveries under way.
      await sleep(10);
      if (attempt <= (n % 70 === 0 ? 2 : n % 7 === 0 ? 1 : 0)) return FAULTS[n % FAULTS.length];
      accepted.push(n);
      return 200;
    });

    const numbers = Array.from({ length: EVENTS }, (_, n) => n);
    const batch = EVENTS / KILLS;
    const publish = async (n: number) => {
      if (n % batch === batch / 2) forest.dropStreams(n % (2 * batch) < batch ? "error" : "end");
      if (n % 2 === 0) await post(n);
      else forest.emit({ id: `${n}` });
    };
    for (let kill = 0; kill < KILLS; kill++) {
      await forest.streaming();
      const waiting = numbers.slice(kill * batch, (kill + 1) * batch);
      const publishing = (async () => {
        while (waiting.length > 0) await Promise.all(waiting.splice(0, 10).map(publish));
      })();
      await until(() => accepted.some((n) => n >= (kill + 0.6) * batch), PATIENCE_MS);
      servers[kill % 2].child.kill("SIGKILL");
      servers[kill % 2] = await newServer();
      await publishing;
    }

    const states = () =>
      administer(database, "select status, count(*)::int from notification_deliveries group by 1");
    await expect
      .poll(states, { timeout: PATIENCE_MS / 2, interval: 200 })
      .toEqual([{ status: "delivered", count: EVENTS }]);
    expect([...new Set(accepted)].sort((a, b) => a - b)).toEqual(numbers);
    const ids = receiver.requests.map(({ headers }) => headers["webhook-id"]);
    const pairs = receiver.requests.map(({ body }, index) => ids[index] + body);
    expect([new Set(ids).size, new Set(pairs).size]).toEqual([EVENTS, EVENTS]);
    // Only what was under way at a kill may be accepted twice.
    expect(accepted.length - EVENTS).toBeLessThanOrEqual(8 * KILLS);
    if (IS_LONG)
      console.log(
        `${ids.length} requests, ${accepted.length - EVENTS} accepted twice, ${forest.listens.length} streams`,
      );
  },
  PATIENCE_MS,
);
