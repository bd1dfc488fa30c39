import { fork } from "node:child_process";
import { once } from "node:events";
import { Queue, QueueEvents } from "bullmq";
import { Redis } from "ioredis";
import { connect } from "../dist/jobs.js";
import { RedisServer } from "../test/jobs/redis-server.js";
import { check, figure, median, printTable, VERDICTS, verdict } from "./measuring.js";

const CONCURRENCY = 50;
const IN_FLIGHT = 200;
const ROUND = 5000;
const ROUNDS = 3;
const ENDURANCE = 100_000;
const ROUND_TRIPS = 300;

async function startChild(kind, url) {
  const child = fork(new URL("jobs-child.js", import.meta.url), [kind, url, CONCURRENCY]);
  await once(child, "message");
  return child;
}

async function bare(url) {
  const connection = new Redis(url, { maxRetriesPerRequest: null });
  const queue = new Queue("bare", { connection }).setMaxListeners(Infinity);
  const events = new QueueEvents("bare", { connection });
  await events.waitUntilReady();
  return {
    call: async () => (await queue.add("empty", {})).waitUntilFinished(events),
    close: () => events.close().then(() => connection.disconnect()),
  };
}

async function ours(address, protocol) {
  const dispatcher = await connect(address, { contextId: "bench", protocol });
  const request = { script: "40 + 2", timeoutMs: 60_000 };
  return {
    call: async () => check("The job", (await dispatcher.execute(request)).value, 42),
    close: () => dispatcher.close(),
  };
}

/** Jobs a second, from their submission to their answer. */
async function throughput({ call }, count) {
  let left = count;
  const caller = async () => {
    while (left-- > 0) await call();
  };
  const start = performance.now();
  await Promise.all(Array.from({ length: IN_FLIGHT }, caller));
  return (1000 * count) / (performance.now() - start);
}

async function roundTrip({ call }) {
  const times = [];
  while (times.length < ROUND_TRIPS) {
    const start = performance.now();
    await call();
    times.push(performance.now() - start);
  }
  return median(times);
}

/** They take turns, so that other work on the machine falls on all alike, and each keeps its best round. */
async function speed(ways) {
  const best = Object.fromEntries(Object.keys(ways).map((name) => [name, { rate: 0, ms: Infinity }]));
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, way] of Object.entries(ways)) {
      best[name].rate = Math.max(best[name].rate, await throughput(way, ROUND));
      best[name].ms = Math.min(best[name].ms, await roundTrip(way));
    }
  }
  const rows = Object.entries(best).map(([name, { rate, ms }]) => [name, figure(rate), figure(ms)]);
  printTable("Small jobs, submitted and awaited", ["Way", "Jobs a second", "Round trip, ms"], rows);
  const { "Bare BullMQ": base, BullMQ: redis, Threads: local } = best;
  printTable("Against bare BullMQ with an empty handler", VERDICTS, [
    verdict("Jobs a second through Redis", redis.rate / base.rate, 0.6),
    verdict("Round trip through Redis", redis.ms / base.ms, 3, true),
    verdict("Jobs a second on threads", local.rate / base.rate, 1),
    verdict("Round trip on threads", local.ms / base.ms, 1, true),
  ]);
}

async function endurance(way, worker, redis) {
  await redis.flushall();
  const rows = [];
  for (let done = ENDURANCE / 4; done <= ENDURANCE; done += ENDURANCE / 4) {
    await throughput(way, ENDURANCE / 4);
    worker.send("memory");
    const [rss] = await once(worker, "message");
    const used = /used_memory:(\d+)/.exec(await redis.info("memory"))[1];
    rows.push([done, figure(rss / 2 ** 20), await redis.dbsize(), figure(used / 2 ** 20)]);
  }
  printTable("One worker, through BullMQ", ["Jobs", "Worker, MiB", "Keys in Redis", "Redis, MiB"], rows);
}

export async function jobs() {
  const server = await RedisServer.start("redis-server").catch(() => undefined);
  if (!server) return console.log("\nJobs are not measured: redis-server is not on PATH.");
  const { url } = server;
  const redis = new Redis(url);
  const children = [];
  const ways = {};
  try {
    for (const kind of ["bare", "ours"]) children.push(await startChild(kind, url));
    ways["Bare BullMQ"] = await bare(url);
    ways.BullMQ = await ours(url, "bullmq");
    ways.rhailib = await ours(url, "rhailib");
    ways.Threads = await ours("local:");
    await speed(ways);
    await endurance(ways.BullMQ, children[1], redis);
  } finally {
    for (const way of Object.values(ways)) await way.close();
    for (const child of children) child.kill("SIGKILL");
    redis.disconnect();
    await server.remove();
  }
}
