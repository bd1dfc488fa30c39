import { fileURLToPath } from "node:url";
import { connect } from "../dist/jobs.js";
import { check, figure, median, printTable, VERDICTS, verdict } from "./measuring.js";
import { listening, load, requestOf, startServer } from "./server-load.js";

const CONNECTIONS = 50;
const ROUND_MS = 3000;
const ROUNDS = 4;
const ROUND_TRIPS = 500;
const JOB = { script: "n + 2", inputs: { n: 40 } };

/** They take turns, so that other work on the machine falls on both alike, and each keeps its best round. */
async function rates(urls, token) {
  const request = requestOf(token, "/execute", JOB);
  const shape = { connections: CONNECTIONS, ms: ROUND_MS, nextRequest: () => request, expected: "42" };
  const best = urls.map(() => 0);
  for (let round = 0; round < ROUNDS; round++)
    for (const [i, url] of urls.entries()) best[i] = Math.max(best[i], await load(url, shape));
  return best;
}

async function roundTrips(jobs) {
  const times = [];
  while (times.length < ROUND_TRIPS) {
    const start = performance.now();
    check("The job", (await jobs.execute(JOB)).value, 42);
    times.push(performance.now() - start);
  }
  return [median(times), Math.max(...times)].map(figure);
}

async function besideASpinner({ url, token }) {
  const jobs = await connect(url, { token });
  try {
    await roundTrips(jobs);
    const alone = await roundTrips(jobs);
    const spinner = await jobs.submit({ script: "loop {}", timeoutMs: 60_000 });
    const beside = await roundTrips(jobs);
    check("The spinning script", (await jobs.status(spinner)).status, "processing");
    const rows = [
      ["Alone", ...alone],
      ["Beside a script that spins", ...beside],
    ];
    printTable("POST /execute, one at a time", ["", "Median, ms", "Slowest, ms"], rows);
  } finally {
    await jobs.close();
  }
}

export async function server() {
  const bare = await listening([fileURLToPath(new URL("server-bare.js", import.meta.url))]);
  let ours;
  try {
    ours = await startServer();
    const [base, execute] = await rates([bare.url, ours.url], ours.token);
    const rows = [
      ["A bare Hono route", figure(base)],
      ["POST /execute", figure(execute)],
    ];
    printTable(`At ${CONNECTIONS} connections`, ["Route", "Requests a second"], rows);
    printTable("Against the bare route", VERDICTS, [
      verdict("POST /execute with a token", execute / base, 0.2),
    ]);
    await besideASpinner(ours);
  } finally {
    await Promise.all([bare.stop(), ours?.stop()]);
  }
}
