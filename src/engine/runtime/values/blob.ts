import type { Budget } from "../budget.js";
import { tooLarge } from "../faults.js";
import { Container } from "./container.js";
import { BLOB } from "./kinds.js";

export const BLOB_BYTES = 240;
const MOST_BYTES = 2 ** 31 - 1;
const PIECE = 1 << 22;
/** Moving this many bytes is cheaper than making a view, which takes a small array's bytes off the heap. */
const FEW = 256;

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

function moveBytes(budget: Budget, bytes: Uint8Array, from: number, to: number, count: number): void {
  for (let done = 0; done < count && from !== to; done += PIECE) {
    const size = Math.min(PIECE, count - done);
    const offset = to < from ? done : count - done - size;
    budget.work(size >> 3);
    bytes.copyWithin(to + offset, from + offset, from + offset + size);
  }
}

export class Blob extends Container {
  state = 0;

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

  /** An empty blob that can grow to `size` without moving. */
  static withRoom(budget: Budget, size: number): Blob {
    return new Blob(bufferOf(budget, size), 0);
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

  append(budget: Budget, added: Uint8Array): void {
    this.#grow(budget, this.length + added.length);
    copyBytes(budget, added, this.bytes, this.length);
    this.length += added.length;
  }

  /** Drops the bytes from `start` up to `end`. At either end of the blob nothing has to move. */
  remove(budget: Budget, start: number, end: number): void {
    if (start === 0 && this.length > FEW) this.bytes = this.bytes.subarray(end);
    else if (end < this.length) moveBytes(budget, this.bytes, end, start, this.length - end);
    this.length -= end - start;
    const { byteOffset, length } = this.bytes;
    if (byteOffset > this.length + 1024 || length > 4 * this.length + 1024)
      this.bytes = this.copy(budget).bytes;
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
    moveBytes(budget, this.bytes, end, start + added.length, this.length - end);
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
