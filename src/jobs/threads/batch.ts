import { EventEmitter } from "node:events";
import { type Board, FLAG, LONGEST_BATCH } from "./board.js";
import type { Assignment } from "./runner.js";
import type { Ticket } from "./ticket.js";

/** A thread holds all of a batch in its heap, so a large job travels alone. */
const MOST_CHARACTERS = 2 ** 18;

/**
 * Jobs that go to one thread in one message, since waking a thread costs more than a small script.
 * They stay independent: the outcomes of earlier ones are on the board, and later ones can be taken back.
 */
export class Batch {
  /** Emitting `abort` ends its thread. */
  readonly killer = new EventEmitter();
  /** How often the pool has looked at it. */
  looks = 0;
  /** Those that have not ended, in the order in which they run. */
  readonly #tickets: Ticket[] = [];
  #text = "";

  /** A lane is the range of slots that it has to itself until its thread answers. */
  constructor(
    private readonly board: Board,
    readonly lane: number,
  ) {}

  get size(): number {
    return this.#tickets.length;
  }

  /** The job that its thread is at. */
  get current(): Ticket | undefined {
    return this.#tickets[0];
  }

  get hasUnclaimed(): boolean {
    return this.size > 0 && !this.board.has(this.#tickets[this.size - 1].slot, FLAG.claimed);
  }

  /** Whether there was room. */
  add(ticket: Ticket): boolean {
    const { order, timeoutMs } = ticket;
    const slot = this.lane * LONGEST_BATCH + this.size;
    const text = JSON.stringify({ order, slot, timeoutMs } satisfies Assignment);
    if (this.size > 0 && this.#text.length + text.length > MOST_CHARACTERS) return false;
    this.#text += this.size > 0 ? `,${text}` : text;
    this.board.clear(slot);
    // The first is never taken back, so that a thread which cannot start fails a job and does not loop.
    if (this.size === 0) this.board.claim(slot);
    ticket.state = "sent";
    ticket.slot = slot;
    ticket.sentAt = performance.now();
    this.#tickets.push(ticket);
    return true;
  }

  /** The assignments, as JSON. */
  takeMessage(): string {
    const message = `[${this.#text}]`;
    this.#text = "";
    return message;
  }

  /** Ends the jobs whose outcome is on the board. */
  collect(): void {
    for (let ticket = this.current; ticket; ticket = this.current) {
      const text = this.board.noteIn(ticket.slot);
      if (text === undefined) return;
      this.#tickets.shift();
      ticket.end(JSON.parse(text));
    }
  }

  /** Takes back the jobs that the thread has not come to, the last one first. */
  withdraw(): Ticket[] {
    const taken: Ticket[] = [];
    while (this.size > 0 && this.board.withdraw(this.#tickets[this.size - 1].slot))
      taken.push(this.#tickets.pop() as Ticket);
    return taken;
  }
}
