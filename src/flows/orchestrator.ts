import { setTimeout as sleep } from "node:timers/promises";
import type { Engine } from "../engine/index.js";
import type { Dispatcher } from "../jobs/index.js";
import type { Store } from "../store/index.js";
import { Conductor, closedError, LOOK_MS } from "./driving/conductor.js";
import { Flows, type Standpoint } from "./flows.js";
import { demandKnown, demandText } from "./options.js";
import type { RunStatus } from "./run.js";
import { History } from "./storage/history.js";
import { Ledger } from "./storage/ledger.js";
import { messageOf } from "./wording.js";

export interface OrchestratorOptions {
  /** Where runs are kept. */
  readonly store: Store;
  /** It runs the steps. Without one, runs are stored, read and decided here, and carried on elsewhere. */
  readonly dispatcher?: Dispatcher;
  /** The context of the runs that it starts. By default the dispatcher's, or else `local`. */
  readonly contextId?: string;
  /** By default the dispatcher's. */
  readonly callerId?: string;
  /** Checks the syntax of scripts, for a host that has added its own. */
  readonly engine?: Engine;
  /** Hears of trouble that runs sit out, such as a lost connection. */
  readonly onLog?: (
    level: "debug" | "info" | "warn" | "error",
    message: string,
    fields: Readonly<Record<string, unknown>>,
  ) => void;
}

/** It lets other keepers have their share. */
const BACKLOG_PAUSE_MS = 20;
const SAME_WARNING_MS = 30_000;

/** An outage fails every step in hand alike, and again at each try. */
function withoutRepeats(onLog: OrchestratorOptions["onLog"]): (message: string) => void {
  const heardAt = new Map<string, number>();
  return (message) => {
    const now = performance.now();
    for (const [old, at] of heardAt) if (now - at > SAME_WARNING_MS) heardAt.delete(old);
    if (heardAt.has(message)) return;
    heardAt.set(message, now);
    onLog?.("warn", message, {});
  };
}

/** Opens the tables at the first use, and tries again at the next if that fails. */
class Opening {
  isClosed = false;
  conductor: Promise<Conductor> | undefined = undefined;
  readonly warn: (message: string) => void;

  constructor(private readonly options: OrchestratorOptions) {
    this.warn = withoutRepeats(options.onLog);
  }

  readonly open = async (): Promise<Conductor> => {
    if (this.isClosed) throw closedError();
    this.conductor ??= Ledger.open(this.options.store).then(
      (ledger) => new Conductor(ledger, this.options.dispatcher, this.warn),
      (error) => {
        this.conductor = undefined;
        throw error;
      },
    );
    return this.conductor;
  };
}

function standpointOf(options: OrchestratorOptions, opening: Opening): Standpoint {
  const { dispatcher, engine, contextId, callerId } = options;
  return {
    conductor: opening.open,
    engine,
    context: contextId ?? dispatcher?.sender?.contextId ?? "local",
    caller: callerId ?? dispatcher?.sender?.callerId ?? null,
    isConfined: false,
  };
}

/** Runs flows: it hands their steps to a dispatcher, and stores each change before it acts on it. */
export class Orchestrator extends Flows {
  readonly #opening: Opening;
  readonly #standpoint: Standpoint;

  constructor(options: OrchestratorOptions) {
    demandKnown(options, ["store", "dispatcher", "contextId", "callerId", "engine", "onLog"]);
    if (typeof options.store?.use !== "function")
      throw new TypeError("The option 'store' must be a store from `await openStore(…)`");
    if (options.dispatcher !== undefined && typeof options.dispatcher?.execute !== "function")
      throw new TypeError("The option 'dispatcher' must be a dispatcher from `await connect(…)`");
    demandText(options.contextId, "contextId", 1, 256);
    demandText(options.callerId, "callerId", 1, 256);
    const opening = new Opening(options);
    const standpoint = standpointOf(options, opening);
    super(standpoint);
    this.#opening = opening;
    this.#standpoint = standpoint;
  }

  /** The same for one tenant: it sees only that context, refuses a step that names another, and reads no file. */
  within({ contextId, callerId }: { readonly contextId: string; readonly callerId?: string }): Flows {
    demandText(contextId ?? "", "contextId", 1, 256);
    demandText(callerId, "callerId", 1, 256);
    return new Flows({
      ...this.#standpoint,
      context: contextId,
      caller: callerId ?? contextId,
      isConfined: true,
    });
  }

  /** Keeps every run in the database moving, and fires schedules, until the signal aborts or it is closed. */
  async keep(signal?: AbortSignal): Promise<void> {
    const { open, warn } = this.#opening;
    while (!signal?.aborted && !this.#opening.isClosed) {
      const hasMore = await open()
        .then((conductor) => conductor.keepOnce())
        .catch((error) => this.#opening.isClosed || warn(messageOf(error)));
      await sleep(hasMore ? BACKLOG_PAUSE_MS : LOOK_MS, undefined, { signal }).catch(() => {});
    }
  }

  /** @internal */
  async counts(): Promise<Record<RunStatus, number>> {
    return new History((await this.#opening.open()).ledger.database, undefined).counts();
  }

  /** Hands back the runs that it has, for others to carry on at once. Close the dispatcher and the store after it. */
  async close(): Promise<void> {
    this.#opening.isClosed = true;
    await (await this.#opening.conductor?.catch(() => undefined))?.close();
  }
}
