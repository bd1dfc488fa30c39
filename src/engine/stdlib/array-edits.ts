import type { Run } from "../runtime/run.js";
import { PIECE, type RArray, reserveItems } from "../runtime/values/array.js";
import { share } from "../runtime/values/container.js";
import type { Value } from "../runtime/values/value.js";

/* Changes to an array's storage. Positions are within bounds, and no step is too long for the clock. */

/** JavaScript's own methods move this many items in a few milliseconds. */
const AT_ONCE = 16 * PIECE;
/** A loop moves this many in less time than `splice` takes to start. */
const FEW = 24;

function move(run: Run, items: Value[], from: number, to: number, count: number): void {
  const first = to < from ? 0 : count - 1;
  const step = to < from ? 1 : -1;
  for (let done = 0, i = first; done < count; done++, i += step) {
    if ((done & 0xff) === 0xff) run.work(0x200);
    items[to + i] = items[from + i];
  }
}

export function removeItems(run: Run, array: RArray, start: number, end: number): void {
  const { items, head, length } = array;
  if (start === end) return;
  if (start === 0 && end < length - end) {
    for (let i = 0; i < end; i++) {
      run.work(4);
      array.shift();
    }
  } else if (end === start + 1 && length - end <= FEW) {
    move(run, items, head + end, head + start, length - end);
    items.pop();
  } else if (end < length && length - start <= AT_ONCE) {
    run.work(16 + ((length - start) >> 1));
    items.splice(head + start, end - start);
  } else {
    move(run, items, head + end, head + start, length - end);
    array.truncate(length - (end - start));
  }
}

export function insertItem(run: Run, array: RArray, index: number, value: Value): void {
  const item = array.admit(run, value);
  const { items, head, length } = array;
  if (index === 0 && head > 0) {
    items[--array.head] = item;
    return;
  }
  reserveItems(run, 1, items.length);
  if (length - index > FEW && length - index <= AT_ONCE) {
    run.work(16 + ((length - index) >> 1));
    items.splice(head + index, 0, item);
    return;
  }
  items.push(item);
  move(run, items, head + index, head + index + 1, length - index);
  items[head + index] = item;
}

/** Puts the items of `added`, which may be the array itself, in place of those from `start` up to `end`. */
export function spliceItems(run: Run, array: RArray, start: number, end: number, added: RArray): void {
  const source = added === array ? added.copy(run) : added;
  const tail = array.slice(run, end, array.length);
  array.truncate(start);
  array.append(run, source);
  array.append(run, tail);
}

export function padItems(run: Run, array: RArray, length: number, value: Value): void {
  const missing = length - array.length;
  if (missing <= 0) return;
  reserveItems(run, missing, array.head + length);
  const item = array.admit(run, share(value));
  if (array.length === 0 && missing > 64) {
    // Joining blocks copies in bulk, and unlike `fill` it leaves V8 sure that the array has no holes.
    let block = [item];
    const bulk = Math.min(missing, 2 * AT_ONCE);
    while (block.length * block.length < 64 * bulk && 2 * block.length <= bulk) block = block.concat(block);
    const blocks = Array<Value[]>(Math.floor(bulk / block.length)).fill(block);
    array.items = block.slice(0, bulk % block.length).concat(...blocks);
    array.head = 0;
  }
  const { items, head } = array;
  while (items.length < head + length) {
    if ((items.push(item) & 0xff) === 0) run.work(0x400);
  }
}

export function reverseItems(run: Run, { items, head }: RArray): void {
  for (let low = head, high = items.length - 1; low < high; low++, high--) {
    if ((low & 0x3f) === 0x3f) run.work(0x100);
    const item = items[low];
    items[low] = items[high];
    items[high] = item;
  }
}

/** Removes the items at some ascending positions. */
export function removeEach(run: Run, array: RArray, positions: readonly number[]): void {
  const { items, head, length } = array;
  positions.forEach((position, gone) => {
    const end = positions[gone + 1] ?? length;
    run.work(8 + Math.min(end - position, 0x100));
    move(run, items, head + position + 1, head + position - gone, end - position - 1);
  });
  array.truncate(length - positions.length);
}
