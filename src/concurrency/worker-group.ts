/// <reference lib="esnext.disposable" preserve="true" />
import { handled, isAbortOf, onAbort } from "./abort.js";

export interface WorkerGroupOptions {
  /** How many workers may run at once. By default there is no limit. */
  readonly limit?: number | undefined;
  /** Aborts the group. */
  readonly signal?: AbortSignal | undefined;
}

type Worker = (signal: AbortSignal) => unknown;

/** A worker in the line for a place, with the promise that `add` returned for it. */
interface Waiting {
  readonly worker: Worker;
  readonly started: () => void;
  readonly refused: (reason: unknown) => void;
  next?: Waiting;
}

/** Runs workers side by side. The first error aborts the others, and none outlives `wait`. */
export class WorkerGroup implements AsyncDisposable {
  readonly #limit: number;
  readonly #parent: AbortSignal | undefined;
  readonly #controller = new AbortController();
  /** Each worker has a signal of its own, so the listeners that it leaves behind end with it. */
  readonly #running = new Set<AbortController>();
  readonly #whenIdle: (() => void)[] = [];
  #first: Waiting | undefined;
  #last: Waiting | undefined;
  #leaveParent: (() => void) | undefined;
  /** Boxed, because `undefined` can be thrown. */
  #failure: { readonly error: unknown; reported: boolean } | undefined;
  /** Whether the abort kept a worker from starting or from finishing. */
  #cutShort = false;

  constructor({ limit = Number.POSITIVE_INFINITY, signal }: WorkerGroupOptions = {}) {
    if (limit !== Number.POSITIVE_INFINITY && !(Number.isInteger(limit) && limit >= 1)) {
      throw new RangeError(`The limit of a WorkerGroup must be a whole number from 1 up, not ${limit}`);
    }
    this.#limit = limit;
    this.#parent = signal;
  }

  /**
   * Starts `worker` when a place is free, in the order of the calls, and resolves once it has started.
   * Rejects with the reason once the group is aborted. `wait` reports that too, so the result may be ignored.
   */
  add(worker: (signal: AbortSignal) => unknown): Promise<void> {
    if (typeof worker !== "function") {
      throw new TypeError("WorkerGroup.add takes a function, such as (signal) => work(signal)");
    }
    this.#leaveParent ??= onAbort(this.#parent, (reason) => this.#abort(reason));
    return handled(
      new Promise((started, refused) => {
        const waiting: Waiting = { worker, started, refused };
        if (this.#last) this.#last.next = waiting;
        else this.#first = waiting;
        this.#last = waiting;
        this.#advance();
      }),
    );
  }

  /** Aborts the group when `promise` settles. A rejection counts as an error of the group. */
  cancelWhen(promise: PromiseLike<unknown>): void {
    Promise.resolve(promise).then(
      () => this.#abort(),
      (error: unknown) => this.#fail(error),
    );
  }

  /**
   * Waits until every worker has ended, then throws the first error. With no error, it throws the reason of
   * an abort that left work undone.
   */
  async wait(): Promise<void> {
    await this.#idle();
    if (this.#failure) {
      this.#failure.reported = true;
      throw this.#failure.error;
    }
    if (this.#cutShort) throw this.#controller.signal.reason;
  }

  /** Aborts what still runs and waits for it to end. Throws an error that `wait` has not thrown. */
  async [Symbol.asyncDispose](): Promise<void> {
    this.#abort();
    await this.#idle();
    if (this.#failure?.reported === false) await this.wait();
  }

  async #idle(): Promise<void> {
    while (this.#running.size > 0) await new Promise<void>((resolve) => this.#whenIdle.push(resolve));
  }

  /** Moves the line on as far as it can go. An idle group holds no listener on its parent's signal. */
  #advance(): void {
    const { signal } = this.#controller;
    while (this.#first && (signal.aborted || this.#running.size < this.#limit)) {
      const { worker, started, refused, next } = this.#first;
      this.#first = next;
      if (!next) this.#last = undefined;
      if (signal.aborted) {
        this.#cutShort = true;
        refused(signal.reason);
      } else {
        started();
        void this.#run(worker);
      }
    }
    if (this.#running.size > 0) return;
    this.#leaveParent?.();
    this.#leaveParent = undefined;
    for (const resolve of this.#whenIdle.splice(0)) resolve();
  }

  async #run(worker: Worker): Promise<void> {
    const own = new AbortController();
    this.#running.add(own);
    try {
      await worker(own.signal);
    } catch (error) {
      if (isAbortOf(own.signal, error)) this.#cutShort = true;
      else this.#fail(error);
    }
    this.#running.delete(own);
    this.#advance();
  }

  #fail(error: unknown): void {
    this.#failure ??= { error, reported: false };
    this.#abort(error);
  }

  #abort(reason?: unknown): void {
    this.#controller.abort(reason);
    for (const own of this.#running) own.abort(this.#controller.signal.reason);
    this.#advance();
  }
}
