import { join } from "node:path";
import type { Limits } from "../../engine/index.js";
import { DispatchError, startWorker, type WorkerOptions } from "../../jobs/index.js";
import { EXIT } from "../failure.js";
import { amountOf, type GivenFlags, type Invocation, settingOf, switchOf } from "../flags.js";
import { grantsOf } from "../grants.js";
import { limitsOf } from "../limits.js";
import { LOCAL, redisUrlOf } from "../queue/connection.js";
import { logOf } from "../queue/log.js";
import { UsageError } from "../usage-error.js";

function storeOf(flags: GivenFlags): string | undefined {
  if (flags.db !== undefined && flags["db-path"] !== undefined)
    throw new UsageError("Give either --db or --db-path, not both");
  const folder = flags.db === undefined ? settingOf(flags, "db-path") : undefined;
  return folder ? `sqlite:${join(folder.text, "rhaiway.db")}` : settingOf(flags, "db")?.text;
}

/** Unlike `run`, a worker keeps the limits of jobs where no flag says otherwise. */
export function jobLimitsOf(flags: GivenFlags): Partial<Limits> {
  const { timeMs, memoryBytes, ...others } = limitsOf(flags);
  return {
    ...others,
    ...(settingOf(flags, "timeout") && { timeMs }),
    ...(settingOf(flags, "max-memory") && { memoryBytes }),
  };
}

function optionsOf(flags: GivenFlags): WorkerOptions {
  const queues = ["worker-id", "circle-public-key"].flatMap((name) => settingOf(flags, name)?.text ?? []);
  return {
    redisUrl: redisUrlOf(flags),
    workerId: queues.length > 0 ? queues : LOCAL,
    preserveTasks: switchOf(flags, "preserve-tasks"),
    store: storeOf(flags),
    setup: settingOf(flags, "setup")?.text,
    concurrency: amountOf(flags, "concurrency", "whole number"),
    limits: jobLimitsOf(flags),
    allow: grantsOf(flags),
  };
}

export async function worker({ flags }: Invocation): Promise<number> {
  const options = optionsOf(flags);
  const log = logOf(flags);
  const stopping = new AbortController();
  const stop = (): void => {
    // The next signal has its default effect, and the jobs go to other workers.
    process.off("SIGTERM", stop).off("SIGINT", stop);
    log("info", "Finishing the jobs in hand. A second signal stops at once");
    stopping.abort();
  };
  process.on("SIGTERM", stop).on("SIGINT", stop);
  const { done } = await startWorker({ ...options, onLog: log, signal: stopping.signal }).catch((error) => {
    throw error instanceof DispatchError || error instanceof TypeError
      ? new UsageError(error.message)
      : error;
  });
  await done;
  log("info", "Stopped");
  return EXIT.success;
}
