import type { Budget } from "./budget.js";
import { ARRAY_BYTES, PIECE, RArray, SLOT_BYTES } from "./values/array.js";
import { BLOB_BYTES, Blob } from "./values/blob.js";
import { Cell } from "./values/cell.js";
import { HostValue, SHARED, Tagged } from "./values/container.js";
import { ENTRY_BYTES, RMap, recordBytes, TABLE_BYTES } from "./values/map.js";
import { FnPtr } from "./values/pointer.js";
import { Float, Sequence } from "./values/scalars.js";
import { flatten, Text } from "./values/text.js";
import type { Value } from "./values/value.js";

/** Something other than a value that keeps values alive: a scope, a module, a walk. */
export abstract class Holder {
  state = 0;

  abstract held(): Iterable<Root>;
}

export type Root = Value | Cell | Holder;

let lastMark = 0;

/**
 * Adds up the memory reachable from `roots`. Copies share their parts and closures make cycles, so the
 * walk marks what it has seen; it keeps its own stack, since data can nest without end.
 */
export function measure(budget: Budget, roots: Iterable<Root>, enough: number, skipped?: object): number {
  lastMark = (lastMark + 2) % 2 ** 30 || 2;
  const mark = lastMark;
  const waiting: object[] = [];
  let bytes = 0;
  let steps = 0;

  const isNew = (thing: { state: number }): boolean => {
    if ((thing.state & ~SHARED) === mark) return false;
    thing.state = mark | (thing.state & SHARED);
    return true;
  };

  const see = (root: Root): void => {
    if (++steps % PIECE === 0) budget.checkTime();
    if (typeof root === "string") {
      // Flattening makes its length its true size.
      flatten(root);
      if (root.length > 1) bytes += 16 + 2 * root.length;
    } else if (typeof root !== "object" || root === skipped) return;
    else if (root instanceof Float) bytes += 48;
    else if ("state" in root) isNew(root) && waiting.push(root);
    else if (root instanceof Sequence) waiting.push(root);
    else bytes += "code" in root && root.code < 256 ? 0 : 64;
  };

  for (const root of roots) see(root);
  for (let thing = waiting.pop(); thing && bytes <= enough; thing = waiting.pop()) {
    if (thing instanceof RArray) {
      const { items } = thing;
      bytes += ARRAY_BYTES + SLOT_BYTES * items.length;
      for (let i = thing.floats ? items.length : 0; i < items.length; i++) {
        if (typeof items[i] !== "number") see(items[i]);
      }
    } else if (thing instanceof RMap) {
      const { table, shape } = thing;
      const { length } = shape.keys;
      bytes += recordBytes(shape) + (isNew(shape) ? 300 + 120 * length : 0);
      for (let slot = 0; slot < length; slot++) see(thing.slot(slot));
      if (table === undefined) continue;
      bytes += TABLE_BYTES + ENTRY_BYTES * table.values.length;
      for (const key of table.keys()) see(key);
      for (const value of table.values) see(value);
    } else if (thing instanceof Text) {
      if (bytes + 2 * thing.units <= enough) thing.settle();
      bytes += 80 + thing.bytes;
    } else if (thing instanceof Blob) bytes += BLOB_BYTES + thing.bytes.length;
    else if (thing instanceof HostValue) bytes += 48 + (thing.type.size?.(thing.instance) ?? 80);
    else {
      bytes += thing instanceof Cell || thing instanceof Tagged ? 48 : 160;
      for (const part of partsOf(thing)) {
        bytes += 8;
        see(part);
      }
    }
  }
  return bytes;
}

function partsOf(thing: object): Iterable<Root> {
  if (thing instanceof Cell) return [thing.v];
  if (thing instanceof Tagged) return [thing.value];
  if (thing instanceof Sequence) return [thing.source];
  if (!(thing instanceof FnPtr)) return (thing as Holder).held();
  return [thing.closure ? undefined : thing.name, thing.environment, ...thing.cells, ...thing.curried];
}
