import { messageOf } from "./dispatch-error.js";
import { failure, type Outcome } from "./job.js";
import { checkedOrder, type Order } from "./order.js";
import type { ThreadPool } from "./threads/pool.js";
import type { Ticket } from "./threads/ticket.js";

export type Log = (
  level: "debug" | "info" | "warn",
  message: string,
  fields?: Readonly<Record<string, unknown>>,
) => void;

/** A worker that has not renewed its hold on a job for this long counts as dead. */
export const HOLD_MS = 8000;
export const RENEW_MS = 2000;
/** A job that has outlived this many workers is taken to be what kills them. */
export const MOST_DELIVERIES = 20;
export const TOO_MANY_DELIVERIES = `The job was given up: ${MOST_DELIVERIES} workers died while they had it`;

/** One queue, served in one protocol. */
export interface Intake {
  /** Takes nothing new, and resolves when what it has taken is answered. */
  drain(): Promise<void>;
  disconnect(): void;
}

/** A job that a worker has taken, in whichever protocol. */
export interface Delivery {
  readonly id: string;
  /** The order as it was found, unchecked. It may throw. */
  read(): unknown;
  readonly isRepeated: boolean;
  isCancelled(): Promise<boolean>;
}

interface Work {
  readonly delivery: Delivery;
  isAsking: boolean;
  /** Most jobs end before their second look, and cost Redis nothing more. */
  looks: number;
}

const LOOK_MS = 100;

/** Runs what the intakes of a worker take, and stops the jobs that someone has cancelled. */
export class Workshop {
  readonly #work = new Map<Ticket, Work>();
  readonly #looking = setInterval(() => this.#lookForCancellations(), LOOK_MS);

  constructor(
    private readonly pool: ThreadPool,
    readonly preservesTasks: boolean,
    readonly log: Log,
  ) {}

  get concurrency(): number {
    return this.pool.concurrency;
  }

  /** It never rejects. */
  async perform(delivery: Delivery): Promise<Outcome> {
    let order: Order;
    try {
      order = checkedOrder(delivery.read());
    } catch (error) {
      this.log("warn", `Job ${JSON.stringify(delivery.id.slice(0, 256))}: ${messageOf(error)}`);
      return failure(messageOf(error));
    }
    const ticket = this.pool.run(
      delivery.isRepeated ? { ...order, mayHaveRun: true, isRepeated: true } : order,
    );
    this.#work.set(ticket, { delivery, isAsking: false, looks: 0 });
    const outcome = await ticket.outcome;
    this.#work.delete(ticket);
    const { id: taskId, contextId, callerId, workerId } = order;
    const ending = outcome.error === null ? "completed" : `failed: ${outcome.error}`;
    this.log("debug", `Job ${taskId} ${ending}`, { taskId, contextId, callerId, workerId });
    return outcome;
  }

  async idle(): Promise<void> {
    while (this.#work.size > 0) await Promise.all([...this.#work.keys()].map(({ outcome }) => outcome));
  }

  async close(): Promise<void> {
    clearInterval(this.#looking);
    await this.pool.close();
  }

  /** Asking, unlike a message, cannot be missed while the connection is down. */
  #lookForCancellations(): void {
    for (const [ticket, work] of this.#work) {
      if (++work.looks < 2 || work.isAsking) continue;
      // Only a thread can find out whether the last worker committed it.
      if (work.delivery.isRepeated && !this.pool.hasBegun(ticket)) continue;
      work.isAsking = true;
      work.delivery
        .isCancelled()
        .catch(() => false)
        .then((isCancelled) => {
          work.isAsking = false;
          if (isCancelled) this.pool.cancel(ticket);
        });
    }
  }
}
