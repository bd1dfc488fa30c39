import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { Queue } from "bullmq";
import { connect, startWorker } from "rhaiway/jobs";
import { openStore } from "rhaiway/store";
import { describe, expect, onTestFinished, test } from "vitest";
import { rhaiway } from "../cli/binary.js";
import { hasRedis, ownRedis, rawClient } from "../redis.js";
import { dispatcherFor, LONG, newFolder, newGate, reaches, workerFor } from "./fixtures.js";
import { closedPort } from "./redis-server.js";

test("a misspelt name gets the near one", async () => {
  const jobs = await dispatcherFor("local:");
  const { error } = await jobs.execute({ script: "verison", inputs: { version: 1 }, timeoutMs: LONG });
  expect(error).toBe("Variable not found: verison (line 1, position 1): did you mean 'version'?");
});

test("a job that has written gives its first result again, whatever a second run would do", async () => {
  const store = await openStore(`sqlite:${join(newFolder(), "records.db")}`);
  onTestFinished(() => store.close());
  const scripts = ["save_book(new_book()).id", "save_book(new_book()).id", 'delete_book(1); "gone"'];
  const outputs = async () => {
    const jobs = await dispatcherFor("local:", { store });
    const all = [];
    for (const [n, script] of scripts.entries())
      all.push((await jobs.execute({ id: `${n}`, script, timeoutMs: LONG })).output);
    return [...all, (await jobs.execute({ script: "list_books().len()", timeoutMs: LONG })).output];
  };
  expect(await outputs()).toEqual(["1", "2", "gone", "1"]);
  expect(await outputs()).toEqual(["1", "2", "gone", "1"]);
});

test.each<[object, string]>([
  [{ setup: "missing.js" }, "There is no setup module"],
  [{ setup: () => {} }, "a function cannot be sent"],
  [{ concurrency: 0 }, "whole number"],
  [{ limits: { time: 1 } }, "time"],
  [{ callerID: "a" }, "Unknown option 'callerID'"],
])("wrong options are refused at once: %j", async (options, words) => {
  await expect(connect("local:", options)).rejects.toThrow(words);
});

describe.runIf(hasRedis)("on Redis", () => {
  test("each way of not connecting has its message, and none has the password", async () => {
    const { port } = await ownRedis(["--requirepass", "right"]);
    const cases = {
      [`redis://:s3cret@127.0.0.1:${await closedPort()}`]: "nothing is listening there",
      [`redis://:s3cret@127.0.0.1:${port}`]: "refused the user name or the password",
      [`redis://127.0.0.1:${port}`]: "needs a password",
      [`redis://:s3cret/x@127.0.0.1:${port}`]: "address is malformed",
      [`reddis://:s3cret@127.0.0.1:${port}`]: "address",
    };
    for (const [redisUrl, words] of Object.entries(cases)) {
      for (const attempt of [() => connect(redisUrl), () => startWorker({ redisUrl, workerId: "w" })]) {
        const error = await attempt().catch((thrown) => thrown);
        expect(error).toMatchObject({ code: "connection", message: expect.stringContaining(words) });
        expect(`${error.stack}${error.cause}`).not.toContain("s3cret");
      }
    }
    const url = `redis://:right@127.0.0.1:${port}/3`;
    await workerFor(url);
    expect((await (await dispatcherFor(url)).execute({ script: "1", timeoutMs: LONG })).value).toBe(1);
  });

  test("rediss:// is encrypted, and refuses a certificate that it does not trust", async () => {
    const [key, certificate] = ["key.pem", "certificate.pem"].map((name) => join(newFolder(), name));
    const request =
      "req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -addext subjectAltName=IP:127.0.0.1";
    execFileSync("openssl", [...request.split(" "), "-keyout", key, "-out", certificate], {
      stdio: "ignore",
    });
    const port = await closedPort();
    const files = ["--tls-cert-file", certificate, "--tls-key-file", key];
    await workerFor((await ownRedis(["--tls-port", `${port}`, "--tls-auth-clients", "no", ...files])).url);
    const words = ["submit", "-r", `rediss://127.0.0.1:${port}`, "-s", "40 + 2"];
    expect((await rhaiway(words, { env: { NODE_EXTRA_CA_CERTS: certificate } })).stdout).toContain(
      "Output: 42",
    );
    expect(await rhaiway(words)).toMatchObject({ status: 2, stderr: expect.stringContaining("certificate") });
  });

  test("a job that is cancelled between its commit and its next delivery is completed", async () => {
    const { url } = await ownRedis();
    const store = `sqlite:${join(newFolder(), "records.db")}`;
    const job = { id: "once", timeoutMs: LONG };
    await (await dispatcherFor("local:", { store })).execute({ ...job, script: "save_book(new_book()).id" });
    const jobs = await dispatcherFor(url);
    await jobs.submit({ ...job, script: "loop {}" });
    // As a worker that died would have left it.
    await rawClient(url).hset("rhaiway:local:job-once", { ats: 1, processedOn: Date.now() });
    await workerFor(url, { store });
    await jobs.cancel("once");
    expect((await reaches(jobs, "once", "completed")).value).toBe(1);
  });

  test("no call waits for ever once Redis is gone, and both sides resume when it is back", async () => {
    const redis = await ownRedis();
    const [leaving] = await Promise.all([workerFor(redis.url), workerFor(redis.url)]);
    const jobs = await dispatcherFor(redis.url);
    await redis.kill();
    const calls = [jobs.submit({ script: "1" }), jobs.status("x"), jobs.cancel("x")];
    const [ends] = await Promise.all([Promise.allSettled(calls), leaving.close()]);
    expect(ends).toMatchObject(Array(3).fill({ reason: { code: "connection" } }));
    await redis.launch();
    expect((await jobs.execute({ script: "2", timeoutMs: LONG })).value).toBe(2);
  });

  test("a malformed job of BullMQ fails alone, and a job is found from any queue", async () => {
    const { url } = await ownRedis();
    const redis = rawClient(url);
    const queue = new Queue("other", { connection: redis, prefix: "rhaiway" });
    for (const id of ["fields", "json"]) await queue.add("script", { script: 1 }, { jobId: `job-${id}` });
    await redis.hset("rhaiway:other:job-json", "data", "{");
    await workerFor(url, { workerId: "other", limits: { timeMs: 1000 } });
    const jobs = await dispatcherFor(url);
    const id = await jobs.submit({ script: "loop {}", workerId: "other", timeoutMs: LONG });
    expect((await reaches(jobs, id, "error")).error).toContain("timeout of 1000 ms");
    for (const bad of ["fields", "json"])
      expect((await reaches(jobs, bad, "error")).error).toContain("malformed");
  });

  test.each(["bullmq", "rhailib"] as const)(
    "an aborted worker finishes only what it has: %s",
    async (protocol) => {
      const { url } = await ownRedis();
      const stop = new AbortController();
      const warnings: string[] = [];
      const { done } = await workerFor(url, { signal: stop.signal, onLog: (_, line) => warnings.push(line) });
      const jobs = await dispatcherFor(url, { protocol });
      const gate = newGate();
      const held = await jobs.submit({ script: gate.wait, timeoutMs: LONG });
      await reaches(jobs, held, "processing");
      stop.abort();
      await jobs.status(held);
      const later = await jobs.submit({ script: "1" });
      gate.open();
      await done;
      expect((await jobs.status(held)).status).toBe("completed");
      expect((await jobs.status(later)).status).toBe("pending");
      expect(warnings.slice(0, 2)).toEqual([
        expect.stringContaining("appendonly yes"),
        expect.stringContaining("Listening"),
      ]);
    },
  );

  test.each([false, true])("a job of two days ago expires, unless preserved: %s", async (preserveTasks) => {
    const { url } = await ownRedis();
    await workerFor(url, { preserveTasks });
    const jobs = await dispatcherFor(url);
    const { taskId } = await jobs.execute({ script: "1", timeoutMs: LONG });
    await rawClient(url).zadd("rhaiway:local:completed", Date.now() - 48 * 3_600_000, `job-${taskId}`);
    await jobs.execute({ script: "2", timeoutMs: LONG });
    expect(await jobs.status(taskId).then(Boolean, () => false)).toBe(preserveTasks);
  });
});
