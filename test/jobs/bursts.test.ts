import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { dispatcherFor, LONG, newFolder, newGate, reaches, SETUP } from "./fixtures.js";

const numbers = (count: number) => Array.from({ length: count }, (_, n) => n);

test.each([1, 4])(
  "in a burst on %i threads each job runs once, whatever its neighbours do",
  async (concurrency) => {
    const jobs = await dispatcherFor("local:", { setup: SETUP, concurrency });
    const file = join(newFolder(), "ran");
    const troubles = {
      100: ["end_thread()", /thread ended/],
      205: ["loop {}", /timeout/],
      310: ["throw 1", /Runtime error/],
      415: ['let s = ""; s.pad(5000, "é"); print(s);'],
      520: ["sleep(0.03);"],
    };
    const ended = await Promise.all(
      numbers(600).map(async (n) => {
        const script = `append(file, \`\${n} \`); ${troubles[n]?.[0] ?? ""} ${troubles[n]?.[1] ? "" : "n"}`;
        const id = await jobs.submit({ script, inputs: { file, n }, timeoutMs: n === 205 ? 500 : LONG });
        return reaches(jobs, id, troubles[n]?.[1] ? "error" : "completed");
      }),
    );
    for (const [n, { value, error }] of ended.entries()) {
      if (troubles[n]?.[1]) expect(error).toMatch(troubles[n][1]);
      else expect(value).toBe(n);
    }
    const ran = readFileSync(file, "utf8").trim().split(" ").map(Number);
    expect(concurrency === 1 ? ran : ran.toSorted((a, b) => a - b)).toEqual(numbers(600));
  },
);

test("a slow job holds back neither the answers before it nor the jobs after it", async () => {
  const jobs = await dispatcherFor("local:", { setup: SETUP });
  const scriptOf = (n: number) => (n === 150 ? "loop {}" : `${n}`);
  const ids = await Promise.all(
    numbers(200).map((n) => jobs.submit({ script: scriptOf(n), timeoutMs: LONG })),
  );
  for (const [n, id] of ids.entries()) await reaches(jobs, id, n === 150 ? "processing" : "completed");
});

test("a job behind a slow one is still pending, and can be cancelled or overtaken", async () => {
  const jobs = await dispatcherFor("local:", { setup: SETUP, concurrency: 1 });
  const [gate, file] = [newGate(), join(newFolder(), "ran")];
  const submit = (script: string, priority = 0) =>
    jobs.submit({ script, priority, inputs: { file }, timeoutMs: LONG });
  const scripts = [...numbers(70).map(String), gate.wait, 'append(file, "a")', 'append(file, "b")'];
  const [slow, cancelled, last] = (await Promise.all(scripts.map((script) => submit(script)))).slice(-3);
  await reaches(jobs, slow, "processing");
  expect((await jobs.status(last)).status).toBe("pending");
  expect((await jobs.cancel(cancelled)).error).toMatch(/cancelled/);
  await submit('append(file, "c")', 5);
  gate.open();
  await reaches(jobs, last, "completed");
  expect(readFileSync(file, "utf8")).toBe("cb");
});
