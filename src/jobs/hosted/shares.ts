import { DispatchError } from "../dispatch-error.js";
import { CANCELLED, type Outcome } from "../job.js";
import type { Order } from "../order.js";
import { Line } from "../threads/line.js";
import type { ThreadPool } from "../threads/pool.js";
import type { Ticket } from "../threads/ticket.js";

const MOST_OPEN = 10_000;
const MOST_CHARACTERS = 2 ** 27;
const MOST_DEAD = 2 ** 22;
const TURN_WEIGHT = 1000;

/** @internal A context has as many jobs open as it may. */
export class QueueFull extends DispatchError {
  constructor(contextId: string) {
    const limits = `${MOST_OPEN} jobs, or ${MOST_CHARACTERS / 2 ** 20} MiB of them`;
    super("connection", `'${contextId}' has too many jobs that have not ended. The limit is ${limits}`);
  }
}

/** One context's open jobs. */
interface Share {
  line: Line<Turn>;
  /** The weight of the cancelled jobs that still stand in the line. */
  dead: number;
  open: number;
  running: number;
  characters: number;
}

function newShare(): Share {
  return { line: new Line(), dead: 0, open: 0, running: 0, characters: 0 };
}

/** A line that stands still would otherwise keep every job that was ever cancelled in it. */
function noteDead(share: Share, { size }: Turn): void {
  share.dead += size + TURN_WEIGHT;
  if (share.dead < MOST_DEAD) return;
  const { line } = share;
  Object.assign(share, { line: new Line(), dead: 0 });
  for (let turn = line.next(); turn; turn = line.next())
    if (!turn.hasEnded) share.line.join(turn, turn.order.priority ?? 0);
}

/** A job's place, first in its context's line and then in the pool. */
export interface Turn {
  readonly order: Order;
  readonly size: number;
  ticket: Ticket | undefined;
  hasEnded: boolean;
}

export function turnOf(order: Order): Turn {
  const size = order.script.length + (order.inputs ? JSON.stringify(order.inputs).length : 0);
  return { order, size, ticket: undefined, hasEnded: false };
}

/**
 * Divides a pool among contexts. One takes a thread only while more are free than it has, so the first gets at
 * most half of them, the next half of the rest, and so on. Priorities count only within a context.
 */
export class Shares {
  readonly #byContext = new Map<string, Share>();
  #free: number;
  #admitting: NodeJS.Immediate | undefined = undefined;
  #isHalted = false;

  constructor(
    private readonly pool: ThreadPool,
    private readonly onEnd: (turn: Turn, outcome: Outcome) => void,
  ) {
    this.#free = pool.concurrency;
  }

  /** Counts a job against its context's limits. A job that was accepted earlier is never refused. */
  reserve({ order: { contextId }, size }: Turn, isNew: boolean): void {
    const share = this.#byContext.get(contextId) ?? newShare();
    if (isNew && (share.open >= MOST_OPEN || share.characters + size > MOST_CHARACTERS))
      throw new QueueFull(contextId);
    this.#byContext.set(contextId, share);
    share.open++;
    share.characters += size;
  }

  release(turn: Turn): void {
    const share = this.#shareOf(turn);
    turn.hasEnded = true;
    share.characters -= turn.size;
    if (--share.open === 0) this.#byContext.delete(turn.order.contextId);
  }

  /** Queues a job that has been reserved. */
  join(turn: Turn): void {
    this.#shareOf(turn).line.join(turn, turn.order.priority ?? 0);
    this.#admit();
  }

  hasBegun({ ticket }: Turn): boolean {
    return ticket !== undefined && this.pool.hasBegun(ticket);
  }

  cancel(turn: Turn): void {
    if (turn.hasEnded) return;
    if (turn.ticket) {
      this.pool.cancel(turn.ticket);
      return;
    }
    const share = this.#shareOf(turn);
    this.#end(turn, CANCELLED);
    noteDead(share, turn);
  }

  /** Starts nothing more. */
  halt(): void {
    this.#isHalted = true;
  }

  #shareOf({ order }: Turn): Share {
    return this.#byContext.get(order.contextId) as Share;
  }

  /** It waits for the event loop to turn, so that the requests of one turn wake a thread once. */
  #admit(): void {
    this.#admitting ??= setImmediate(() => {
      this.#admitting = undefined;
      const turns: Turn[] = [];
      for (let turn = this.#next(); turn; turn = this.#next()) turns.push(turn);
      if (turns.length === 0) return;
      const tickets = this.pool.runAll(
        turns.map(({ order }) => (order.priority ? { ...order, priority: 0 } : order)),
      );
      for (const [i, turn] of turns.entries()) this.#follow(turn, tickets[i]);
    });
  }

  /** Gives a thread to the context that has fewest, and of those to the one that was served longest ago. */
  #next(): Turn | undefined {
    while (!this.#isHalted) {
      let next: Share | undefined;
      for (const share of this.#byContext.values())
        if (!share.line.isEmpty && share.running < (next?.running ?? this.#free)) next = share;
      const turn = next?.line.next();
      if (!next || !turn) break;
      if (turn.hasEnded) continue;
      next.running++;
      this.#free--;
      const { contextId } = turn.order;
      if (this.#byContext.size > 1 && this.#byContext.delete(contextId)) this.#byContext.set(contextId, next);
      return turn;
    }
    return undefined;
  }

  #follow(turn: Turn, ticket: Ticket): void {
    turn.ticket = ticket;
    ticket.outcome.then((outcome) => {
      this.#shareOf(turn).running--;
      this.#free++;
      this.#end(turn, outcome);
      this.#admit();
    });
  }

  #end(turn: Turn, outcome: Outcome): void {
    this.release(turn);
    this.onEnd(turn, outcome);
  }
}
