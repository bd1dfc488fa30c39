import type { Budget } from "../budget.js";
import { tooLarge } from "../faults.js";
import { type Container, inheritContainer, own, share } from "./container.js";
import { ARRAY } from "./kinds.js";
import { Float } from "./scalars.js";
import type { Value } from "./value.js";

export const ARRAY_BYTES = 104;
/** A slot, with the spare room that a growing JavaScript array keeps. */
export const SLOT_BYTES = 10;
/** V8 ends the process, with no exception, when an array grows much past this. */
const MOST_ITEMS = 2 ** 26;
/** Work on a larger array is done in pieces of this size, with a look at the clock between them. */
export const PIECE = 1 << 16;

export function reserveItems(budget: Budget, added: number, total = added): void {
  if (total > MOST_ITEMS) throw tooLarge("Size of array/BLOB");
  budget.allocate(added * SLOT_BYTES);
}

export class RArray implements Container {
  state = 0;
  /** How many slots at the front are dead. Shifting a long array moves this and not the items. */
  head = 0;

  constructor(
    public items: Value[],
    /** Every item is a float, held bare. */
    public floats: boolean,
  ) {}

  /** Takes over values that are already paid for. */
  static of(values: Value[]): RArray {
    if (values.length === 0 || !values.every((value) => value instanceof Float))
      return new RArray(values, false);
    return new RArray(
      values.map((value) => value.v),
      true,
    );
  }

  get kind(): number {
    return ARRAY;
  }

  get length(): number {
    return this.items.length - this.head;
  }

  at(index: number): Value {
    const item = this.items[this.head + index];
    return this.floats ? new Float(item as number) : item;
  }

  put(budget: Budget, index: number, value: Value): void {
    const item = this.admit(budget, value);
    this.items[this.head + index] = item;
  }

  push(budget: Budget, value: Value): void {
    const item = this.admit(budget, value);
    budget.slack -= SLOT_BYTES;
    // The slots are paid for one by one, and the limits are looked at now and then.
    if ((this.items.push(item) & 63) !== 0) return;
    budget.work(256);
    reserveItems(budget, 0, this.items.length);
  }

  pop(): Value {
    if (this.length === 0) return undefined;
    const item = this.items.pop();
    return this.floats ? new Float(item as number) : item;
  }

  shift(): Value {
    if (this.length === 0) return undefined;
    const first = this.at(0);
    this.items[this.head++] = 0;
    if (this.head > 32 && this.head * 2 > this.items.length) {
      this.items = this.items.slice(this.head);
      this.head = 0;
    }
    return first;
  }

  /** Readies the array to hold `value`, and gives the form in which it is stored. */
  admit(budget: Budget, value: Value): Value {
    if (!(value instanceof Float)) {
      if (this.floats) this.box(budget);
      return value;
    }
    if (!this.floats && this.length === 0) this.floats = true;
    return this.floats ? value.v : value;
  }

  /** A new array of the items from `start` up to `end`. */
  slice(budget: Budget, start: number, end: number): RArray {
    const { items, head, floats } = this;
    budget.allocate(ARRAY_BYTES + (end - start) * SLOT_BYTES);
    const copied = items.slice(head + start, head + Math.min(end, start + 16 * PIECE));
    for (let i = head + start + copied.length; i < head + end; i++) {
      if (i % PIECE === 0) budget.work(PIECE);
      copied.push(items[i]);
    }
    for (let i = floats ? copied.length : 0; i < copied.length; i++) {
      if (typeof copied[i] === "object") share(copied[i]);
    }
    return new RArray(copied, floats);
  }

  copy(budget: Budget): RArray {
    return this.slice(budget, 0, this.length);
  }

  append(budget: Budget, other: RArray, start = 0, end = other.length): void {
    reserveItems(budget, 0, this.items.length + end - start);
    if (this.length === 0) this.floats = other.floats;
    if (this.floats !== other.floats) {
      for (let i = start; i < end; i++) this.push(budget, share(other.at(i)));
      return;
    }
    reserveItems(budget, end - start);
    const { items, head } = other;
    for (let i = start; i < end; i++) {
      if ((i & 0xff) === 0xff) budget.work(0x400);
      const item = items[head + i];
      this.items.push(typeof item === "object" ? share(item) : item);
    }
  }

  /** Keeps the first `length` items. */
  truncate(length: number): void {
    this.items.length = this.head + length;
  }

  /** Takes over the content of an array that nobody else holds. */
  become(other: RArray): void {
    this.items = other.items;
    this.head = other.head;
    this.floats = other.floats;
  }

  private box(budget: Budget): void {
    const boxed: Value[] = [];
    for (let i = 0; i < this.length; i++) {
      budget.allocate(48);
      boxed.push(this.at(i));
    }
    this.become(new RArray(boxed, false));
  }
}

inheritContainer(RArray);

/** `a + b`, for an `a` that its holder has given up. */
export function extended(budget: Budget, a: RArray, b: RArray): RArray {
  const result = own(budget, a);
  result.append(budget, b);
  return result;
}

export function emptyArray(budget: Budget): RArray {
  budget.allocate(ARRAY_BYTES);
  return new RArray([], false);
}
