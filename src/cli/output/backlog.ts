import { writeSome } from "./descriptor.js";

const CAPACITY = 2 ** 16;
/** The slots of the shared state. */
const LOCK = 0;
const START = 1;
const END = 2;
const ABANDONED = 3;
const STATE_BYTES = 16;
const MOST_BYTES_PER_UNIT = 3;

/**
 * Lines that wait to be written, in memory that two threads share. Only the printing thread adds, and moves
 * `END`. Either may drain, which moves `START`, under the lock.
 */
export class Backlog {
  readonly #state: Int32Array;
  readonly #bytes: Buffer;
  #end = 0;

  constructor(
    readonly descriptor: number,
    readonly memory = new SharedArrayBuffer(STATE_BYTES + CAPACITY),
  ) {
    this.#state = new Int32Array(memory, 0, STATE_BYTES / 4);
    this.#bytes = Buffer.from(memory, STATE_BYTES);
  }

  /** Adds a line, unless it might not fit or nobody would drain it. */
  add(line: string): boolean {
    if (this.#end + MOST_BYTES_PER_UNIT * line.length >= CAPACITY || this.#state[ABANDONED]) return false;
    this.#end += this.#bytes.write(line, this.#end);
    this.#bytes[this.#end++] = 0x0a;
    Atomics.store(this.#state, END, this.#end);
    return true;
  }

  /** Writes what is waiting. The printing thread also `rewinds`, to make room. */
  drain(rewinds: boolean): void {
    const state = this.#state;
    while (Atomics.compareExchange(state, LOCK, 0, 1) !== 0) Atomics.wait(state, LOCK, 1);
    try {
      const end = Atomics.load(state, END);
      while (state[START] < end) state[START] += writeSome(this.descriptor, this.#bytes, state[START], end);
      if (rewinds) state[START] = state[END] = this.#end = 0;
    } finally {
      Atomics.store(state, LOCK, 0);
      Atomics.notify(state, LOCK);
    }
  }

  /** Makes the printing thread write for itself from now on. */
  abandon(): void {
    Atomics.store(this.#state, ABANDONED, 1);
  }
}
