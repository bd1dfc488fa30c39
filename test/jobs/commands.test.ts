import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { BINARY, failed, printed, rhaiway, start } from "../cli/binary.js";
import { hasRedis, ownRedis } from "../redis.js";
import {
  dispatcherFor,
  LONG,
  newFolder,
  newGate,
  PATIENTLY,
  reaches,
  SETUP,
  workerProcess,
} from "./fixtures.js";
import { closedPort } from "./redis-server.js";

describe.runIf(hasRedis)("with a worker in another process", () => {
  test("submit shows prints, output and errors, from a flag, a file or its prompt", async () => {
    const { url } = await ownRedis();
    await workerProcess(url);
    const cwd = newFolder();
    writeFileSync(join(cwd, "bad.rhai"), 'print("hi"); throw "no"');
    const submit = (flags: string[], input?: string) =>
      rhaiway(["submit", "-r", url, ...flags], { cwd, input });
    expect(await submit(["-s", "40 + 2"])).toEqual(printed("Status: completed\nOutput: 42\n"));
    expect(await submit(["-f", "bad.rhai", "--protocol", "rhailib"])).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^hi\nStatus: error\nError: .*no \(bad.rhai, line 1, position \d+\)\n$/),
    });
    expect(await submit([], "1\n\n2\nquit\n3\n")).toEqual(
      printed("Status: completed\nOutput: 1\nStatus: completed\nOutput: 2\n"),
    );
  });

  test("the worker's flags take effect, a job can be cancelled, and SIGTERM lets one finish", async () => {
    const { url } = await ownRedis();
    const cwd = newFolder();
    copyFileSync(SETUP, join(cwd, "setup.mjs"));
    const flags = "-w one -c two --db-path data --setup setup.mjs --allow env=PATH --no-timestamp -v";
    const { child, log } = await workerProcess(url, flags.split(" "), cwd);
    const command = (...words: string[]) => rhaiway([...words, "-r", url]);
    const script = 'save_book(new_book()); [half(3.0), env::get("PATH") != (), 1 << 62, CONTEXT_ID]';
    const { stdout } = await command("submit", "-k", "two", "--json", "-s", script);
    const job = JSON.parse(stdout);
    expect(job).toMatchObject({ workerId: "two", value: [1.5, true, "4611686018427387904", "two"] });
    expect(existsSync(join(cwd, "data/rhaiway.db"))).toBe(true);
    await expect.poll(log, PATIENTLY).toContain(`\nDEBUG Job ${job.taskId} completed\n`);
    for (const names of ["--context --caller --worker-id", "--circle-key --caller-key --worker-key"]) {
      const words = names.split(" ").flatMap((name, i) => [name, ["shop", "ann", "one"][i]]);
      const answer = await command("submit", ...words, "-s", "CONTEXT_ID + CALLER_ID");
      expect(answer.stdout).toContain("Output: shopann\n");
    }

    const jobs = await dispatcherFor(url, { workerId: "one" });
    const spinning = await command("submit", "-w", "one", "--no-wait", "--priority", "-5", "-s", "loop {}");
    const id = spinning.stdout.trim();
    await reaches(jobs, id, "processing");
    expect(await command("job", "cancel", id)).toEqual(
      printed("Status: error\nError: The job was cancelled\n"),
    );

    const gate = newGate();
    const held = await jobs.submit({ script: `${gate.wait} 7`, timeoutMs: LONG });
    await reaches(jobs, held, "processing");
    child.kill("SIGTERM");
    await expect.poll(log, PATIENTLY).toContain("Finishing");
    gate.open();
    expect(await once(child, "exit")).toEqual([0, null]);
    expect(await command("job", "status", held)).toEqual(printed("Status: completed\nOutput: 7\n"));
  });

  /** util-linux's `script` gives a command a terminal. */
  test.skipIf(spawnSync("script", ["--version"]).status !== 0)(
    "Ctrl-C at the prompt ends the wait, and the job's answer is not shown later",
    async () => {
      const { url } = await ownRedis();
      await workerProcess(url, ["--setup", SETUP, "--concurrency", "1"]);
      const gate = newGate();
      const command = `exec '${process.execPath}' '${BINARY}' submit -r ${url}`;
      const child = start(["script", "-qec", command, "/dev/null"], { env: { HOME: newFolder() } });
      let screen = "";
      child.stdout.on("data", (chunk) => {
        screen += chunk;
      });
      const type = async (after: RegExp, keys: string): Promise<void> => {
        await expect.poll(() => screen, PATIENTLY).toMatch(after);
        child.stdin.write(keys);
      };
      await type(/rhai> /, `${gate.wait} 6 * 7\r`);
      await type(/6 \* 7\s*\n/, "\x03");
      await type(/\^C.*rhai> /s, "5 * 5\r");
      gate.open();
      await type(/Output: 25/, "quit\r");
      await once(child, "close");
      expect(screen).not.toContain("Output: 42");
    },
  );

  test("with no worker, submit says so, and an unknown job is an error", async () => {
    const env = { RHAIWAY_REDIS_URL: (await ownRedis()).url };
    const late = await rhaiway(["submit", "-s", "1", "-t", "0.1", "-w", "idle"], { env });
    expect(late).toMatchObject(failed(1, "No worker is listening on 'idle'"));
    expect(await rhaiway(["job", "status", "nope"], { env })).toMatchObject(
      failed(1, "There is no job 'nope'"),
    );
  });
});

test.each([
  ["worker", "nothing is listening there"],
  ["submit -s 1", "nothing is listening there"],
  ["submit -s 1 -f x", "either -s or -f"],
  ["submit -s 1 --protocol amqp", "--protocol must be bullmq or rhailib"],
  ["worker --concurrency 0", "--concurrency must be"],
])("%s is a wrong call", async (words, reason) => {
  const url = `redis://:s3cret@127.0.0.1:${await closedPort()}`;
  const outcome = await rhaiway([...words.split(" "), "-r", url]);
  expect(outcome).toMatchObject(failed(2, reason));
  expect(outcome.stderr).toMatch(/^error: (?!.*s3cret).*\n$/);
});
