import { dependentsOf, inOrder } from "../flow.js";

/*
 * A layered drawing, from left to right. An edge that crosses a column has a slot of its own in it, so no edge
 * runs behind a step. All edges from one step share those slots.
 */

export interface Node {
  readonly needs: readonly number[];
  readonly width: number;
}

/** A step, or the way of an edge through a column. `y` is its middle. */
export interface Slot {
  x: number;
  y: number;
  width: number;
  readonly isStep: boolean;
  readonly before: Slot[];
  readonly after: Slot[];
}

export interface Layout {
  readonly width: number;
  readonly height: number;
  /** The first are those of the nodes, in their order. */
  readonly slots: readonly Slot[];
}

export const STEP_HEIGHT = 48;
const ROW_GAP = 18;
const COLUMN_GAP = 56;
const MARGIN = 12;
const SWEEPS = 4;
/** Beyond this, long edges go straight to their end. */
const MOST_SLOTS = 100_000;

/** A step stands right after the last that it needs. One that needs none stands right before the first that needs it. */
function columnsOf(nodes: readonly Node[]): number[] {
  const columns = nodes.map(() => 0);
  for (const node of inOrder(nodes))
    for (const need of nodes[node].needs) columns[node] = Math.max(columns[node], columns[need] + 1);
  for (const [node, dependents] of dependentsOf(nodes).entries())
    if (nodes[node].needs.length === 0 && dependents.length > 0)
      columns[node] = dependents.reduce((least, next) => Math.min(least, columns[next]), Infinity) - 1;
  return columns;
}

const heightOf = (slot: Slot): number => (slot.isStep ? STEP_HEIGHT : 0) + ROW_GAP;

/** Moves each slot as near to its neighbours as it can get: those that would overlap form a block around their mean. */
function arrange(column: Slot[], side: "before" | "after"): void {
  const mean = ({ [side]: others, y }: Slot): number =>
    others.length === 0 ? y : others.reduce((sum, other) => sum + other.y, 0) / others.length;
  const wanted = new Map(column.map((slot) => [slot, mean(slot)]));
  column.sort((a, b) => (wanted.get(a) as number) - (wanted.get(b) as number));
  const blocks: { count: number; top: number; height: number }[] = [];
  for (const slot of column) {
    const block = {
      count: 1,
      top: (wanted.get(slot) as number) - heightOf(slot) / 2,
      height: heightOf(slot),
    };
    for (let last = blocks.at(-1); last && last.top + last.height > block.top; last = blocks.at(-1)) {
      blocks.pop();
      block.top =
        (last.top * last.count + (block.top - last.height) * block.count) / (last.count + block.count);
      block.count += last.count;
      block.height += last.height;
    }
    blocks.push(block);
  }
  let index = 0;
  for (let { count, top } of blocks)
    for (; count > 0; count--) {
      const slot = column[index++];
      slot.y = top + heightOf(slot) / 2;
      top += heightOf(slot);
    }
}

function connect(nodes: readonly Node[]): { slots: Slot[]; columns: Slot[][] } {
  const columnOf = columnsOf(nodes);
  const columns: Slot[][] = [];
  const slots: Slot[] = [];
  const add = (column: number, width: number): Slot => {
    const slot: Slot = { x: 0, y: 0, width, isStep: width > 0, before: [], after: [] };
    columns[column] ??= [];
    columns[column].push(slot);
    slots.push(slot);
    return slot;
  };
  const link = (from: Slot, to: Slot): Slot => {
    from.after.push(to);
    to.before.push(from);
    return to;
  };
  const ways = nodes.map(({ width }, node) => [add(columnOf[node], width)]);
  for (const [node, { needs }] of nodes.entries())
    for (const need of needs) {
      const way = ways[need];
      const length = columnOf[node] - columnOf[need];
      while (way.length < length && slots.length < MOST_SLOTS)
        way.push(link(way.at(-1) as Slot, add(columnOf[need] + way.length, 0)));
      link(way[Math.min(length, way.length) - 1], slots[node]);
    }
  return { slots, columns };
}

export function layOut(nodes: readonly Node[]): Layout {
  const { slots, columns } = connect(nodes);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    if (sweep > 0) for (const column of columns.toReversed()) arrange(column, "after");
    for (const column of columns) arrange(column, "before");
  }
  let x = MARGIN;
  for (const column of columns) {
    const width = column.reduce((widest, slot) => Math.max(widest, slot.width), 0);
    for (const slot of column) Object.assign(slot, { x, width });
    x += width + COLUMN_GAP;
  }
  const reach = (slot: Slot): number => (heightOf(slot) - ROW_GAP) / 2 + MARGIN;
  const top = slots.reduce((least, slot) => Math.min(least, slot.y - reach(slot)), Infinity);
  for (const slot of slots) slot.y = Math.round(slot.y - top);
  const height = slots.reduce((most, slot) => Math.max(most, slot.y + reach(slot)), 0);
  return { width: Math.max(x - COLUMN_GAP, 0) + MARGIN, height, slots };
}
