/* Random graphs whose process is killed at random moments. `npm run chaos` runs it at full size. */
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { type FlowDefinition, Orchestrator, type Run, type StepDefinition } from "rhaiway/flows";
import { expect, test } from "vitest";
import { BINARY, rhaiway, start } from "../cli/binary.js";
import { newGate, PATIENTLY, SETUP, workerProcess } from "../jobs/fixtures.js";
import { hasRedis, ownRedis } from "../redis.js";
import {
  eventsIn,
  flowOf,
  folderWith,
  newSqlite,
  onBothDatabases,
  query,
  rigAt,
  savedNames,
  saving,
  stepReaches,
  storeAt,
} from "./fixtures.js";

const IS_LONG = process.env.CHAOS === "long";
const SEEDS = IS_LONG ? [1, 2, 3, 4, 5, 6] : [1];
const STEPS = IS_LONG ? 200 : 60;
const MOST_KILLS = IS_LONG ? 15 : 3;
const PATIENCE_MS = IS_LONG ? 600_000 : 180_000;

function randomFrom(seed: number): (below: number) => number {
  let state = seed;
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

/** Each step saves a record, and gives a number that depends on all before it. Some fail after saving. */
function randomFlow(random: (below: number) => number): FlowDefinition {
  const steps: Record<string, StepDefinition> = {};
  for (let index = 0; index < STEPS; index++) {
    const name = `s${index}`;
    const depends_on = Array.from(
      { length: index && 1 + random(3) },
      () => `s${index - 1 - random(Math.min(index, 8))}`,
    );
    const sum = `deps.values().reduce(|sum, each| (sum * 31 + each.result) % 1000003, ${index})`;
    steps[name] = { depends_on, script: `${saving(name)} sleep(0.0${random(3)}); ${sum}` };
    if (random(10) > 0) continue;
    steps[`bad${index}`] = {
      depends_on,
      script: `${saving("lost")} throw 1`,
      retry: { attempts: 2, backoff: "20ms" },
    };
    steps[`after${index}`] = { depends_on: [`bad${index}`, name], script: saving("skipped") };
  }
  return flowOf(steps);
}

function resultOf({ status, steps }: Run): object {
  const each = Object.values(steps).map(({ status, outputs, error, attempts }) => ({
    status,
    outputs,
    error,
    attempts,
  }));
  return { status, each };
}

async function killAndResume(seed: number, url: string, flags: readonly string[] = []): Promise<void> {
  const random = randomFrom(seed);
  const flow = randomFlow(random);
  const calm = await rigAt(await newSqlite());
  const expected = await calm.flows.wait(await calm.flows.start(flow));

  const cwd = folderWith({ "flow.yaml": JSON.stringify(flow) });
  const rig = await rigAt(url);
  // It has no dispatcher, so it takes nothing over.
  const observer = new Orchestrator({ store: rig.store });
  const latest = async () => (await observer.list())[0];
  let kills = 0;
  for (let run = await latest(); kills < MOST_KILLS && !run?.endedAt; run = await latest(), kills++) {
    const words = run ? ["resume", run.id] : ["run", "flow.yaml"];
    const child = start([process.execPath, BINARY, "flow", ...words, "--db", url, ...flags], { cwd });
    for (const stream of [child.stdout, child.stderr]) stream.resume();
    const closed = once(child, "close");
    const target = (run?.revision ?? 0) + 1 + random(Math.ceil(STEPS / MOST_KILLS));
    while (child.exitCode === null && ((await latest())?.revision ?? 0) < target) await sleep(3);
    await sleep(random(20));
    child.kill("SIGKILL");
    await closed;
  }
  const { id } = await latest();
  const last = await rhaiway(["flow", "resume", id, "--db", url, ...flags], { cwd });

  expect(kills).toBeGreaterThan(1);
  expect(last.status).toBe(expected.status === "completed" ? 0 : 1);
  expect(resultOf(await observer.status(id))).toEqual(resultOf(expected));
  expect(await savedNames(rig)).toEqual(Array.from({ length: STEPS }, (_, index) => `s${index}`).sort());
  expect((await eventsIn(rig.store)).map(({ event }) => event)).toEqual(
    (await eventsIn(calm.store)).map(({ event }) => event),
  );
}

onBothDatabases((newDatabase) => {
  test.each(SEEDS)(
    "graph %i ends as if undisturbed, with each record once",
    async (seed) => killAndResume(seed, await newDatabase()),
    PATIENCE_MS,
  );

  test.runIf(hasRedis && IS_LONG)(
    "the same on a Redis worker",
    async () => {
      const [url, redis] = [await newDatabase(), await ownRedis()];
      await workerProcess(redis.url, ["--db", url]);
      await killAndResume(7, url, ["--redis-url", redis.url]);
    },
    PATIENCE_MS,
  );
});

/** Kills `flow run` in its one step, which then would end at once. */
async function abandonedRun() {
  const url = await newSqlite();
  const gate = newGate();
  const cwd = folderWith({ "flow.yaml": JSON.stringify(flowOf({ a: { script: gate.wait } })) });
  const store = await storeAt(url);
  const observer = new Orchestrator({ store });
  await observer.list();
  const child = start([process.execPath, BINARY, "flow", "run", "flow.yaml", "--db", url, "--setup", SETUP], {
    cwd,
  });
  await expect.poll(() => observer.list(), PATIENTLY).toHaveLength(1);
  const [{ id }] = await observer.list();
  await stepReaches(observer, id, "a", "running");
  child.kill("SIGKILL");
  await once(child, "close");
  gate.open();
  return { id, store, flows: (await rigAt(url)).flows };
}

test("a dead process on this machine is taken over from without waiting for its lease", async () => {
  const { id, store, flows } = await abandonedRun();
  await query(store, "update rhaiway_runs set lease_until = lease_until + 3600000");
  expect((await flows.wait(id)).status).toBe("completed");
});

test("one on another machine is taken over from when its lease runs out, and not before", async () => {
  const { id, store, flows } = await abandonedRun();
  const killedBy = Date.now();
  const shortening = IS_LONG ? 0 : 7000;
  const [{ lease_until }] = await query<{ lease_until: number }>(
    store,
    `update rhaiway_runs set holder = 'far' || holder, lease_until = lease_until - ${shortening} returning lease_until`,
  );
  expect(lease_until + shortening - killedBy).toBeLessThanOrEqual(10_000);
  const { status, endedAt } = await flows.wait(id);
  expect(status).toBe("completed");
  expect(Date.parse(endedAt as string)).toBeGreaterThanOrEqual(lease_until);
  if (IS_LONG) expect(Date.parse(endedAt as string) - killedBy).toBeLessThan(15_000);
});
