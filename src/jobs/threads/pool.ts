import { EventEmitter } from "node:events";
import { availableParallelism } from "node:os";
import { Piscina } from "piscina";
import { messageOf } from "../dispatch-error.js";
import { CANCELLED, failure, type Outcome } from "../job.js";
import { DEFAULT_TIMEOUT_MS, type Order } from "../order.js";
import { Board, FLAG } from "./board.js";
import { Line } from "./line.js";
import { timeoutMessage } from "./outcome-text.js";
import type { Assignment } from "./runner.js";
import { settingsOf, type ThreadOptions, type ThreadSettings, timeoutOf } from "./settings.js";
import type { ThreadData } from "./thread.js";

const MIB = 2 ** 20;
const WATCH_MS = 10;
/** With two, one thread works while the answer of the other is on its way. */
const NARROWEST = 2;
/** More threads than cores pay off only for jobs that wait, or that compute for so long that they block the line. */
const BLOCKING_MS = 250;
const CORES = availableParallelism();
/** How long a thread may ignore its timeout or a cancellation, as one that is stuck in a host function does. */
const PATIENCE_MS = 2000;
/** Ending a thread in its commit would leave unknown whether the job wrote. */
const COMMIT_PATIENCE_MS = 60_000;
const LONGEST_START_MS = 60_000;
const IDLE_THREAD_MS = 60_000;

/** A job's way through the pool. */
export class Ticket {
  state: "waiting" | "running" | "ended" = "waiting";
  slot = 0;
  sentAt = 0;
  /** When the pool first saw that the script had begun. */
  startedAt = Infinity;
  cancelledAt = Infinity;
  /** Emitting `abort` ends its thread. */
  readonly killer = new EventEmitter();
  settle: (outcome: Outcome) => void = () => {};
  /** It never rejects. */
  readonly outcome = new Promise<Outcome>((resolve) => {
    this.settle = resolve;
  });

  constructor(
    readonly order: Order,
    readonly timeoutMs: number,
  ) {}
}

function resourceLimitsOf({ limits: { memoryBytes = 256 * MIB, callDepth = 64 } }: ThreadSettings) {
  return {
    // The engine stops a script before the heap has grown by three times its limit.
    maxOldGenerationSizeMb: Math.min(Math.ceil((3 * memoryBytes) / MIB) + 64, 2 ** 20),
    stackSizeMb: 4 + Math.min((callDepth * 4096) / MIB, 1024),
  };
}

/** Runs each job alone on a thread, so that whatever it does to the thread befalls no other. */
export class ThreadPool {
  readonly #piscina: Piscina<Assignment | null, string>;
  readonly #board: Board;
  readonly #freeSlots: number[];
  readonly #line = new Line<Ticket>();
  readonly #running = new Set<Ticket>();
  /** How many jobs run at once. Quick ones are served fastest by few threads, so it grows only for slow ones. */
  #width = 1;
  #watching: NodeJS.Timeout | undefined = undefined;

  private constructor(private readonly settings: ThreadSettings) {
    this.#board = Board.withSlots(settings.concurrency);
    this.#freeSlots = Array.from({ length: settings.concurrency }, (_, slot) => slot);
    this.#piscina = new Piscina({
      filename: new URL("job-thread.js", import.meta.url).href,
      workerData: { ...settings, board: this.#board.memory } satisfies ThreadData,
      minThreads: 1,
      maxThreads: settings.concurrency,
      idleTimeout: IDLE_THREAD_MS,
      resourceLimits: resourceLimitsOf(settings),
      // A thread that blocks between jobs would not notice that its database had hung up.
      atomics: "disabled",
      recordTiming: false,
      // Some flags of the main program, such as --input-type, stop a thread from starting.
      execArgv: process.execArgv.some((flag) => flag.startsWith("--input-type")) ? [] : undefined,
    });
    // A thread that dies between jobs is replaced, and no job is the worse for it.
    this.#piscina.on("error", () => {});
  }

  static async start(options: ThreadOptions): Promise<ThreadPool> {
    const pool = new ThreadPool(settingsOf(options));
    try {
      await pool.#piscina.run(null, { signal: AbortSignal.timeout(LONGEST_START_MS) });
      return pool;
    } catch (error) {
      await pool.#piscina.destroy();
      if ((error as Error).name !== "AbortError") throw error;
      throw new TypeError(`The setup did not finish in ${LONGEST_START_MS / 1000} s`);
    }
  }

  get concurrency(): number {
    return this.settings.concurrency;
  }

  run(order: Order): Ticket {
    const ticket = new Ticket(order, timeoutOf(order.timeoutMs, this.settings.limits, DEFAULT_TIMEOUT_MS));
    this.#line.join(ticket, order.priority ?? 0);
    this.#watching ??= setInterval(() => this.#watch(), WATCH_MS);
    this.#admit();
    return ticket;
  }

  /** A job that has begun to commit completes all the same. */
  cancel(ticket: Ticket): void {
    if (ticket.state === "waiting") this.#end(ticket, CANCELLED);
    if (ticket.state !== "running") return;
    ticket.cancelledAt = Math.min(ticket.cancelledAt, performance.now());
    this.#board.raise(ticket.slot, FLAG.cancelled);
  }

  /** Cancels whatever is left. */
  async close(): Promise<void> {
    while (!this.#line.isEmpty) this.cancel(this.#line.next() as Ticket);
    for (const ticket of this.#running) this.cancel(ticket);
    await Promise.all([...this.#running].map(({ outcome }) => outcome));
    await this.#piscina.destroy();
  }

  #admit(): void {
    while (this.#running.size < this.#width && !this.#line.isEmpty) {
      const ticket = this.#line.next() as Ticket;
      if (ticket.state === "waiting") this.#send(ticket);
    }
  }

  #send(ticket: Ticket): void {
    const { order, timeoutMs, killer } = ticket;
    const slot = this.#freeSlots.pop() as number;
    Object.assign(ticket, { state: "running", slot, sentAt: performance.now() });
    this.#board.clear(slot);
    this.#running.add(ticket);
    this.#piscina.run({ order, slot, timeoutMs }, { signal: killer }).then(
      (text) => this.#end(ticket, JSON.parse(text)),
      (error) => this.#end(ticket, this.#outcomeOfLoss(ticket, error)),
    );
  }

  #outcomeOfLoss({ cancelledAt, timeoutMs }: Ticket, error: unknown): Outcome {
    if (cancelledAt < Infinity) return CANCELLED;
    const { name, code } = Object(error) as NodeJS.ErrnoException;
    if (name === "AbortError") return failure(timeoutMessage(timeoutMs));
    if (code === "ERR_WORKER_OUT_OF_MEMORY") return failure("The script's thread ran out of memory");
    return failure(`The script's thread ended: ${messageOf(error)}`);
  }

  #end(ticket: Ticket, outcome: Outcome): void {
    if (this.#running.delete(ticket)) this.#freeSlots.push(ticket.slot);
    ticket.state = "ended";
    this.#admit();
    ticket.settle(outcome);
  }

  #watch(): void {
    const now = performance.now();
    let slow = 0;
    let isQuick = true;
    for (const ticket of this.#running) {
      if (this.#board.has(ticket.slot, FLAG.started)) ticket.startedAt = Math.min(ticket.startedAt, now);
      const isLong = now - ticket.startedAt > (this.#width < CORES ? 0 : BLOCKING_MS);
      if (isLong || this.#board.has(ticket.slot, FLAG.waiting)) slow++;
      if (ticket.startedAt < now || this.#board.has(ticket.slot, FLAG.waiting)) isQuick = false;
      const began = Math.min(ticket.startedAt, ticket.sentAt + LONGEST_START_MS);
      const patience = this.#board.has(ticket.slot, FLAG.committing) ? COMMIT_PATIENCE_MS : PATIENCE_MS;
      if (now > Math.min(began + ticket.timeoutMs, ticket.cancelledAt) + patience)
        ticket.killer.emit("abort");
    }
    if (slow >= this.#width && !this.#line.isEmpty) this.#width = Math.min(2 * this.#width, this.concurrency);
    else if (isQuick) this.#width = Math.max(this.#width - 1, Math.min(NARROWEST, this.concurrency));
    this.#admit();
    if (this.#running.size > 0) return;
    clearInterval(this.#watching);
    this.#watching = undefined;
  }
}
