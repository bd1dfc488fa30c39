import { setTimeout as sleep } from "node:timers/promises";
import { type Capture, type Dynamic, Scope, t } from "../../engine/index.js";
import type { ModelEngine } from "../../models/index.js";
import { type Store, StoreError } from "../../store/index.js";
import { messageOf } from "../dispatch-error.js";
import { CANCELLED } from "../job.js";
import { malformed, type Order } from "../order.js";
import { decodeForScript } from "../typed-json.js";
import { type Board, FLAG } from "./board.js";
import { describeError, failureText, successText, timeoutMessage } from "./outcome-text.js";
import { polledSignal } from "./polled-signal.js";
import { prepareReceipts, readReceipt, writeReceipt } from "./receipts.js";

/** What a thread is sent. It answers with the outcome as JSON. */
export interface Assignment {
  readonly order: Order;
  readonly slot: number;
  readonly timeoutMs: number;
}

interface Attempt {
  readonly captured: Capture;
  /** The outcome that it began to commit. */
  readonly written: string | undefined;
  /** The database, if it used one. */
  readonly store: Store | undefined;
}

const POLL_MS = 25;
const LONGEST_BACKOFF_MS = 200;
const TRIES_WITHOUT_DATABASE = 3;

function scopeOf({ inputs, resultVariable }: Order): Scope | undefined {
  if (!inputs && !resultVariable) return undefined;
  const scope = new Scope();
  for (const [name, json] of Object.entries(inputs ?? {})) {
    try {
      if (name === "CALLER_ID" || name === "CONTEXT_ID") throw new Error("that name is taken");
      scope.pushConstant(name, decodeForScript(json));
    } catch (error) {
      throw malformed(`in the input '${name}', ${messageOf(error)}`);
    }
  }
  return scope;
}

function withResultVariable(captured: Capture, { resultVariable }: Order, scope: Scope | undefined): Capture {
  if (!resultVariable || captured.error || (captured.value as Dynamic).type !== "()") return captured;
  const value = scope?.get(resultVariable, t.dynamic);
  return value ? { ...captured, value } : captured;
}

function isOutage(cause: unknown): boolean {
  return cause instanceof StoreError && cause.code === "unavailable";
}

function mayPass(cause: unknown, outages: number): boolean {
  if (isOutage(cause)) return outages < TRIES_WITHOUT_DATABASE;
  return cause instanceof StoreError && (cause.code === "conflict" || cause.code === "locked");
}

/** Runs the jobs of one thread, one at a time. */
export class Runner {
  #slot = 0;
  #deadline = Infinity;
  /** Making one costs as much as a small script, so it serves until it has aborted. */
  #signal = this.#newSignal();

  constructor(
    private readonly models: ModelEngine,
    private readonly board: Board,
    private readonly wasReached: Int32Array,
  ) {}

  async run(assignment: Assignment): Promise<string> {
    this.#slot = assignment.slot;
    this.#deadline = performance.now() + assignment.timeoutMs;
    this.board.raise(this.#slot, FLAG.started);
    let polling: NodeJS.Timeout | undefined;
    // The event loop turns only under a script that waits, and such a script reaches no checkpoint.
    const turning = setImmediate(() => {
      this.board.raise(this.#slot, FLAG.waiting);
      polling = setInterval(() => this.#signal.aborted, POLL_MS);
    });
    try {
      return await this.#runUntilSettled(assignment);
    } catch (error) {
      return failureText(messageOf(error));
    } finally {
      clearImmediate(turning);
      clearInterval(polling);
      if (this.#signal.aborted) this.#signal = this.#newSignal();
    }
  }

  #newSignal(): AbortSignal {
    return polledSignal(
      () => this.board.has(this.#slot, FLAG.cancelled) || performance.now() > this.#deadline,
    );
  }

  async #runUntilSettled({ order, timeoutMs }: Assignment): Promise<string> {
    let { mayHaveRun } = order;
    for (let tries = 1, outages = 0; ; tries++) {
      const { captured, written, store } = await this.#attempt(order);
      const { error, prints } = captured;
      if (written && !error) return written;
      if (isOutage(error?.cause)) {
        outages++;
        await this.#sitOutOutage(order);
      }
      // A commit that lost its connection may have gone through.
      mayHaveRun ||= written !== undefined;
      // A second run sees the writes of the first, so it may fail or write nothing where the first succeeded.
      const reading = mayHaveRun && store ? readReceipt(store, order) : this.#receiptIfCutShort(order);
      const earlier = await (error ? reading?.catch(() => undefined) : reading);
      if (earlier) return earlier;
      if (!error) return successText(captured);
      if (this.board.has(this.#slot, FLAG.cancelled)) return failureText(CANCELLED.error as string, prints);
      const isPassing = mayPass(error.cause, outages);
      if (!isPassing && error.kind === "Terminated" && performance.now() > this.#deadline - POLL_MS)
        return failureText(timeoutMessage(timeoutMs), prints);
      if (!isPassing || this.#signal.aborted) return failureText(describeError(error), prints);
      await sleep(Math.random() * Math.min(2 ** tries, LONGEST_BACKOFF_MS));
    }
  }

  /** Else a restart of the database would fail a whole queue. The script is not run meanwhile, for its other effects. */
  async #sitOutOutage(order: Order): Promise<void> {
    while (Atomics.load(this.wasReached, 0) && !this.#signal.aborted) {
      try {
        await readReceipt(await this.models.store(), order);
        return;
      } catch (error) {
        if (!isOutage(error)) return;
      }
      await sleep(LONGEST_BACKOFF_MS);
    }
  }

  /** A repeated job that was stopped before its first record may have been completed by the last worker. */
  #receiptIfCutShort(order: Order): Promise<string | undefined> | undefined {
    if (!order.isRepeated || !this.#signal.aborted) return undefined;
    return this.models
      .store()
      .then((store) => readReceipt(store, order))
      .catch(() => undefined);
  }

  async #attempt(order: Order): Promise<Attempt> {
    let written: string | undefined;
    let used: Store | undefined;
    const scope = scopeOf(order);
    const captured = await this.models.run(order.script, {
      callerId: order.callerId,
      contextId: order.contextId,
      name: order.name,
      scope,
      signal: this.#signal,
      as: t.dynamic,
      onConnect: (store) => {
        used = store;
        Atomics.store(this.wasReached, 0, 1);
      },
      beforeWrite: async (store, result) => {
        const text = successText(withResultVariable(result, order, scope));
        this.board.raise(this.#slot, FLAG.committing);
        if (this.board.has(this.#slot, FLAG.cancelled)) throw new Error("Cancelled before its commit");
        await prepareReceipts(store);
        written = text;
        return (transaction) => writeReceipt(transaction, order, text);
      },
    });
    return { captured: withResultVariable(captured, order, scope), written, store: used };
  }
}
