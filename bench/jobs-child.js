/* A worker for bench/jobs.js: ours, or BullMQ's with an empty handler. It answers each message with its memory. */
import { Worker } from "bullmq";
import { Redis } from "ioredis";
import { startWorker } from "../dist/jobs.js";

const [kind, redisUrl, concurrency] = process.argv.slice(2);
if (kind === "bare") {
  const connection = new Redis(redisUrl, { maxRetriesPerRequest: null });
  await new Worker("bare", async () => {}, { connection, concurrency: Number(concurrency) }).waitUntilReady();
} else {
  await startWorker({ redisUrl, workerId: "bench", concurrency: Number(concurrency) });
}
process.on("message", () => process.send(process.memoryUsage.rss())).on("disconnect", () => process.exit());
process.send("ready");
