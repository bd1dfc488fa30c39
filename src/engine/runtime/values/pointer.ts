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
    public arity = -1,
    public entry: Entry | undefined = undefined,
    readonly curried: readonly Value[] = NONE,
  ) {}

  get kind(): number {
    return POINTER;
  }

  curry(values: readonly Value[]): FnPtr {
    const { name, environment, closure, cells, curried } = this;
    return new FnPtr(name, environment, closure, cells, -1, undefined, [...curried, ...values]);
  }

  /** Lets the next call with `count` arguments go straight to the function that this one found. */
  remember(count: number, entry: Entry): void {
    const { curried } = this;
    const [first] = curried;
    this.arity = count;
    if (curried.length === 0) this.entry = entry;
    else if (curried.length === 1 && count <= 2)
      this.entry = (run, depth, pointer, self, a, b) => entry(run, depth, pointer, self, first, a, b);
    else
      this.entry = (run, depth, pointer, self, ...args) =>
        entry(run, depth, pointer, self, ...curried, ...args);
  }
}
