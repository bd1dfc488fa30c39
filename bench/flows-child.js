/* One measurement of flows, on a database and a heap of its own. It prints JSON. */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Orchestrator } from "../dist/flows.js";
import { connect } from "../dist/jobs.js";
import { openStore } from "../dist/store.js";
import { check, median } from "./measuring.js";

const SAVE = 'new_calendar("bench").save_calendar();';
const ROUNDS = 3;
const WARM_UP = 300;
const IDLE_MS = 2000;

const folder = mkdtempSync(join(tmpdir(), "rhaiway-bench-"));
const store = await openStore(`sqlite:${join(folder, "flows.db")}`);
const dispatcher = await connect("local:", { store, contextId: "bench" });
const orchestrator = new Orchestrator({ store, dispatcher });

const yamlOf = (steps) => `name: bench\nsteps:\n  s0: { script: "1" }\n${steps.join("\n")}`;
const numbersBelow = (count) => Array.from({ length: count - 1 }, (_, index) => index + 1);

/** In both, every script is another, and the result of `s<count - 1>` is `count`. */
const SHAPES = {
  chain: (count, work = "") =>
    yamlOf(
      numbersBelow(count).map(
        (n) => `  s${n}: { depends_on: [s${n - 1}], script: '${work} dep_s${n - 1}_result + 1' }`,
      ),
    ),
  fan(count) {
    const middle = numbersBelow(count - 1);
    const last = `  s${count - 1}: { depends_on: [${middle.map((n) => `s${n}`)}], script: 'dep_s${count - 2}_result + 1' }`;
    return yamlOf([
      ...middle.map((n) => `  s${n}: { depends_on: [s0], script: 'dep_s0_result + ${n}' }`),
      last,
    ]);
  },
};

async function timeRun(yaml, count) {
  const start = performance.now();
  const { steps } = await orchestrator.wait(await orchestrator.start(yaml));
  const ms = performance.now() - start;
  check("The flow", steps[`s${count - 1}`].outputs.result, count);
  return ms;
}

async function timeJobs(count) {
  const start = performance.now();
  for (let done = 0; done < count; done++)
    check("The job", (await dispatcher.execute({ script: SAVE, timeoutMs: 60_000 })).status, "completed");
  return performance.now() - start;
}

function liveMib() {
  globalThis.gc();
  return process.memoryUsage().heapUsed / 2 ** 20;
}

async function cost(count) {
  const works = {
    job: timeJobs,
    adding: (steps) => timeRun(SHAPES.chain(steps), steps),
    saving: (steps) => timeRun(SHAPES.chain(steps, SAVE), steps),
  };
  const times = { job: [], adding: [], saving: [] };
  for (const work of Object.values(works)) await work(WARM_UP);
  for (let round = 0; round < ROUNDS; round++)
    for (const [name, work] of Object.entries(works)) times[name].push((await work(count)) / count);
  return Object.fromEntries(Object.entries(times).map(([name, each]) => [name, median(each)]));
}

/** The heap is weighed four times as steps go out. That takes time, which is left out. */
async function scaling(shape, count) {
  await timeRun(SHAPES[shape](WARM_UP), WARM_UP);
  const yaml = SHAPES[shape](count);
  const execute = dispatcher.execute.bind(dispatcher);
  const base = liveMib();
  let [sent, mib, weighingMs] = [0, 0, 0];
  dispatcher.execute = (request) => {
    if (++sent % (count / 4) === 0) {
      const start = performance.now();
      mib = Math.max(mib, liveMib() - base);
      weighingMs += performance.now() - start;
    }
    return execute(request);
  };
  return { ms: (await timeRun(yaml, count)) - weighingMs, mib };
}

async function waiting(count) {
  const steps = { ask: { approval: { timeout: "2d" } }, ship: { script: "1", depends_on: ["ask"] } };
  const stopping = new AbortController();
  const keeping = orchestrator.keep(stopping.signal);
  const observeAfter = async (starts) => {
    for (let started = 0; started < starts; started++) await orchestrator.start({ name: "bench", steps });
    const mib = liveMib();
    await sleep(IDLE_MS / 2);
    const start = process.cpuUsage();
    await sleep(IDLE_MS);
    const { user, system } = process.cpuUsage(start);
    return {
      mib,
      cpu: (user + system) / (10 * IDLE_MS),
      timers: process.getActiveResourcesInfo().filter((kind) => kind === "Timeout").length,
      threads: 1 + process.report.getReport().workers.length,
      runs: (await orchestrator.counts()).waiting,
    };
  };
  const before = await observeAfter(1);
  const after = await observeAfter(count - 1);
  check("The number of waiting runs", after.runs, count);
  stopping.abort();
  await keeping;
  return { before, after };
}

try {
  const [name, ...words] = process.argv.slice(2);
  const args = words.map((word) => Number(word) || word);
  console.log(JSON.stringify(await { cost, scaling, waiting }[name](...args)));
} finally {
  await orchestrator.close();
  await dispatcher.close();
  await store.close();
  rmSync(folder, { recursive: true });
}
