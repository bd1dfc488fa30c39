import type { Entry, Environment, ScriptFunction } from "../environment.js";
import type { Cell } from "./cell.js";
import { POINTER } from "./kinds.js";
import type { Value } from "./value.js";

const NONE: readonly never[] = [];

/** A function pointer: a name, or a closure with the variables that it captured. */
export class FnPtr {
  /** The number of the last measurement that saw it. */
  state = 0;

  constructor(
    readonly name: string,
    /** Where its name is looked up, and what its code sees. */
    readonly environment: Environment | undefined,
    readonly closure: ScriptFunction | undefined = undefined,
    readonly cells: readonly Cell[] = NONE,
    /** A call with this many arguments, from the same environment, may go straight to `entry`. */
    readonly arity = -1,
    readonly entry: Entry | undefined = undefined,
    readonly curried: readonly Value[] = NONE,
  ) {}

  get kind(): number {
    return POINTER;
  }

  curry(values: readonly Value[]): FnPtr {
    const { name, environment, closure, cells, curried } = this;
    return new FnPtr(name, environment, closure, cells, -1, undefined, [...curried, ...values]);
  }
}
