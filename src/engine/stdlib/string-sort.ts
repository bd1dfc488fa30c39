import type { Run } from "../runtime/run.js";

const FEW = 12;
const PILES = 256;
const PILE_BITS = 8;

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

/** The strings being sorted, the code unit that each has at the depth in question, and the parts that are left. */
class StringSort {
  readonly #units: Int32Array;
  readonly #next = new Int32Array(PILES);
  readonly #ends = new Int32Array(PILES);
  readonly #waiting: number[] = [];

  constructor(
    private readonly run: Run,
    private readonly items: string[],
  ) {
    run.allocate(4 * items.length);
    this.#units = new Int32Array(items.length);
  }

  sort(from: number): void {
    const { run, items } = this;
    const units = this.#units;
    const waiting = this.#waiting;
    waiting.push(from, items.length, 0);
    while (waiting.length > 0) {
      const depth = waiting.pop() as number;
      const end = waiting.pop() as number;
      const start = waiting.pop() as number;
      let least = 0xffff;
      let most = -1;
      run.work(512);
      for (let i = start; i < end; i++) {
        if ((i & 0xff) === 0) run.work(0x800);
        const unit = unitAt(items[i], depth);
        units[i] = unit;
        least = Math.min(least, unit);
        most = Math.max(most, unit);
      }
      if (least === most) this.#leave(start, end, depth, least);
      else this.#deal(start, end, depth, least, most);
    }
  }

  /** Sees to strings that all have `unit` at `depth`. */
  #leave(start: number, end: number, depth: number, unit: number): void {
    if (unit >= 0) this.#later(start, end, depth + 1);
  }

  #later(start: number, end: number, depth: number): void {
    if (end - start > FEW) this.#waiting.push(start, end, depth);
    else if (end - start > 1) {
      this.run.work(64 * (end - start));
      sortFew(this.items, start, end, depth);
    }
  }

  /** Where the units span too much, a pile takes several of them and is dealt again. */
  #deal(start: number, end: number, depth: number, least: number, most: number): void {
    const { run, items } = this;
    const units = this.#units;
    const next = this.#next;
    const ends = this.#ends;
    const shift = Math.max(0, 32 - Math.clz32(most - least) - PILE_BITS);
    const piles = ((most - least) >> shift) + 1;
    for (let pile = 0; pile < piles; pile++) ends[pile] = 0;
    for (let i = start; i < end; i++) {
      units[i] = (units[i] - least) >> shift;
      ends[units[i]]++;
    }
    for (let pile = 0, at = start; pile < piles; pile++) {
      next[pile] = at;
      at += ends[pile];
      ends[pile] = at;
    }
    for (let pile = 0, first = start; pile < piles; first = ends[pile++]) {
      for (let at = next[pile]; at < ends[pile]; ) {
        const home = units[at];
        const to = home === pile ? at++ : next[home]++;
        if ((to & 0xff) === 0) run.work(0x800);
        if (home === pile) continue;
        const item = items[at];
        items[at] = items[to];
        items[to] = item;
        units[at] = units[to];
      }
      if (shift === 0) this.#leave(first, ends[pile], depth, least + pile);
      else this.#later(first, ends[pile], depth);
    }
  }
}

/**
 * Sorts the short strings from `from` on by dealing them into piles on one character at a time, so that a common
 * beginning is read once and not at each comparison. It only swaps, so an error loses no item.
 */
export function sortStrings(run: Run, items: string[], from: number): void {
  new StringSort(run, items).sort(from);
}
