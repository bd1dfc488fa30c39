import type { Announce, Executor } from "../executor.js";
import {
  type Heading,
  type Job,
  jobOf,
  KEEP_FINISHED_COUNT,
  KEEP_FINISHED_MS,
  type Outcome,
} from "../job.js";
import type { Order } from "../order.js";
import type { ThreadPool } from "./pool.js";
import type { Ticket } from "./ticket.js";

interface Finished {
  readonly heading: Heading;
  readonly outcome: Outcome;
  readonly endedAt: number;
  readonly size: number;
  newer?: Finished;
}

/** These are held in the application's own heap, so their size is bounded as well as their number. */
const MOST_CHARACTERS = 2 ** 27;

function sizeOf({ script }: Order, { output, error, prints }: Outcome): number {
  const printed = prints.reduce((sum, line) => sum + line.length, 0);
  return script.length + 2 * (output ?? error ?? "").length + printed;
}

/** Runs jobs on the threads of this process. They last no longer than it does. */
export class LocalExecutor implements Executor {
  readonly firstLookMs = 500;
  readonly #open = new Map<string, Ticket>();
  readonly #finished = new Map<string, Finished>();
  #oldest: Finished | undefined = undefined;
  #newest: Finished | undefined = undefined;
  #size = 0;

  constructor(
    private readonly pool: ThreadPool,
    private readonly announce: Announce,
  ) {}

  async add(order: Order): Promise<void> {
    this.#expire();
    if (this.#open.has(order.id) || this.#finished.has(order.id)) return;
    const ticket = this.pool.run(order);
    this.#open.set(order.id, ticket);
    ticket.outcome.then((outcome) => this.#finish(order, outcome));
  }

  async find(id: string): Promise<Job | undefined> {
    const ticket = this.#open.get(id);
    if (ticket && !this.pool.hasBegun(ticket)) return jobOf(ticket.order, "pending", ticket.order.createdAt);
    if (ticket) return jobOf(ticket.order, "processing", performance.timeOrigin + ticket.sentAt);
    this.#expire();
    const finished = this.#finished.get(id);
    return finished && jobOf(finished.heading, finished.outcome, finished.endedAt);
  }

  async cancel({ taskId }: Job): Promise<void> {
    const ticket = this.#open.get(taskId);
    if (ticket) this.pool.cancel(ticket);
  }

  async describeQueue(): Promise<string> {
    return "Every thread is busy";
  }

  close(): Promise<void> {
    return this.pool.close();
  }

  #finish(order: Order, outcome: Outcome): void {
    const { inputs: _, ...heading } = order;
    const finished: Finished = { heading, outcome, endedAt: Date.now(), size: sizeOf(order, outcome) };
    this.#open.delete(order.id);
    this.#finished.set(order.id, finished);
    this.#size += finished.size;
    if (this.#oldest && this.#newest) this.#newest.newer = finished;
    this.#oldest ??= finished;
    this.#newest = finished;
    this.announce(order.id, outcome, finished.endedAt);
  }

  #expire(): void {
    const earliest = Date.now() - KEEP_FINISHED_MS;
    for (; this.#oldest; this.#oldest = this.#oldest.newer) {
      const hasRoom = this.#finished.size <= KEEP_FINISHED_COUNT && this.#size <= MOST_CHARACTERS;
      if (hasRoom && this.#oldest.endedAt > earliest) return;
      this.#finished.delete(this.#oldest.heading.id);
      this.#size -= this.#oldest.size;
    }
  }
}
