import { setTimeout as sleep } from "node:timers/promises";
import { Orchestrator } from "rhaiway/flows";
import { connect } from "rhaiway/jobs";
import { expect, onTestFinished, test, vi } from "vitest";
import { newGate, PATIENTLY, workerFor } from "../jobs/fixtures.js";
import { DURABLE, hasRedis, ownRedis } from "../redis.js";
import {
  flowOf,
  keep,
  newSqlite,
  onBothDatabases,
  query,
  rigAt,
  savedNames,
  saving,
  stepReaches,
  storeAt,
} from "./fixtures.js";

onBothDatabases((newDatabase) => {
  test("two keepers that race for the same runs start each step once", async () => {
    const url = await newDatabase();
    const rigs = [await rigAt(url), await rigAt(url)];
    const outsider = new Orchestrator({ store: rigs[0].store });
    const flow = flowOf({
      a: { script: "1" },
      b: { script: "2" },
      c: { script: "3", depends_on: ["a", "b"] },
    });
    for (let count = 0; count < 60; count++) await outsider.start(flow);
    for (const { flows } of rigs) await flows.list();
    for (const { flows } of rigs) keep(flows);
    await expect.poll(() => outsider.list({ status: "completed", limit: 100 }), PATIENTLY).toHaveLength(60);
    const ids = rigs.flatMap(({ sent }) => sent.map(({ id }) => id));
    expect([ids.length, new Set(ids).size]).toEqual([180, 180]);
    expect(rigs.flatMap(({ warnings }) => warnings)).toEqual([]);
  });

  test("a run that was handed back goes on at once, from an approval too", async () => {
    const url = await newDatabase();
    const first = await rigAt(url);
    const gate = newGate();
    const id = await first.flows.start(
      flowOf({
        a: { script: saving("a") },
        b: { script: `${gate.wait} ${saving("b")}`, depends_on: ["a"] },
        ask: { approval: {} },
      }),
    );
    await stepReaches(first.flows, id, "b", "running");
    await first.flows.close();
    await first.dispatcher.close();
    gate.open();
    const second = await rigAt(url);
    await second.flows.approve(id, "ask");
    await stepReaches(second.flows, id, "b", "completed");
    expect(second.sent).toHaveLength(1);
    expect((await second.flows.status(id)).steps.b.attempts).toBe(1);
    expect(await savedNames(second)).toEqual(["a", "b"]);
  });

  test("a living holder keeps its run, and one that lost its lease stores nothing more", async () => {
    const url = await newDatabase();
    const [first, second] = [await rigAt(url), await rigAt(url)];
    const gate = newGate();
    const id = await first.flows.start(
      flowOf({ a: { script: `${gate.wait} ${saving("a")}` }, b: { script: saving("b"), depends_on: ["a"] } }),
    );
    await stepReaches(first.flows, id, "a", "running");
    await second.flows.resume(id);
    const leaseOf = async () =>
      (await query<{ lease_until: number }>(first.store, "select lease_until from rhaiway_runs"))[0]
        .lease_until;
    const lease = await leaseOf();
    expect(lease - Date.now()).toBeLessThanOrEqual(10_100);
    await expect.poll(leaseOf, PATIENTLY).toBeGreaterThan(lease);
    expect(second.sent).toEqual([]);
    await query(first.store, "update rhaiway_runs set holder = 'far/1/away', lease_until = 0");
    await expect.poll(() => second.sent.length, PATIENTLY).toBe(1);
    gate.open();
    expect((await first.flows.wait(id)).status).toBe("completed");
    expect([first.sent.length, second.sent.length]).toEqual([1, 2]);
    expect(await savedNames(first)).toEqual(["a", "b"]);
  });

  test("each due time starts one run, runs never overlap, and one makes up for all that were missed", async () => {
    const url = await newDatabase();
    const keepers = [
      new Orchestrator({ store: await storeAt(url) }),
      new Orchestrator({ store: await storeAt(url) }),
    ];
    vi.useFakeTimers({ toFake: ["Date"], now: Date.parse("2030-01-07T04:00:00Z") });
    onTestFinished(() => void vi.useRealTimers());
    const acme = keepers[0].within({ contextId: "acme", callerId: "deployer" });
    const schedule = { cron: "0 6 * * 1-5", timezone: "Europe/Copenhagen", inputs: { n: 7 } };
    const flow = flowOf({ ask: { approval: { message: "First" } } }, { schedule, inputs: { n: {} } });
    expect((await acme.deploy(flow)).nextDueAt).toBe("2030-01-07T05:00:00.000Z");
    for (const each of keepers) keep(each);
    const dueTimesAt = async (time: string, count: number) => {
      vi.setSystemTime(Date.parse(time));
      for (let looks = 0; (await acme.list()).length < count && looks < 2000; looks++) await sleep(20);
      // Both keepers look again, and must find nothing more.
      await sleep(450);
      return (await acme.list()).map(({ scheduledFor }) => scheduledFor?.slice(8, 13));
    };
    expect(await dueTimesAt("2030-01-07T05:00:00Z", 1)).toEqual(["07T05"]);
    expect(await dueTimesAt("2030-01-10T12:00:00Z", 1)).toEqual(["07T05"]);

    await acme.deploy({ ...flow, steps: { ask: { approval: { message: "Second" } } } });
    const [{ id }] = await acme.list();
    expect(await acme.status(id)).toMatchObject({
      callerId: "deployer",
      inputs: { n: 7 },
      steps: { ask: { approval: { message: "First" } } },
    });
    await acme.reject(id, "ask");
    expect(await dueTimesAt("2030-01-10T12:00:00Z", 2)).toEqual(["08T05", "07T05"]);
    expect(await acme.approvals()).toMatchObject([{ message: "Second" }]);
    expect(await acme.deployments()).toMatchObject([{ nextDueAt: "2030-01-11T05:00:00.000Z" }]);
    await expect(acme.retry(id)).rejects.toThrow("never overlap");

    await acme.startDeployed("test", { inputs: { n: 1 } });
    await expect(keepers[0].startDeployed("test")).rejects.toThrow("no deployed flow 'test'");
    await acme.undeploy("test");
    for (const { runId } of await acme.approvals()) await acme.cancel(runId);
    expect(await dueTimesAt("2030-02-01T12:00:00Z", 3)).toEqual([undefined, "08T05", "07T05"]);
  });
});

test("a keeper that can take up no run still expires approvals", async () => {
  const store = await storeAt(await newSqlite());
  const flows = new Orchestrator({ store });
  for (let count = 0; count < 30; count++) await flows.start(flowOf({ a: { script: "1" } }));
  await flows.start(flowOf({ ask: { approval: { timeout: "1ms" } } }));
  keep(flows);
  const failed = () => query(store, "select id from rhaiway_runs where status = 'failed'");
  await expect.poll(failed, PATIENTLY).toHaveLength(1);
});

test.skipIf(!hasRedis)("steps go to the queues that they name, and outlast a restart of Redis", async () => {
  const [redis, url] = [await ownRedis(DURABLE), await newSqlite()];
  const rig = await rigAt(url, { dispatcher: await connect(redis.url) });
  await workerFor(redis.url, { store: url });
  const id = await rig.flows.start(
    flowOf({
      a: { script: "let result = 1.0;" },
      b: { script: `${saving("b")} dep_a_result`, depends_on: ["a"], worker_id: "reports" },
    }),
  );
  await expect
    .poll(() => rig.warnings, PATIENTLY)
    .toEqual(["Steps are waiting for a worker on the queue 'reports'"]);
  await redis.kill();
  await redis.launch();
  await workerFor(redis.url, { store: url, workerId: "reports" });
  expect((await rig.flows.wait(id)).steps.b).toMatchObject({
    attempts: 1,
    typedOutputs: { result: { $float: "1" } },
  });
  expect(await savedNames(rig)).toEqual(["b"]);
});
