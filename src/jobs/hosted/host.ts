import type { Store } from "../../store/index.js";
import { type Dispatcher, ExecutorDispatcher } from "../dispatcher.js";
import { ThreadPool } from "../threads/pool.js";
import { settingsOf, type ThreadOptions } from "../threads/settings.js";
import { Waiters } from "../waiters.js";
import { HostedExecutor } from "./executor.js";
import { JobTable } from "./table.js";

/** Unless the limits say otherwise. Without one, a few contexts could keep every thread for weeks. */
const LONGEST_MS = 3_600_000;

/** @internal The dispatcher of a server that has no Redis. Its `concurrency` is what one context may use. */
export async function hostJobs(
  options: ThreadOptions & { readonly store: Store },
  onWarning: (message: string) => void,
): Promise<Dispatcher> {
  const concurrency = 2 * settingsOf(options).concurrency;
  const table = await JobTable.open(options.store);
  const pool = await ThreadPool.start({ ...options, concurrency });
  const waiters = new Waiters();
  const longestMs = options.limits?.timeMs ?? LONGEST_MS;
  const executor = new HostedExecutor({ pool, table, longestMs, onWarning }, waiters.announce);
  return new ExecutorDispatcher(executor, waiters, {});
}
