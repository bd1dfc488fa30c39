import { findNative, invoke } from "./dispatch.js";
import { Fault } from "./fault.js";
import { add } from "./integers.js";
import type { Run } from "./run.js";
import { RArray } from "./values/array.js";
import { Blob } from "./values/blob.js";
import { untag } from "./values/container.js";
import { compareInts, INT_MAX, type Int } from "./values/long.js";
import { charOf, DONE, Range, Sequence, type Walk } from "./values/scalars.js";
import { flat, isStr } from "./values/text.js";
import type { Value } from "./values/value.js";

/** The name under which a host registers how to loop over a class. It gives a `Sequence`. */
export const ITERATOR = "iterate$";

class ItemWalk implements Walk {
  #index = 0;

  constructor(private readonly items: RArray | Blob) {}

  next(): Value | typeof DONE {
    const { items } = this;
    if (this.#index >= items.length) return DONE;
    return items instanceof RArray ? items.at(this.#index++) : items.bytes[this.#index++];
  }
}

export class CharWalk implements Walk {
  #offset = 0;

  constructor(private readonly text: string) {}

  next(): Value | typeof DONE {
    if (this.#offset >= this.text.length) return DONE;
    const code = this.text.codePointAt(this.#offset) as number;
    this.#offset += code > 0xffff ? 2 : 1;
    return charOf(code);
  }
}

class RangeWalk implements Walk {
  #next: Int | undefined;

  constructor(
    private readonly run: Run,
    private readonly range: Range,
  ) {
    this.#next = range.start;
  }

  next(): Value | typeof DONE {
    const value = this.#next;
    if (!continues(value, this.range.end, this.range.closed)) return DONE;
    this.#next = successor(this.run, value as Int);
    return value;
  }
}

/** The next integer, or nothing after the last. */
function successor(run: Run, n: Int): Int | undefined {
  if (typeof n === "number" && n < 0x7fffffff) return n + 1;
  return run.bits === 32 || compareInts(n, INT_MAX) === 0 ? undefined : add(run, n, 1);
}

export function continues(n: Int | undefined, end: Int, closed: boolean): boolean {
  return n !== undefined && compareInts(n, end) < (closed ? 1 : 0);
}

export function walk(run: Run, tagged: Value): Walk {
  const value = untag(tagged);
  if (value instanceof RArray || value instanceof Blob) return new ItemWalk(value);
  if (isStr(value)) return new CharWalk(flat(run, value));
  if (value instanceof Range) return new RangeWalk(run, value);
  if (value instanceof Sequence) return value.walk();
  const iterator = findNative(run, ITERATOR, [value]);
  if (!iterator) throw new Fault("For", "For loop expects iterable type");
  return (invoke(run, iterator, [value]) as Sequence).walk();
}
