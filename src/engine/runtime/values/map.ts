import type { Budget } from "../budget.js";
import { tooLarge } from "../faults.js";
import { type Container, inheritContainer, share } from "./container.js";
import { MAP } from "./kinds.js";
import { DICTIONARY, EMPTY_SHAPE, type Shape } from "./shape.js";
import { Table } from "./table.js";
import { compareText, type Str } from "./text.js";
import type { Value } from "./value.js";

export const MAP_BYTES = 104;
export const ENTRY_BYTES = 64;
export const TABLE_BYTES = 400;
/** A JavaScript `Map` holds no more. */
const MOST_ENTRIES = 2 ** 24 - 1;
const NO_SLOTS: Value[] = [];

/** An object map: a shape and its slots while it is used as a record, a hash table once it is not. */
export class RMap implements Container {
  state = 0;
  table: Table | undefined = undefined;

  constructor(
    public shape: Shape,
    public slots: Value[],
  ) {}

  get kind(): number {
    return MAP;
  }

  get size(): number {
    return this.table === undefined ? this.slots.length : this.table.size;
  }

  has(key: string): boolean {
    return this.table === undefined ? this.shape.slots.has(key) : this.table.has(key);
  }

  get(key: string): Value {
    if (this.table !== undefined) return this.table.get(key);
    const slot = this.shape.slots.get(key);
    return slot === undefined ? undefined : this.slots[slot];
  }

  /** Sets a key that was computed. A new one makes the map a dictionary, as such keys are seldom few. */
  set(budget: Budget, key: string, value: Value): void {
    let { table } = this;
    if (table === undefined) {
      const slot = this.shape.slots.get(key);
      if (slot !== undefined) {
        this.slots[slot] = value;
        return;
      }
      table = this.toTable(budget);
    }
    const { size } = table;
    if (size === MOST_ENTRIES) throw tooLarge("Size of object map");
    table.set(key, value);
    if (table.size === size) return;
    budget.allocate(ENTRY_BYTES);
  }

  /** Sets a key that names a field, keeping the map a record if it can stay one. */
  setField(budget: Budget, key: string, value: Value): void {
    const shape = this.table || this.shape.slots.has(key) ? undefined : this.shape.with(key);
    if (!shape) {
      this.set(budget, key, value);
      return;
    }
    this.grow(budget, shape, shape.slots.get(key) as number, value);
  }

  /** Takes on a shape with one more key, whose value goes in `slot`. */
  grow(budget: Budget, shape: Shape, slot: number, value: Value): void {
    const { slots } = this;
    budget.slack -= 16 * slots.length + 48;
    if (slots.length === 0) this.slots = [value];
    else if (slots.length === 1) this.slots = slot === 0 ? [value, slots[0]] : [slots[0], value];
    else this.slots = slots.toSpliced(slot, 0, value);
    this.shape = shape;
  }

  remove(budget: Budget, key: string): Value {
    if (!this.has(key)) return undefined;
    const table = this.table ?? this.toTable(budget);
    return table.take(key);
  }

  clear(): void {
    this.shape = EMPTY_SHAPE;
    this.slots = NO_SLOTS;
    this.table = undefined;
  }

  /** In the order of their code points. */
  keys(budget: Budget): readonly string[] {
    const { table } = this;
    if (table === undefined) return this.shape.keys;
    if (table.sorted) return table.sorted;
    budget.allocate(16 * table.size);
    const keys: string[] = [];
    let plain = true;
    for (const key of table.keys()) {
      budget.work(4 + key.length);
      plain &&= key.length < 256 && !/[\ud800-\udfff]/.test(key);
      keys.push(key);
    }
    table.sorted =
      plain && keys.length < 20_000
        ? keys.sort()
        : keys.sort((a, b) => {
            budget.work(plain ? 16 : 16 + a.length + b.length);
            return plain ? (a < b ? -1 : 1) : compareText(a, b);
          });
    return table.sorted;
  }

  /** In no order, and perhaps with `()` where an entry has been removed. */
  values(): Iterable<Value> {
    return this.table?.values ?? this.slots;
  }

  copy(budget: Budget): RMap {
    const { table, slots } = this;
    budget.allocate(MAP_BYTES + 8 * slots.length);
    for (let i = 0; i < slots.length; i++) share(slots[i]);
    const copied = new RMap(this.shape, slots.slice());
    if (table === undefined) return copied;
    budget.allocate(TABLE_BYTES + ENTRY_BYTES * table.size);
    copied.table = new Table();
    for (const [key, slot] of table.slots) {
      budget.work(32 + key.length);
      copied.table.set(key, share(table.values[slot]));
    }
    copied.table.sorted = table.sorted;
    return copied;
  }

  private toTable(budget: Budget): Table {
    const { shape, slots } = this;
    budget.allocate(TABLE_BYTES + ENTRY_BYTES * slots.length);
    const table = new Table();
    for (let slot = 0; slot < slots.length; slot++) table.set(shape.keys[slot], slots[slot]);
    this.table = table;
    this.shape = DICTIONARY;
    this.slots = NO_SLOTS;
    return table;
  }
}

inheritContainer(RMap);

export function emptyMap(budget: Budget): RMap {
  budget.allocate(MAP_BYTES);
  return new RMap(EMPTY_SHAPE, NO_SLOTS);
}

export function mapOf(budget: Budget, fields: Readonly<Record<string, Value>>): RMap {
  const map = emptyMap(budget);
  for (const [key, value] of Object.entries(fields)) map.setField(budget, key, value);
  return map;
}

/** A string as a key. V8 does not hash the content of very long strings, so a look-up may compare many. */
export function keyOf(budget: Budget, key: Str): string {
  if (typeof key === "string") return key;
  budget.work(key.length > 16_000 ? 1e6 : key.length);
  return key.flat(budget);
}
