/* Record-writing jobs in both protocols, while workers and Redis are killed. `npm run chaos` runs it at full size. */
import { setTimeout as sleep } from "node:timers/promises";
import type { Dispatcher, Job } from "rhaiway/jobs";
import { expect, onTestFinished, test } from "vitest";
import { administer, hasPostgres, startPostgres } from "../postgres.js";
import { DURABLE, hasRedis, ownRedis } from "../redis.js";
import { dispatcherFor, workerProcess } from "./fixtures.js";

const IS_LONG = process.env.CHAOS === "long";
const JOBS = IS_LONG ? 10_000 : 600;
const FAULTS = IS_LONG ? 15 : 3;
const WORKERS = IS_LONG ? 3 : 2;
const PATIENCE_MS = IS_LONG ? 600_000 : 120_000;
const TAKE_UP_MS = 15_000;

/** A caller that does not know whether its request arrived sends it again. */
async function insist<T>(call: () => Promise<T>): Promise<T> {
  for (;;) {
    try {
      return await call();
    } catch (error) {
      if ((error as { code?: string }).code !== "connection") throw error;
      await sleep(100);
    }
  }
}

async function ending(dispatcher: Dispatcher, id: string): Promise<Job> {
  for (;;) {
    const job = await insist(() => dispatcher.status(id));
    if (job.status === "completed" || job.status === "error") return job;
    await sleep(100);
  }
}

async function startCluster() {
  const postgres = await startPostgres();
  onTestFinished(async () => void (await postgres.stop()));
  const [database, redis] = await Promise.all([postgres.createDatabase(), ownRedis(DURABLE)]);
  const protocols = ["bullmq", "rhailib"] as const;
  const dispatchers = await Promise.all(protocols.map((protocol) => dispatcherFor(redis.url, { protocol })));
  const newWorker = () => workerProcess(redis.url, ["--db", database, "--concurrency", "3"]);
  return { database, redis, dispatchers, newWorker };
}

test.runIf(hasRedis && hasPostgres)(
  `each of ${JOBS} jobs ends, and has written once`,
  async () => {
    const { database, redis, dispatchers, newWorker } = await startCluster();
    const workers = await Promise.all(Array.from({ length: WORKERS }, newWorker));
    const titles = async () => {
      const rows = await administer(database, "select data from rhaiway_records").catch(() => []);
      return rows.map((row) => Number(JSON.parse((row as { data: string }).data).title));
    };
    const script = "save_book(new_book().title(`${n}`)); n";
    const numbers = Array.from({ length: JOBS }, (_, n) => n);
    const submit = (n: number) =>
      insist(() => dispatchers[n % 2].submit({ id: `job-${n}`, script, inputs: { n }, timeoutMs: 60_000 }));

    // Each fault comes while its batch is being written, and that of Redis while it is still being submitted.
    const batch = JOBS / FAULTS;
    for (let fault = 0; fault < FAULTS; fault++) {
      const before = (await titles()).length;
      const submitting = (async () => {
        const own = numbers.filter((n) => Math.floor(n / batch) === fault);
        while (own.length > 0) await Promise.all(own.splice(0, 20).map(submit));
      })();
      while ((await titles()).length === before) await sleep(10);
      if (fault % 3 === 1) {
        await redis.kill();
        await redis.launch();
      } else {
        workers.shift()?.child.kill("SIGKILL");
        workers.push(await newWorker());
      }
      await submitting;
    }

    const values: unknown[] = [];
    for (const n of numbers) {
      const { value, error } = await ending(dispatchers[n % 2], `job-${n}`);
      values.push(error ?? value);
    }
    expect(values).toEqual(numbers);
    expect((await titles()).sort((a, b) => a - b)).toEqual(numbers);
  },
  PATIENCE_MS,
);

// It is timed, so it is no part of `npm test`.
test.runIf(IS_LONG)("a dead worker's job is taken up within 15 seconds", async () => {
  const { dispatchers, newWorker } = await startCluster();
  const doomed = await newWorker();
  const request = { script: "sleep(4)", timeoutMs: 60_000 };
  const ids = await Promise.all(dispatchers.map((dispatcher) => dispatcher.submit(request)));
  await sleep(500);
  const heir = newWorker();
  doomed.child.kill("SIGKILL");
  const killedAt = Date.now();
  await heir;
  for (const [index, dispatcher] of dispatchers.entries()) {
    const { status, updatedAt } = await ending(dispatcher, ids[index]);
    const takenUpMs = Date.parse(updatedAt) - 4000 - killedAt;
    console.log(`Taken up after ${takenUpMs} ms`);
    expect(status).toBe("completed");
    expect(takenUpMs).toBeLessThan(TAKE_UP_MS);
  }
});
