import type { Budget } from "../budget.js";
import { tooLarge } from "../faults.js";
import { type Container, inheritContainer, share } from "./container.js";
import { MAP } from "./kinds.js";
import { DICTIONARY, EMPTY_SHAPE, MOST_FIELDS, type Shape } from "./shape.js";
import { defineFarSlots, NEAR_SLOTS } from "./slots.js";
import { Table } from "./table.js";
import { compareText, type Str } from "./text.js";
import type { Value } from "./value.js";

export const MAP_BYTES = 120;
export const ENTRY_BYTES = 64;
export const TABLE_BYTES = 400;
/** A JavaScript `Map` holds no more. */
const MOST_ENTRIES = 2 ** 24 - 1;
const NO_SLOTS: Value[] = [];
const BLANKS: readonly Value[] = Array.from({ length: MOST_FIELDS }, () => undefined);

/** An object map: a shape and its slots while it is used as a record, a hash table once it is not. */
export class RMap implements Container {
  state = 0;
  table: Table | undefined = undefined;
  /** The slots after the near ones. */
  far = NO_SLOTS;

  constructor(
    public shape: Shape,
    private s0?: Value,
    private s1?: Value,
    private s2?: Value,
    private s3?: Value,
    private s4?: Value,
    private s5?: Value,
    private s6?: Value,
    private s7?: Value,
  ) {}

  /** A record with `()` in every slot. */
  static blank(shape: Shape): RMap {
    const map = new RMap(shape);
    if (shape.keys.length > NEAR_SLOTS) map.far = BLANKS.slice(NEAR_SLOTS, shape.keys.length);
    return map;
  }

  get kind(): number {
    return MAP;
  }

  get size(): number {
    return this.table === undefined ? this.shape.keys.length : this.table.size;
  }

  /** Call this before a slot's value is handed out or replaced, unless it is known to be no `Float`. */
  releaseBoxes(): void {
    if (this.shape.boxes !== 0) this.shape = this.shape.plain;
  }

  slot(slot: number): Value {
    this.releaseBoxes();
    if (slot < 4) return slot < 2 ? (slot === 0 ? this.s0 : this.s1) : slot === 2 ? this.s2 : this.s3;
    if (slot >= NEAR_SLOTS) return this.far[slot - NEAR_SLOTS];
    return slot < 6 ? (slot === 4 ? this.s4 : this.s5) : slot === 6 ? this.s6 : this.s7;
  }

  setSlot(slot: number, value: Value): void {
    this.releaseBoxes();
    if (slot === 0) this.s0 = value;
    else if (slot === 1) this.s1 = value;
    else if (slot === 2) this.s2 = value;
    else if (slot === 3) this.s3 = value;
    else if (slot === 4) this.s4 = value;
    else if (slot === 5) this.s5 = value;
    else if (slot === 6) this.s6 = value;
    else if (slot === 7) this.s7 = value;
    else this.far[slot - NEAR_SLOTS] = value;
  }

  has(key: string): boolean {
    return this.table === undefined ? this.shape.slots.has(key) : this.table.has(key);
  }

  get(key: string): Value {
    if (this.table !== undefined) return this.table.get(key);
    const slot = this.shape.slots.get(key);
    return slot === undefined ? undefined : this.slot(slot);
  }

  /** Sets a key that was computed. A new one makes the map a dictionary, as such keys are seldom few. */
  set(budget: Budget, key: string, value: Value): void {
    let { table } = this;
    if (table === undefined) {
      const slot = this.shape.slots.get(key);
      if (slot !== undefined) {
        this.setSlot(slot, value);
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
    const { size } = this;
    budget.slack -= 48;
    if (size >= NEAR_SLOTS) {
      budget.slack -= 8 * size;
      this.far = this.far.concat([undefined]);
    }
    for (let moved = size; moved > slot; moved--) this.setSlot(moved, this.slot(moved - 1));
    this.setSlot(slot, value);
    this.shape = shape;
  }

  remove(budget: Budget, key: string): Value {
    if (!this.has(key)) return undefined;
    const table = this.table ?? this.toTable(budget);
    return table.take(key);
  }

  clear(): void {
    this.shape = EMPTY_SHAPE;
    this.table = undefined;
    this.far = NO_SLOTS;
    this.s0 = this.s1 = this.s2 = this.s3 = this.s4 = this.s5 = this.s6 = this.s7 = undefined;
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
    return this.table?.values ?? this.shape.keys.map((_, slot) => this.slot(slot));
  }

  /** All of `copy` that a record needs if it has only near slots, and no container in them. */
  copyFlat(budget: Budget): RMap {
    this.releaseBoxes();
    budget.slack -= recordBytes(this.shape);
    return new RMap(this.shape, this.s0, this.s1, this.s2, this.s3, this.s4, this.s5, this.s6, this.s7);
  }

  copy(budget: Budget): RMap {
    budget.allocate(32 + 8 * this.shape.keys.length);
    const { table, far } = this;
    const copied = this.copyFlat(budget);
    for (let slot = 0; slot < this.shape.keys.length; slot++) share(this.slot(slot));
    if (far !== NO_SLOTS) copied.far = far.slice();
    if (table === undefined) return copied;
    budget.allocate(TABLE_BYTES + ENTRY_BYTES * table.size);
    copied.table = table.copy(budget);
    return copied;
  }

  private toTable(budget: Budget): Table {
    const { keys } = this.shape;
    budget.allocate(TABLE_BYTES + ENTRY_BYTES * keys.length);
    const table = new Table();
    for (let slot = 0; slot < keys.length; slot++) table.set(keys[slot], this.slot(slot));
    this.clear();
    this.table = table;
    this.shape = DICTIONARY;
    return table;
  }
}

inheritContainer(RMap);
defineFarSlots(RMap.prototype);
// V8 would discard optimised code when it first saw a slot hold a new sort of value, or change.
new RMap(DICTIONARY, 0, 0, 0, 0, 0, 0, 0, 0).clear();

/** The memory of a record itself, without what its slots hold. */
export function recordBytes({ keys }: Shape): number {
  return keys.length > NEAR_SLOTS ? MAP_BYTES + 8 * keys.length : MAP_BYTES;
}

export function emptyMap(budget: Budget): RMap {
  budget.allocate(MAP_BYTES);
  return new RMap(EMPTY_SHAPE);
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
