import type { Budget } from "../runtime/budget.js";
import { EMPTY_SHAPE, type Shape, shapeOf } from "../runtime/values/shape.js";

/** They outlive runs, so all are forgotten when there are this many. */
const MOST_ORDERS = 1024;
const MOST_LIKELY = 6;

/**
 * The keys that an object has begun with, in the order of its text. Documents repeat their keys, so the reader
 * compares the text with what has come next before, and builds the map at its end in one step.
 */
export class KeyOrder {
  /** Some of the orders that have come next, the latest first. */
  likely: readonly KeyOrder[] = [];
  #others: Map<string, KeyOrder> | undefined = undefined;
  /** The slot of each key. */
  readonly slots: readonly number[];

  constructor(
    readonly keys: readonly string[],
    readonly shape: Shape,
    /** The code units of the last key with its quotes. */
    readonly spelling: readonly number[],
  ) {
    this.slots = keys.map((key) => shape.slots.get(key) as number);
  }

  /** Gives nothing if a record cannot have this key too. */
  with(budget: Budget, key: string): KeyOrder | undefined {
    const next = this.#others?.get(key) ?? this.#add(budget, key);
    if (next && !this.likely.includes(next)) this.likely = [next, ...this.likely.slice(0, MOST_LIKELY - 1)];
    return next;
  }

  #add(budget: Budget, key: string): KeyOrder | undefined {
    budget.work(500 + 100 * this.keys.length);
    const keys = [...this.keys, key];
    const shape = this.shape.slots.has(key) ? undefined : shapeOf(keys);
    if (!shape) return undefined;
    const spelling = JSON.stringify(key)
      .split("")
      .map((unit) => unit.charCodeAt(0));
    const order = new KeyOrder(keys, shape, spelling);
    this.#others ??= new Map();
    this.#others.set(key, order);
    if (++count > MOST_ORDERS) empty = undefined;
    return order;
  }
}

let empty: KeyOrder | undefined;
let count = 0;

export function noKeys(): KeyOrder {
  if (empty) return empty;
  count = 0;
  empty = new KeyOrder([], EMPTY_SHAPE, []);
  return empty;
}
