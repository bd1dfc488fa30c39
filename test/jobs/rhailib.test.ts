/* The other side of each test is raw Redis commands, as the Rust dispatcher and worker send them. */
import type { Redis } from "ioredis";
import { describe, expect, test } from "vitest";
import { hasRedis, ownRedis, rawClient } from "../redis.js";
import { dispatcherFor, LONG, PATIENTLY, workerFor } from "./fixtures.js";

const CREATED = "2025-01-02T03:04:05.123456789+00:00";
const RFC_3339 = expect.stringMatching(/^\d{4}-\d\d-\d\dT[\d:.]+Z$/);
const WHO = { callerId: "circle", contextId: "circle" };

async function push(redis: Redis, queue: string, taskId: string, fields: object): Promise<void> {
  const times = { createdAt: CREATED, updatedAt: CREATED };
  await redis.hset(`rhailib:${taskId}`, { taskId, ...WHO, status: "pending", ...times, ...fields });
  await redis.lpush(`rhailib:${queue}`, taskId);
}

async function replyTo(redis: Redis, taskId: string, prefix = "rhailib::reply:") {
  return JSON.parse((await redis.blpop(`${prefix}${taskId}`, 40))?.[1] ?? "null");
}

describe.runIf(hasRedis)("our worker, for a Rust dispatcher", () => {
  test("answers the oldest job first, on both keys and for both spellings, and cleans up", async () => {
    const { url } = await ownRedis();
    const redis = rawClient(url);
    const script = "save_book(new_book()).id";
    for (const id of ["a", "b", "c"]) await push(redis, "my_worker", id, { script });
    await workerFor(url, { workerId: "My Worker", concurrency: 1 });
    expect(await replyTo(redis, "a")).toEqual({
      ...{
        taskId: "a",
        script,
        status: "completed",
        output: "1",
        error: null,
        ...WHO,
        workerId: "my_worker",
      },
      ...{ createdAt: "2025-01-02T03:04:05.123Z", updatedAt: RFC_3339, value: 1, prints: [] },
    });
    expect(await redis.ttl("rhailib:reply:a")).toBeGreaterThan(0);
    expect(await redis.exists("rhailib:a")).toBe(0);
    expect((await replyTo(redis, "c", "rhailib:reply:")).output).toBe("3");
    await push(redis, "My Worker", "d", { script: 'throw "no"' });
    expect(await replyTo(redis, "d")).toMatchObject({ status: "error", output: null, error: /no/ });
  });

  test("preserves the hash when told to, and fails a malformed job alone", async () => {
    const { url } = await ownRedis();
    const redis = rawClient(url);
    await workerFor(url, { preserveTasks: true });
    await redis.set("rhailib:text", "no hash");
    await redis.lpush("rhailib:local", "missing", "text", "local");
    await push(redis, "local", "empty", {});
    await push(redis, "local", "nobody", { script: "1", contextId: "" });
    await push(redis, "local", "inputs", { script: "1", inputs: "{" });
    await push(redis, "local", "huge", { script: " ".repeat(2 ** 21 + 1) });
    await push(redis, "local", "good", { script: "40 + 2", createdAt: "yesterday" });
    const reasons = { missing: "no hash", text: "no hash", local: "no hash", empty: "'script'" };
    const more = { nobody: "'contextId'", inputs: "not JSON", huge: "too large" };
    for (const [id, words] of Object.entries({ ...reasons, ...more }))
      expect((await replyTo(redis, id)).error).toContain(words);
    await replyTo(redis, "good");
    const hash = await redis.hgetall("rhailib:good");
    expect(hash).toMatchObject({ status: "completed", output: "42", workerId: "local", updatedAt: RFC_3339 });
    expect(await redis.get("rhailib:text")).toBe("no hash");
  });
});

describe.runIf(hasRedis)("our dispatcher, for a Rust worker", () => {
  test.each(["rhailib::reply:", "rhailib:reply:"])(
    "writes the job, and reads a reply on %s",
    async (prefix) => {
      const { url } = await ownRedis();
      const redis = rawClient(url);
      const jobs = await dispatcherFor(url, { protocol: "rhailib", ...WHO, workerId: "My Worker" });
      const executing = jobs.execute({ script: "40 + 2", timeoutMs: LONG });
      const taskId = (await redis.blpop("rhailib:my_worker", 40))?.[1] as string;
      const hash = await redis.hgetall(`rhailib:${taskId}`);
      expect(hash).toEqual({
        ...{ taskId, script: "40 + 2", ...WHO, workerId: "My Worker", status: "pending" },
        ...{ createdAt: RFC_3339, updatedAt: RFC_3339, timeoutMs: `${LONG}` },
      });
      await redis.hset(`rhailib:${taskId}`, { status: "processing", updatedAt: 1_700_000_000 });
      const begun = { status: "processing", updatedAt: "2023-11-14T22:13:20.000Z" };
      expect(await jobs.status(taskId)).toMatchObject(begun);
      const { timeoutMs: _, ...fields } = hash;
      const reply = { ...fields, status: "completed", output: "42", error: null, updatedAt: CREATED };
      await redis.lpush(`${prefix}${taskId}`, JSON.stringify(reply));
      await redis.del(`rhailib:${taskId}`);
      expect(await executing).toMatchObject({ status: "completed", output: "42", value: "42", prints: [] });
      expect(await jobs.status(taskId)).toEqual(await executing);
      await expect.poll(() => redis.ttl(`${prefix}${taskId}`), PATIENTLY).toBeGreaterThan(0);
    },
  );

  test("refuses a priority and an id that is its queue's name, and survives a malformed reply", async () => {
    const { url } = await ownRedis();
    const jobs = await dispatcherFor(url, { protocol: "rhailib" });
    await expect(jobs.submit({ script: "1", priority: 1 })).rejects.toThrow("no priorities");
    await expect(jobs.submit({ script: "1", id: "local" })).rejects.toThrow("cannot share a name");
    await rawClient(url).lpush(`rhailib::reply:${await jobs.submit({ script: "1", id: "x" })}`, "{");
    expect((await jobs.status("x")).error).toBe("The worker's reply is malformed");
  });
});
