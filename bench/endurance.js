import { setTimeout as sleep } from "node:timers/promises";
import { connect } from "../dist/jobs.js";
import { check, figure, median, printTable, VERDICTS, verdict } from "./measuring.js";
import { load, requestOf, startServer } from "./server-load.js";

const MINUTES = 10;
const MINUTE_MS = 60_000;
const SAMPLE_MS = 2000;
const FLOW = {
  name: "pair",
  steps: { first: { script: "40" }, second: { depends_on: ["first"], script: "dep_first_result + 2" } },
};

function callerOf({ url, token }) {
  return async (path, json) => {
    const post = json && { method: "POST", body: JSON.stringify(json) };
    const response = await fetch(url + path, { ...post, headers: { authorization: `Bearer ${token}` } });
    check(path, response.ok, true);
    return response.text();
  };
}

/** All else that a server does, beside the flood of /execute. */
async function variety(served, until) {
  const call = callerOf(served);
  while (performance.now() < until) {
    const jobs = await connect(served.url.replace("http", "ws"), { token: served.token });
    check("A job on a new socket", (await jobs.execute({ script: "40 + 2" })).value, 42);
    await jobs.close();
    await call("/submit", { script: "save_book(new_book()).id" });
    await call("/api/orgs/bench/events", { event: "release_started", title: "Started" });
    await call("/api/orgs/bench/flows/pair/runs", {});
    for (const path of ["/api/notifications", "/orgs/bench"]) await call(path);
    await sleep(50);
  }
}

/** The medians of the process's memory and of its main heap, in MiB. */
async function memory(served, until) {
  const samples = [];
  for (; performance.now() < until; await sleep(SAMPLE_MS)) samples.push(await callerOf(served)("/metrics"));
  return [/^process_resident_memory_bytes (\d+)/m, /^nodejs_heap_size_used_bytes (\d+)/m].map((pattern) =>
    median(samples.map((text) => pattern.exec(text)[1] / 2 ** 20)),
  );
}

export async function endurance() {
  const served = await startServer();
  let count = 0;
  // One script in a hundred has never been seen, so that the cache of compiled ones is tried too.
  const nextRequest = () =>
    requestOf(served.token, "/execute", {
      script: ++count % 100 ? "n + 2" : `n + 2 // ${count}`,
      inputs: { n: 40 },
    });
  try {
    await callerOf(served)("/api/orgs/bench/flows", FLOW);
    const minutes = [];
    while (minutes.length < MINUTES) {
      const until = performance.now() + MINUTE_MS;
      const flood = load(served.url, { connections: 50, ms: MINUTE_MS, nextRequest, expected: "42" });
      const [rate, [resident, heap]] = await Promise.all([
        flood,
        memory(served, until),
        variety(served, until),
      ]);
      minutes.push({ rate, resident, heap });
    }
    const rows = minutes.map((minute, i) => [i + 1, ...Object.values(minute).map(figure)]);
    printTable(
      "A server under load",
      ["Minute", "Requests a second", "Process, MiB", "Main heap, MiB"],
      rows,
    );
    const growth = minutes.at(-1).resident / minutes[1].resident;
    printTable("Against the second minute", VERDICTS, [verdict("Memory in the last", growth, 1.1, true)]);
  } finally {
    await served.stop();
  }
}
