import { availableParallelism } from "node:os";
import { Piscina } from "piscina";
import { messageOf } from "../dispatch-error.js";
import { CANCELLED, failure, type Outcome } from "../job.js";
import { DEFAULT_TIMEOUT_MS, type Order } from "../order.js";
import { Batch } from "./batch.js";
import { Board, FLAG, LONGEST_BATCH } from "./board.js";
import { Line } from "./line.js";
import { timeoutMessage } from "./outcome-text.js";
import { settingsOf, type ThreadOptions, type ThreadSettings, timeoutOf } from "./settings.js";
import type { ThreadData } from "./thread.js";
import { Ticket } from "./ticket.js";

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

function resourceLimitsOf({ limits: { memoryBytes = 256 * MIB, callDepth = 64 } }: ThreadSettings) {
  return {
    // The engine stops a script before the heap has grown by three times its limit.
    maxOldGenerationSizeMb: Math.min(Math.ceil((3 * memoryBytes) / MIB) + 64, 2 ** 20),
    // Node lends a full thread 16 MiB in which to end it. If one collection promotes more, V8 ends the whole process.
    maxYoungGenerationSizeMb: 24,
    stackSizeMb: 4 + Math.min((callDepth * 4096) / MIB, 1024),
  };
}

function outcomeOfLoss({ cancelledAt, timeoutMs }: Ticket, error: unknown): Outcome {
  if (cancelledAt < Infinity) return CANCELLED;
  const { name, code } = Object(error) as NodeJS.ErrnoException;
  if (name === "AbortError") return failure(timeoutMessage(timeoutMs));
  if (code === "ERR_WORKER_OUT_OF_MEMORY") return failure("The script's thread ran out of memory");
  return failure(`The script's thread ended: ${messageOf(error)}`);
}

/** Runs each job alone on a thread, so that whatever it does to the thread befalls no other. */
export class ThreadPool {
  readonly #piscina: Piscina<string | null, string | undefined>;
  readonly #board: Board;
  readonly #freeLanes: number[];
  readonly #line = new Line<Ticket>();
  readonly #running = new Set<Batch>();
  /** How many jobs run at once. Quick ones are served fastest by few threads, so it grows only for slow ones. */
  #width = 1;
  /** It doubles while jobs are quick, and is 1 again after one that was not. */
  #batchSize = 1;
  #watching: NodeJS.Timeout | undefined = undefined;

  private constructor(private readonly settings: ThreadSettings) {
    this.#board = Board.withSlots(settings.concurrency * LONGEST_BATCH);
    this.#freeLanes = Array.from({ length: settings.concurrency }, (_, lane) => lane);
    this.#piscina = new Piscina({
      filename: new URL("job-entry.cjs", import.meta.url).href,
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
    return this.runAll([order])[0];
  }

  /** Jobs that are given together can travel together. */
  runAll(orders: readonly Order[]): Ticket[] {
    const { limits } = this.settings;
    const tickets = orders.map(
      (order) => new Ticket(order, timeoutOf(order.timeoutMs, limits, DEFAULT_TIMEOUT_MS)),
    );
    for (const ticket of tickets) this.#line.join(ticket, ticket.priority);
    this.#watching ??= setInterval(() => this.#watch(), WATCH_MS);
    this.#admit();
    return tickets;
  }

  hasBegun({ state, slot }: Ticket): boolean {
    return state === "ended" || (state === "sent" && this.#board.has(slot, FLAG.claimed));
  }

  /** A job that has begun to commit completes all the same. */
  cancel(ticket: Ticket): void {
    if (ticket.state === "waiting") ticket.end(CANCELLED);
    if (ticket.state !== "sent") return;
    ticket.cancelledAt = Math.min(ticket.cancelledAt, performance.now());
    this.#board.raise(ticket.slot, FLAG.cancelled);
    if (!this.hasBegun(ticket)) for (const batch of this.#running) this.#takeBack(batch);
  }

  /** Cancels whatever is left. */
  async close(): Promise<void> {
    for (const batch of this.#running) this.#takeBack(batch);
    while (!this.#line.isEmpty) this.cancel(this.#line.next() as Ticket);
    const left = [...this.#running].flatMap(({ current }) => current ?? []);
    for (const ticket of left) this.cancel(ticket);
    await Promise.all(left.map(({ outcome }) => outcome));
    await this.#piscina.destroy();
  }

  #admit(): void {
    while (this.#running.size < this.#width && !this.#line.isEmpty) {
      // Jobs begin in their order.
      for (const batch of this.#running) if (batch.hasUnclaimed) return;
      const batch = new Batch(this.#board, this.#freeLanes.pop() as number);
      this.#fill(batch);
      if (batch.size > 0) this.#send(batch);
      else this.#freeLanes.push(batch.lane);
    }
  }

  #fill(batch: Batch): void {
    while (batch.size < this.#batchSize && !this.#line.isEmpty) {
      const ticket = this.#line.next() as Ticket;
      if (ticket.state === "waiting" && !batch.add(ticket)) {
        this.#line.putBack(ticket, ticket.priority);
        return;
      }
    }
  }

  #send(batch: Batch): void {
    this.#running.add(batch);
    this.#piscina.run(batch.takeMessage(), { signal: batch.killer }).then(
      (text) => this.#end(batch, () => JSON.parse(text as string)),
      (error) => this.#end(batch, (ticket) => outcomeOfLoss(ticket, error)),
    );
  }

  /** Leaves a batch with at most the job that is running. */
  #takeBack(batch: Batch): void {
    for (const ticket of batch.withdraw()) {
      ticket.state = "waiting";
      if (ticket.cancelledAt < Infinity) ticket.end(CANCELLED);
      else this.#line.putBack(ticket, ticket.priority);
    }
    batch.collect();
  }

  #end(batch: Batch, outcomeOf: (last: Ticket) => Outcome): void {
    const wasQuick = batch.looks < 2 && !batch.hasUnclaimed;
    this.#takeBack(batch);
    const last = batch.current;
    const hasWaited = last !== undefined && this.#board.has(last.slot, FLAG.waiting);
    this.#batchSize = wasQuick && !hasWaited ? Math.min(2 * this.#batchSize, LONGEST_BATCH) : 1;
    this.#running.delete(batch);
    this.#freeLanes.push(batch.lane);
    this.#admit();
    last?.end(outcomeOf(last));
  }

  #watch(): void {
    const now = performance.now();
    let slow = 0;
    let isQuick = true;
    for (const batch of this.#running) {
      if (++batch.looks === 2) {
        this.#batchSize = 1;
        this.#takeBack(batch);
      }
      batch.collect();
      const ticket = batch.current;
      if (!ticket) continue;
      if (this.#board.has(ticket.slot, FLAG.started)) ticket.startedAt = Math.min(ticket.startedAt, now);
      const isLong = now - ticket.startedAt > (this.#width < CORES ? 0 : BLOCKING_MS);
      if (isLong || this.#board.has(ticket.slot, FLAG.waiting)) slow++;
      if (ticket.startedAt < now || this.#board.has(ticket.slot, FLAG.waiting)) isQuick = false;
      const began = Math.min(ticket.startedAt, ticket.sentAt + LONGEST_START_MS);
      const patience = this.#board.has(ticket.slot, FLAG.committing) ? COMMIT_PATIENCE_MS : PATIENCE_MS;
      if (now > Math.min(began + ticket.timeoutMs, ticket.cancelledAt) + patience) batch.killer.emit("abort");
    }
    if (slow >= this.#width && !this.#line.isEmpty) this.#width = Math.min(2 * this.#width, this.concurrency);
    else if (isQuick) this.#width = Math.max(this.#width - 1, Math.min(NARROWEST, this.concurrency));
    this.#admit();
    if (this.#running.size > 0) return;
    clearInterval(this.#watching);
    this.#watching = undefined;
  }
}
