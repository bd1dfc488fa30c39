import { BullExecutor } from "./bullmq/executor.js";
import { DispatchError } from "./dispatch-error.js";
import { type Dispatcher, ExecutorDispatcher } from "./dispatcher.js";
import type { Announce, Executor } from "./executor.js";
import { demandKnownOptions } from "./option-names.js";
import { RedisLink } from "./redis/link.js";
import type { Sender } from "./request.js";
import { RhailibExecutor } from "./rhailib/executor.js";
import { LocalExecutor } from "./threads/executor.js";
import { ThreadPool } from "./threads/pool.js";
import { THREAD_OPTIONS, type ThreadOptions } from "./threads/settings.js";
import { Waiters } from "./waiters.js";

/** The options of threads apply to `local:`. Elsewhere they are the worker's to choose. */
export interface ConnectOptions extends Sender, ThreadOptions {
  /** How jobs travel through Redis. By default, `bullmq`. */
  readonly protocol?: "bullmq" | "rhailib";
}

async function executorFor(address: string, options: ConnectOptions, announce: Announce): Promise<Executor> {
  const { protocol = "bullmq" } = options;
  if (protocol !== "bullmq" && protocol !== "rhailib")
    throw new TypeError(`There is no protocol '${protocol}'. There are bullmq and rhailib`);
  if (address === "local:") return new LocalExecutor(await ThreadPool.start(options), announce);
  if (!/^rediss?:\/\//i.test(address))
    throw new DispatchError("connection", "The address for jobs must be local:, redis://… or rediss://…");
  const link = await RedisLink.open(address, "caller");
  return protocol === "rhailib" ? new RhailibExecutor(link) : new BullExecutor(link, announce);
}

/** Gives a dispatcher for `local:`, which is threads of this process, or for workers behind `redis://…`. */
export async function connect(address = "local:", options: ConnectOptions = {}): Promise<Dispatcher> {
  demandKnownOptions(options, ["callerId", "contextId", "workerId", "protocol", ...THREAD_OPTIONS]);
  const { callerId, contextId, workerId } = options;
  const waiters = new Waiters();
  const executor = await executorFor(address, options, waiters.announce);
  return new ExecutorDispatcher(executor, waiters, { callerId, contextId, workerId });
}
