import type { Budget } from "../budget.js";
import { tooLarge } from "../faults.js";
import { Container } from "./container.js";
import { BLOB } from "./kinds.js";

export const BLOB_BYTES = 240;
const MOST_BYTES = 2 ** 31 - 1;
const PIECE = 1 << 22;

function bufferOf(budget: Budget, size: number): Uint8Array {
  if (size > MOST_BYTES) throw tooLarge("Size of array/BLOB");
  budget.allocate(BLOB_BYTES + size);
  return new Uint8Array(size);
}

function copyBytes(budget: Budget, from: Uint8Array, to: Uint8Array, at: number): void {
  for (let i = 0; i < from.length; i += PIECE) {
    const piece = from.length <= PIECE ? from : from.subarray(i, i + PIECE);
    budget.work(piece.length >> 3);
    to.set(piece, at + i);
  }
}

export class Blob extends Container {
  constructor(
    /** The content, and room to grow. */
    public bytes: Uint8Array,
    public length = bytes.length,
  ) {
    super();
  }

  static copyOf(budget: Budget, bytes: Uint8Array): Blob {
    const buffer = bufferOf(budget, bytes.length);
    copyBytes(budget, bytes, buffer, 0);
    return new Blob(buffer);
  }

  get kind(): number {
    return BLOB;
  }

  view(start = 0, end = this.length): Uint8Array {
    return this.bytes.subarray(start, end);
  }

  copy(budget: Budget): Blob {
    return Blob.copyOf(budget, this.view());
  }

  push(budget: Budget, byte: number): void {
    this.#grow(budget, this.length + 1);
    this.bytes[this.length++] = byte;
  }

  pad(budget: Budget, length: number, byte: number): void {
    this.#grow(budget, length);
    for (; this.length < length; budget.work(PIECE >> 10)) {
      const end = Math.min(length, this.length + PIECE);
      this.bytes.fill(byte, this.length, end);
      budget.work((end - this.length) >> 3);
      this.length = end;
    }
  }

  /** Puts `added` in place of the bytes from `start` up to `end`. */
  splice(budget: Budget, start: number, end: number, added: Uint8Array): void {
    const length = this.length - (end - start) + added.length;
    this.#grow(budget, length);
    budget.work((this.length - end) >> 3);
    this.bytes.copyWithin(start + added.length, end, this.length);
    copyBytes(budget, added, this.bytes, start);
    this.length = length;
    if (this.bytes.length > 4 * length + 1024) this.bytes = this.copy(budget).bytes;
  }

  #grow(budget: Budget, length: number): void {
    if (length <= this.bytes.length) return;
    const grown = bufferOf(budget, Math.max(length, Math.ceil(this.length * 1.25) + 16));
    copyBytes(budget, this.view(), grown, 0);
    this.bytes = grown;
  }
}
