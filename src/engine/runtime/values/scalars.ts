import { CHAR, CLOSED_RANGE, FLOAT, RANGE, SEQUENCE, TIMESTAMP } from "./kinds.js";
import type { Int } from "./long.js";
import type { Value } from "./value.js";

/** The memory of a `Float`. */
export const BOX_BYTES = 48;

/** A float where its type is not known. A bare `number` there is an integer. */
export class Float {
  /** Only a map that has never handed it out may change it: see `Shape.boxes`. */
  constructor(readonly v: number) {}

  get kind(): number {
    return FLOAT;
  }
}

/** A character where its type is not known, by its code point. */
export class Char {
  constructor(readonly code: number) {}

  get kind(): number {
    return CHAR;
  }
}

const LATIN: readonly Char[] = Array.from({ length: 256 }, (_, code) => new Char(code));

export function charOf(code: number): Char {
  return code < 256 ? LATIN[code] : new Char(code);
}

export class Range {
  constructor(
    readonly start: Int,
    readonly end: Int,
    readonly closed: boolean,
  ) {}

  get kind(): number {
    return this.closed ? CLOSED_RANGE : RANGE;
  }
}

/** A reading of the monotonic clock. */
export class Timestamp {
  constructor(readonly nanoseconds: bigint) {}

  get kind(): number {
    return TIMESTAMP;
  }
}

/** What `next` gives when a walk has ended. */
export const DONE: unique symbol = Symbol("done");

/** One pass of a `for` loop over a value. */
export interface Walk {
  next(): Value | typeof DONE;
}

/** A value that can only be looped over: a range with a step, or the characters or bits of something. */
export class Sequence {
  constructor(
    /** The reference's name for its type, which a few messages show. */
    readonly rustName: string,
    readonly walk: () => Walk,
    /** What it keeps alive. */
    readonly source?: Value,
  ) {}

  get kind(): number {
    return SEQUENCE;
  }
}
