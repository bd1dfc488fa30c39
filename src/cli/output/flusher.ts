/* A thread that writes a script's latest lines while the script, which no timer can interrupt, is busy or asleep. */
import { workerData } from "node:worker_threads";
import { Backlog } from "./backlog.js";
import { pause } from "./descriptor.js";

const INTERVAL_MS = 20;

const backlog = new Backlog(workerData.descriptor, workerData.memory);
try {
  for (;;) {
    backlog.drain(false);
    pause(INTERVAL_MS);
  }
} catch {
  // The printing thread will meet the same error, and knows what to do about it.
  backlog.abandon();
}
