import type { Engine } from "../../engine/index.js";
import { FlowError, Orchestrator } from "../../flows/index.js";
import { connect, DispatchError, type Dispatcher } from "../../jobs/index.js";
import { openStore, type Store, StoreError } from "../../store/index.js";
import { type GivenFlags, settingOf } from "../flags.js";
import { stderr } from "../output/streams.js";
import { redisUrlOf } from "../queue/connection.js";
import { THREAD_FLAGS } from "../queue/thread-flags.js";
import { threadOptionsOf } from "../queue/thread-options.js";
import { UsageError } from "../usage-error.js";
import { printable } from "./text.js";

const THREADS = "local:";

export interface Wants {
  /** A command that only stops jobs needs no threads of its own. */
  readonly executor?: "any" | "remote";
  readonly onWarning?: (message: string) => void;
}

/** Gives the errors that are the user's to mend as wrong calls. */
export async function plainly<T>(work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof FlowError || error instanceof DispatchError || error instanceof StoreError))
      throw error;
    throw new UsageError(printable(error.message), { cause: error });
  }
}

/** With `--setup`, the engine that knows the module's own syntax. */
export async function engineOf(flags: GivenFlags): Promise<Engine | undefined> {
  return settingOf(flags, "setup") && (await (await import("../records/models.js")).loadModels(flags)).engine;
}

function addressOf(flags: GivenFlags): string {
  if (flags.executor !== undefined && flags["redis-url"] !== undefined)
    throw new UsageError("Give either --executor or --redis-url, not both");
  const executor = flags["redis-url"] === undefined ? settingOf(flags, "executor") : undefined;
  return executor?.text ?? (settingOf(flags, "redis-url") ? redisUrlOf(flags) : THREADS);
}

function dispatcherFor(address: string, flags: GivenFlags, store: Store): Promise<Dispatcher> {
  const sender = {
    contextId: settingOf(flags, "context")?.text,
    workerId: settingOf(flags, "worker-id")?.text,
  };
  if (address !== THREADS) {
    // The syntax that a setup adds is needed here too, to check the flow.
    const idle = THREAD_FLAGS.find(({ name }) => name !== "setup" && flags[name] !== undefined);
    if (idle)
      throw new UsageError(`--${idle.name} is for steps that run here. Give it to the worker or the server`);
    return connect(address, { ...sender, token: settingOf(flags, "token")?.text });
  }
  // Threads wait out an outage of a store that is open. One in memory can only be given by its address.
  const threads = {
    store: store.dialect === "postgres" ? store : store.address?.(),
    ...threadOptionsOf(flags),
  };
  return connect(address, { ...sender, ...threads }).catch((error) => {
    throw error instanceof TypeError ? new UsageError(error.message) : error;
  });
}

/** Does the work of one command, and hands back any run that it still has. */
export function withOrchestrator<T>(
  flags: GivenFlags,
  { executor, onWarning = (message) => stderr.line(`warning: ${printable(message)}`) }: Wants,
  work: (orchestrator: Orchestrator) => Promise<T>,
): Promise<T> {
  return plainly(async () => {
    const address = executor && addressOf(flags);
    const store = await openStore(settingOf(flags, "db")?.text);
    let dispatcher: Dispatcher | undefined;
    let orchestrator: Orchestrator | undefined;
    try {
      if (address && (executor === "any" || address !== THREADS))
        dispatcher = await dispatcherFor(address, flags, store);
      const [contextId, callerId] = ["context", "caller"].map((name) => settingOf(flags, name)?.text);
      orchestrator = new Orchestrator({
        store,
        dispatcher,
        contextId,
        callerId,
        onLog: (_, message) => onWarning(message),
      });
      return await work(orchestrator);
    } finally {
      await orchestrator?.close();
      await dispatcher?.close();
      await store.close();
    }
  });
}
