import { setTimeout as sleep } from "node:timers/promises";
import { type Routine, schedule } from "../../concurrency/index.js";
import { messageOf } from "../dispatch-error.js";
import type { Announce, Executor } from "../executor.js";
import { CANCELLED, failure, type Job, jobOf, type Outcome } from "../job.js";
import type { Order } from "../order.js";
import type { ThreadPool } from "../threads/pool.js";
import { MOST_DELIVERIES, TOO_MANY_DELIVERIES } from "../workshop.js";
import { Recent } from "./recent.js";
import { Shares, type Turn, turnOf } from "./shares.js";
import type { Ending, JobTable, Orphan } from "./table.js";

interface Open {
  readonly turn: Turn;
  readonly isStored: boolean;
  /** The table says that it has begun. */
  isMarked: boolean;
}

export interface Hosting {
  readonly pool: ThreadPool;
  readonly table: JobTable;
  readonly longestMs: number;
  onWarning(message: string): void;
}

const TEND_MS = 500;
const PRUNE_MS = 60_000;
const LAST_JOBS_MS = 2000;

/**
 * Runs many contexts' jobs on a server's own threads. A job that nobody waits for is stored first, and is run by
 * another server, or after a restart, if this one dies. One that is awaited is not, since its caller would know.
 */
export class HostedExecutor implements Executor {
  readonly firstLookMs = 500;
  readonly #open = new Map<string, Open>();
  /** Ids whose look-up or insertion is under way. */
  readonly #arriving = new Map<string, Promise<void>>();
  readonly #recent = new Recent();
  readonly #shares: Shares;
  readonly #tending: Routine;
  #unsaved: Ending[] = [];
  #saving: Promise<void> | undefined = undefined;
  #pruneAt = 0;
  #isClosing = false;
  /** A query has failed, which may have taken a job all the same. */
  #mayHaveStrays = false;
  #warning = "";

  constructor(
    private readonly hosting: Hosting,
    private readonly announce: Announce,
  ) {
    this.#shares = new Shares(hosting.pool, (turn, outcome) => this.#finish(turn.order, outcome));
    this.#tending = schedule(TEND_MS, () => this.#tend().catch((error) => this.#warn(error)));
  }

  async add(given: Order, isAwaited: boolean): Promise<void> {
    const { id, timeoutMs = 0 } = given;
    const { longestMs } = this.hosting;
    const turn = turnOf(timeoutMs > longestMs ? { ...given, timeoutMs: longestMs } : given);
    if (given.mayHaveRun && (this.#open.has(id) || this.#recent.find(id))) return;
    const earlier = this.#arriving.get(id);
    if (earlier) return earlier.then(() => this.add(given, isAwaited));
    this.#shares.reserve(turn, true);
    if (isAwaited && !given.mayHaveRun) return this.#queue(turn, false);
    const arrival = this.#arrive(turn, !isAwaited).finally(() => this.#arriving.delete(id));
    this.#arriving.set(id, arrival);
    await arrival;
  }

  async find(id: string): Promise<Job | undefined> {
    const turn = this.#open.get(id)?.turn;
    if (!turn) return this.#recent.find(id) ?? this.hosting.table.find(id);
    if (!turn.ticket || !this.#shares.hasBegun(turn))
      return jobOf(turn.order, "pending", turn.order.createdAt);
    return jobOf(turn.order, "processing", performance.timeOrigin + turn.ticket.sentAt);
  }

  async cancel({ taskId }: Job): Promise<void> {
    if (this.#open.get(taskId)?.isStored !== false) await this.hosting.table.markCancelled(taskId);
    const open = this.#open.get(taskId);
    if (open) this.#shares.cancel(open.turn);
  }

  async describeQueue(): Promise<string> {
    return "Every thread that its context may use is busy";
  }

  /** Stored jobs that do not end soon are left in the table, for the next server. */
  async close(): Promise<void> {
    const { pool, table } = this.hosting;
    this.#shares.halt();
    this.#tending.cancel();
    await this.#tending.done;
    const running = [...this.#open.values()].flatMap(({ turn }) => turn.ticket?.outcome ?? []);
    await Promise.race([Promise.all(running), sleep(LAST_JOBS_MS, undefined, { ref: false })]);
    this.#isClosing = true;
    await pool.close();
    await this.#save();
    await table.releaseHold().catch((error) => this.#warn(error));
  }

  async #arrive(turn: Turn, isStored: boolean): Promise<void> {
    const { table } = this.hosting;
    let isNew = false;
    try {
      isNew = isStored ? await table.insert(turn.order) : !(await table.find(turn.order.id));
    } catch (error) {
      this.#mayHaveStrays = true;
      throw error;
    } finally {
      if (isNew) this.#queue(turn, isStored);
      else this.#shares.release(turn);
    }
  }

  #queue(turn: Turn, isStored: boolean): void {
    this.#open.set(turn.order.id, { turn, isStored, isMarked: false });
    this.#shares.join(turn);
  }

  #finish(order: Order, outcome: Outcome): void {
    const { id } = order;
    const endedAt = Date.now();
    if (!this.#open.get(id)?.isStored) {
      this.#open.delete(id);
      this.#recent.add(order, outcome, endedAt);
      this.announce(id, outcome, endedAt);
    } else if (!this.#isClosing || outcome.error !== CANCELLED.error) {
      this.#unsaved.push({ id, outcome, endedAt });
      this.#save();
    }
  }

  /** Outcomes that arrive together share a commit. What cannot be saved now is tried again by `tend`. */
  #save(): Promise<void> {
    const saveAll = async (): Promise<void> => {
      await new Promise(setImmediate);
      while (this.#unsaved.length > 0) {
        const endings = this.#unsaved.slice();
        await this.hosting.table.finish(endings);
        this.#unsaved = this.#unsaved.slice(endings.length);
        for (const { id } of endings) {
          this.#open.delete(id);
          this.announce(id);
        }
      }
    };
    this.#saving ??= saveAll()
      .catch((error) => this.#warn(error))
      .finally(() => {
        this.#saving = undefined;
      });
    return this.#saving;
  }

  async #tend(): Promise<void> {
    const { table } = this.hosting;
    const held = [...this.#open.values()].filter(({ isStored }) => isStored);
    if (held.length > 0) await this.#tendHeld(held);
    if (this.#mayHaveStrays) {
      this.#mayHaveStrays = false;
      for (const stray of await table.strays((id) => this.#open.has(id))) this.#takeOver(stray);
    }
    for (const orphan of await table.adopt()) this.#takeOver(orphan);
    if (Date.now() > this.#pruneAt && !(await table.prune())) this.#pruneAt = Date.now() + PRUNE_MS;
    this.#warning = "";
  }

  #takeOver({ order, deliveries, isCancelled }: Orphan): void {
    // Whether an arrival will queue the job is not known yet.
    if (this.#arriving.has(order.id)) this.#mayHaveStrays = true;
    if (this.#arriving.has(order.id) || this.#open.has(order.id)) return;
    const turn = turnOf({ ...order, mayHaveRun: true });
    if (!isCancelled && deliveries <= MOST_DELIVERIES) {
      this.#shares.reserve(turn, false);
      this.#queue(turn, true);
      return;
    }
    turn.hasEnded = true;
    this.#open.set(order.id, { turn, isStored: true, isMarked: true });
    this.#finish(order, isCancelled ? CANCELLED : failure(TOO_MANY_DELIVERIES));
  }

  async #tendHeld(held: readonly Open[]): Promise<void> {
    const { table } = this.hosting;
    await table.renewHold();
    await this.#save();
    const begun = held.filter(
      ({ turn, isMarked }) => !isMarked && !turn.hasEnded && this.#shares.hasBegun(turn),
    );
    await table.markStarted(begun.map(({ turn }) => turn.order.id));
    for (const open of begun) open.isMarked = true;
    for (const id of await table.cancelled()) {
      const open = this.#open.get(id);
      if (open) this.#shares.cancel(open.turn);
    }
  }

  /** It tells of each outage once. */
  #warn(error: unknown): void {
    this.#mayHaveStrays = true;
    const warning = `Stored jobs cannot be kept up: ${messageOf(error)}`;
    if (warning !== this.#warning) this.hosting.onWarning(warning);
    this.#warning = warning;
  }
}
