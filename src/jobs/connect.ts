import { BullExecutor } from "./bullmq/executor.js";
import { DispatchError } from "./dispatch-error.js";
import { type Dispatcher, ExecutorDispatcher } from "./dispatcher.js";
import type { Announce, Executor } from "./executor.js";
import { demandKnownOptions } from "./option-names.js";
import { RedisLink } from "./redis/link.js";
import { RemoteDispatcher } from "./remote/dispatcher.js";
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
  /** For a server. Its user is the caller of every job. */
  readonly token?: string;
}

async function executorFor(address: string, options: ConnectOptions, announce: Announce): Promise<Executor> {
  const { protocol = "bullmq" } = options;
  if (protocol !== "bullmq" && protocol !== "rhailib")
    throw new TypeError(`There is no protocol '${protocol}'. There are bullmq and rhailib`);
  if (address === "local:") return new LocalExecutor(await ThreadPool.start(options), announce);
  if (!/^rediss?:\/\//i.test(address))
    throw new DispatchError(
      "connection",
      "The address for jobs must be local:, or begin with redis://, http:// or ws://, or their forms with TLS",
    );
  const link = await RedisLink.open(address, "caller");
  return protocol === "rhailib" ? new RhailibExecutor(link) : BullExecutor.open(link, announce);
}

/** Gives a dispatcher for threads of this process (`local:`), workers (`redis://…`) or a server (`http://…`, `ws://…`). */
export async function connect(address = "local:", options: ConnectOptions = {}): Promise<Dispatcher> {
  demandKnownOptions(options, ["callerId", "contextId", "workerId", "protocol", "token", ...THREAD_OPTIONS]);
  const { callerId, contextId, workerId } = options;
  if (/^(http|ws)s?:\/\//i.test(address))
    return RemoteDispatcher.open(address, options.token, { callerId, contextId, workerId });
  const waiters = new Waiters();
  const executor = await executorFor(address, options, waiters.announce);
  return new ExecutorDispatcher(executor, waiters, { callerId, contextId, workerId });
}
