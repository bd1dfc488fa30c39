import { join } from "node:path";
import { DispatchError, startWorker, type WorkerOptions } from "../../jobs/index.js";
import { EXIT } from "../failure.js";
import { type GivenFlags, type Invocation, settingOf, switchOf } from "../flags.js";
import { LOCAL, redisUrlOf } from "../queue/connection.js";
import { logOf } from "../queue/log.js";
import { threadOptionsOf } from "../queue/thread-options.js";
import { stopSignal } from "../stop-signal.js";
import { UsageError } from "../usage-error.js";

function storeOf(flags: GivenFlags): string | undefined {
  if (flags.db !== undefined && flags["db-path"] !== undefined)
    throw new UsageError("Give either --db or --db-path, not both");
  const folder = flags.db === undefined ? settingOf(flags, "db-path") : undefined;
  return folder ? `sqlite:${join(folder.text, "rhaiway.db")}` : settingOf(flags, "db")?.text;
}

function optionsOf(flags: GivenFlags): WorkerOptions {
  const queues = ["worker-id", "circle-public-key"].flatMap((name) => settingOf(flags, name)?.text ?? []);
  return {
    redisUrl: redisUrlOf(flags),
    workerId: queues.length > 0 ? queues : LOCAL,
    preserveTasks: switchOf(flags, "preserve-tasks"),
    store: storeOf(flags),
    ...threadOptionsOf(flags),
  };
}

export async function worker({ flags }: Invocation): Promise<number> {
  const options = optionsOf(flags);
  const log = logOf(flags);
  const signal = stopSignal();
  signal.onabort = () => log("info", "Finishing the jobs in hand. A second signal stops at once");
  const { done } = await startWorker({ ...options, onLog: log, signal }).catch((error) => {
    throw error instanceof DispatchError || error instanceof TypeError
      ? new UsageError(error.message)
      : error;
  });
  await done;
  log("info", "Stopped");
  return EXIT.success;
}
