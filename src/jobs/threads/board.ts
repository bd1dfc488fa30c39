/** What the pool and a thread tell each other of a job. */
export const FLAG = { started: 1, cancelled: 2, committing: 4, waiting: 8 } as const;

type Flag = (typeof FLAG)[keyof typeof FLAG];

/** Shared memory with a slot for each running job. A script that spins reads no messages, but it can read this. */
export class Board {
  readonly #slots: Int32Array;

  constructor(readonly memory: SharedArrayBuffer) {
    this.#slots = new Int32Array(memory);
  }

  static withSlots(count: number): Board {
    return new Board(new SharedArrayBuffer(count * Int32Array.BYTES_PER_ELEMENT));
  }

  has(slot: number, flag: Flag): boolean {
    return (Atomics.load(this.#slots, slot) & flag) !== 0;
  }

  raise(slot: number, flag: Flag): void {
    Atomics.or(this.#slots, slot, flag);
  }

  clear(slot: number): void {
    Atomics.store(this.#slots, slot, 0);
  }
}
