import type { Run } from "../runtime/run.js";

const FEW = 12;

const unitAt = (text: string, at: number): number => (at < text.length ? text.charCodeAt(at) : -1);

function isBefore(a: string, b: string, depth: number): boolean {
  for (let at = depth; ; at++) {
    const unit = unitAt(a, at);
    const other = unitAt(b, at);
    if (unit !== other || unit < 0) return unit < other;
  }
}

function sortFew(items: string[], start: number, end: number, depth: number): void {
  for (let i = start + 1; i < end; i++) {
    const item = items[i];
    let at = i;
    for (; at > start && isBefore(item, items[at - 1], depth); at--) items[at] = items[at - 1];
    items[at] = item;
  }
}

/**
 * Sorts the short strings from `from` on by splitting them three ways on one character at a time, so that a common
 * beginning is read once and not at each comparison. It only swaps, so an error loses no item.
 */
export function sortStrings(run: Run, items: string[], from: number): void {
  const waiting = [from, items.length, 0];
  while (waiting.length > 0) {
    const depth = waiting.pop() as number;
    const end = waiting.pop() as number;
    const start = waiting.pop() as number;
    run.work(64 * Math.min(end - start, FEW));
    if (end - start <= FEW) {
      sortFew(items, start, end, depth);
      continue;
    }
    const pivot = unitAt(items[(start + end) >>> 1], depth);
    let below = start;
    let above = end;
    for (let i = start; i < above; ) {
      if (((above - i) & 0xff) === 0) run.work(0x800);
      const item = items[i];
      const unit = unitAt(item, depth);
      const to = unit < pivot ? below++ : unit > pivot ? --above : i;
      items[i] = items[to];
      items[to] = item;
      if (unit <= pivot) i++;
    }
    if (below - start > 1) waiting.push(start, below, depth);
    if (end - above > 1) waiting.push(above, end, depth);
    if (pivot >= 0 && above - below > 1) waiting.push(below, above, depth + 1);
  }
}
