import type { Value } from "./value.js";

export const CONSTANT = 1;
/** A method is being called on this captured variable. */
export const LOCKED = 2;
/** There is no such variable, or no `this`. */
export const MISSING = 4;
export const CAPTURED = 8;

export const UNREADABLE = LOCKED | MISSING;
export const UNWRITABLE = UNREADABLE | CONSTANT;

/** A place that more than one function reaches: a captured variable, one of a scope, or `this`. */
export class Cell {
  /** The number of the last measurement that saw it. */
  state = 0;

  constructor(
    public v: Value,
    public flags: number,
  ) {}
}

export const NO_CELL = new Cell(undefined, MISSING);
