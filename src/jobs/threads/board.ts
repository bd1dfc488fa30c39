/** What the pool and a thread tell each other of a job. */
export const FLAG = {
  started: 1,
  cancelled: 2,
  committing: 4,
  waiting: 8,
  /** The thread has come to it. This flag and the next exclude each other. */
  claimed: 16,
  /** The pool has taken it back. */
  withdrawn: 32,
} as const;

type Flag = (typeof FLAG)[keyof typeof FLAG];

/** The most jobs that a thread is sent at once. */
export const LONGEST_BATCH = 32;
const NOTE_BYTES = 508;
/** The length of a note stands above the flags. */
const LENGTH_SHIFT = 8;

/**
 * Shared memory with a slot for each job that has been sent. A script that spins reads no messages, but it can
 * read this. And an outcome that is noted here outlives the thread.
 */
export class Board {
  readonly #slots: Int32Array;
  readonly #notes: Buffer;

  constructor(readonly memory: SharedArrayBuffer) {
    const count = memory.byteLength / (Int32Array.BYTES_PER_ELEMENT + NOTE_BYTES);
    this.#slots = new Int32Array(memory, 0, count);
    this.#notes = Buffer.from(memory, this.#slots.byteLength);
  }

  static withSlots(count: number): Board {
    return new Board(new SharedArrayBuffer(count * (Int32Array.BYTES_PER_ELEMENT + NOTE_BYTES)));
  }

  has(slot: number, flag: Flag): boolean {
    return (Atomics.load(this.#slots, slot) & flag) !== 0;
  }

  raise(slot: number, flag: Flag): void {
    Atomics.or(this.#slots, slot, flag);
  }

  /** Whether the thread may run the job. */
  claim(slot: number): boolean {
    return this.#raiseUnless(slot, FLAG.claimed, FLAG.withdrawn);
  }

  /** Whether the thread will leave the job alone. */
  withdraw(slot: number): boolean {
    return this.#raiseUnless(slot, FLAG.withdrawn, FLAG.claimed);
  }

  /** Leaves a job's outcome for the pool to read, if it is short enough. */
  note(slot: number, outcome: string): boolean {
    if (outcome.length > NOTE_BYTES || Buffer.byteLength(outcome) > NOTE_BYTES) return false;
    Atomics.or(this.#slots, slot, this.#notes.write(outcome, slot * NOTE_BYTES) << LENGTH_SHIFT);
    return true;
  }

  noteIn(slot: number): string | undefined {
    const length = Atomics.load(this.#slots, slot) >> LENGTH_SHIFT;
    const start = slot * NOTE_BYTES;
    return length > 0 ? this.#notes.toString("utf8", start, start + length) : undefined;
  }

  clear(slot: number): void {
    Atomics.store(this.#slots, slot, 0);
  }

  #raiseUnless(slot: number, flag: Flag, rival: Flag): boolean {
    for (;;) {
      const flags = Atomics.load(this.#slots, slot);
      if (flags & rival) return false;
      if (Atomics.compareExchange(this.#slots, slot, flags, flags | flag) === flags) return true;
    }
  }
}
