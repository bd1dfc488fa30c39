import type { Budget } from "../budget.js";
import { share } from "./container.js";
import type { Value } from "./value.js";

/**
 * The entries of a map that is used as a dictionary. It remembers its last look-up, because scripts
 * test for a key, read it and write it in three steps: `if k in m { m[k] += 1 }`.
 */
export class Table {
  readonly slots = new Map<string, number>();
  values: Value[] = [];
  /** The keys in order, until one is added or removed. */
  sorted: string[] | undefined = undefined;
  private lastKey = "";
  private lastSlot = -1;

  get size(): number {
    return this.slots.size;
  }

  has(key: string): boolean {
    return this.find(key) >= 0;
  }

  get(key: string): Value {
    const slot = this.find(key);
    return slot < 0 ? undefined : this.values[slot];
  }

  set(key: string, value: Value): void {
    const slot = this.find(key);
    if (slot >= 0) {
      this.values[slot] = value;
      return;
    }
    this.lastSlot = this.values.push(value) - 1;
    this.slots.set(key, this.lastSlot);
    this.sorted = undefined;
  }

  /** Removes a key that it has, and gives its value. */
  take(key: string): Value {
    const slot = this.find(key);
    const value = this.values[slot];
    this.values[slot] = undefined;
    this.slots.delete(key);
    this.sorted = undefined;
    this.lastSlot = -1;
    if (this.values.length > 2 * this.slots.size + 16) this.compact();
    return value;
  }

  keys(): Iterable<string> {
    return this.slots.keys();
  }

  /** A table of the same values, which are now shared. */
  copy(budget: Budget): Table {
    const copied = new Table();
    this.slots.forEach((slot, key) => {
      budget.work(32 + key.length);
      copied.slots.set(key, copied.values.push(share(this.values[slot])) - 1);
    });
    copied.sorted = this.sorted;
    copied.lastSlot = copied.slots.get(copied.lastKey) ?? -1;
    return copied;
  }

  private find(key: string): number {
    if (key !== this.lastKey) {
      this.lastKey = key;
      this.lastSlot = this.slots.get(key) ?? -1;
    }
    return this.lastSlot;
  }

  private compact(): void {
    const values: Value[] = [];
    for (const [key, slot] of this.slots) this.slots.set(key, values.push(this.values[slot]) - 1);
    this.values = values;
  }
}
