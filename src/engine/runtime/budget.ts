import { Fault } from "./fault.js";
import type { Limits } from "./limits.js";

/** The operations between two looks at the clock. */
const SLICE = 20_000;
/** The units of library work, each about a nanosecond or a few, between two looks at the clock. */
const EFFORT = 200_000;
/** Counters stay small integers, which V8 keeps unboxed. */
const MOST_SLACK = 2 ** 30 - 1;
const LEAST_EFFORT = -MOST_SLACK;
const PAUSE_EVERY_MS = 8;

export interface Supervision {
  readonly limits: Limits;
  /** Ends the run by returning anything but `undefined`. */
  readonly onProgress: ((operations: number) => unknown) | undefined;
}

/** An estimate, from above, of the memory in something that outlasts a run. */
export interface Ledger {
  bytes: number;
}

export function terminated(hint: string, cause?: unknown): Fault {
  const fault = new Fault("Terminated", "Script terminated").hinting(hint);
  fault.cause = cause;
  return fault;
}

/**
 * What one run may still spend. Compiled code counts `fuel` and `slack` down in place, and calls `tick`
 * when the fuel is gone: the one checkpoint for time, operations, memory and abort.
 */
export abstract class Budget {
  fuel = 0;
  /** The bytes that may be allocated before memory is looked at again. */
  slack = 0;
  private effort = EFFORT;
  #granted = 0;
  // These start as floats. V8 would discard all optimised code if one changed from a small integer later.
  #operations = -0;
  /** The bytes that may be allocated after `slack`, before what the script holds must be measured. */
  #headroom = -0;
  #held = -0;
  #measureAgainAt = -0;
  #pauseAt = -0;
  #ledger: Ledger | undefined = undefined;
  readonly #deadline: number;
  readonly limits: Limits;
  /** Once set, every checkpoint throws it again, so that swallowing it gains nothing. */
  ended: Fault | undefined = undefined;

  constructor(
    private readonly supervision: Supervision,
    readonly signal: AbortSignal | undefined,
  ) {
    const { limits } = supervision;
    this.limits = limits;
    this.#deadline = performance.now() + limits.timeMs;
    this.#headroom = limits.unaskedBytes ?? limits.memoryBytes;
    this.#refuel();
    this.#refill();
  }

  /** The bytes reachable from the script, not counting `skipped`. It may stop once it has found `enough`. */
  protected abstract measure(enough: number, skipped: object | undefined): number;

  get timeLeft(): number {
    return this.#deadline - performance.now();
  }

  tick(): void {
    this.#operations += this.#granted - this.fuel;
    this.#granted = this.fuel = 0;
    const now = this.checkTime();
    const { operations } = this.limits;
    if (this.#operations > operations) {
      this.end(new Fault("TooManyOperations", "Too many operations").hinting(`the limit is ${operations}`));
    }
    const token = this.supervision.onProgress?.(this.#operations);
    if (token !== undefined) this.end(terminated("the host ended it", token));
    // Putting a boxed float in place of an integer can grow memory uncounted, so time too brings a measurement.
    if (this.slack < 0) this.#review(0, undefined);
    else if (now > this.#measureAgainAt && this.#mayHoldMuch()) this.#measure(0, undefined);
    this.#refuel();
  }

  /**
   * Compiled code ticks, and the library rests, by putting the run in a template. V8 discards optimised code that
   * reaches a call it has never seen made, as the checkpoint of an outer loop often is, but it needs no feedback
   * for a conversion.
   */
  [Symbol.toPrimitive](): string {
    if (this.effort > 0) this.tick();
    else this.#rest();
    return "";
  }

  /** A `tick` that now and then gives a promise to wait for, so that an abort signal can arrive. */
  tickOrPause(): Promise<unknown> | undefined {
    this.tick();
    if (performance.now() < this.#pauseAt) return undefined;
    return nextTurn().then(() => {
      this.#pauseAt = this.checkTime() + PAUSE_EVERY_MS;
    });
  }

  /** Charges for work that the library is about to do. */
  work(units: number): void {
    const left = this.effort - units;
    this.effort = left > LEAST_EFFORT ? left | 0 : LEAST_EFFORT;
    if (this.effort <= 0) void `${this}`;
  }

  /** Charges for memory that is about to be allocated. `owner` is to hold it, and may be reachable already. */
  allocate(bytes: number, owner?: object): void {
    this.work(bytes >>> 2);
    if (bytes <= this.slack) this.slack = (this.slack - bytes) | 0;
    else this.#review(bytes, owner);
  }

  /** Makes the next checkpoint a `tick`. */
  hurry(): void {
    this.#operations += this.#granted - this.fuel;
    this.#granted = this.fuel = 0;
  }

  /** Counts what earlier runs may have left in a scope as if this run had allocated it. The scope must be pinned. */
  carry(ledger: Ledger): void {
    this.#ledger = ledger;
    if (ledger.bytes <= this.slack) this.slack = (this.slack - ledger.bytes) | 0;
    else {
      this.#headroom -= ledger.bytes;
      this.#review(0, undefined);
    }
  }

  /** Tells the scope, as the run ends, how much it may now hold. */
  close(): void {
    if (!this.#ledger) return;
    const { memoryBytes } = this.limits;
    if (memoryBytes < Infinity) this.#ledger.bytes = memoryBytes - this.#headroom - this.slack;
  }

  checkTime(): number {
    if (this.ended) throw this.ended;
    if (this.signal?.aborted) this.end(terminated("the run was aborted", this.signal.reason));
    const now = performance.now();
    if (now > this.#deadline) this.end(terminated(`it ran for longer than ${this.limits.timeMs} ms`));
    return now;
  }

  /** Ends the run now if a step of this many milliseconds, which cannot be interrupted, would pass the limit. */
  expect(ms: number): void {
    if (ms > 0 && ms > this.timeLeft)
      this.end(terminated(`it would run for longer than ${this.limits.timeMs} ms`));
  }

  end(fault: Fault): never {
    this.ended = fault;
    this.fuel = this.effort = 0;
    throw fault;
  }

  #rest(): void {
    this.#operations += Math.ceil((EFFORT - this.effort) / 16);
    this.effort = EFFORT;
    this.checkTime();
    this.#operations += this.#granted - this.fuel;
    this.#granted = this.fuel = 0;
    if (this.#operations > this.limits.operations) this.tick();
  }

  #refuel(): void {
    const slice = this.supervision.onProgress ? 100 : SLICE;
    this.#granted = this.fuel = Math.min(slice, this.limits.operations - this.#operations) | 0;
  }

  #refill(): void {
    this.slack = Math.min(MOST_SLACK, this.#headroom) | 0;
    this.#headroom -= this.slack;
  }

  #mayHoldMuch(): boolean {
    const { memoryBytes } = this.limits;
    return this.#held > memoryBytes / 8 || this.#headroom + this.slack < memoryBytes * 0.75;
  }

  #review(bytes: number, owner: object | undefined): void {
    this.#headroom += this.slack - bytes;
    if (this.#headroom < 0) this.#measure(bytes, owner);
    else this.#refill();
  }

  #measure(coming: number, owner: object | undefined): void {
    const { memoryBytes } = this.limits;
    const start = performance.now();
    this.slack = 0;
    this.#headroom = -1;
    this.#held = coming + (coming > memoryBytes ? 0 : this.measure(memoryBytes - coming, owner));
    if (this.#held > memoryBytes) {
      const hint = `the script may hold ${memoryBytes} bytes`;
      this.end(new Fault("DataTooLarge", "Memory in use too large").hinting(hint));
    }
    const now = performance.now();
    this.#measureAgainAt = now + Math.max(1, 12 * (now - start));
    // A script that stays near its limit is not measured at every step.
    this.#headroom = Math.max(memoryBytes - this.#held, memoryBytes / 4);
    this.#refill();
  }
}

/** Resolves after timers and I/O have had their turn. */
function nextTurn(): Promise<unknown> {
  const { setImmediate } = globalThis as { setImmediate?: (callback: () => void) => unknown };
  return new Promise<void>((resolve) => (setImmediate ?? setTimeout)(resolve));
}
