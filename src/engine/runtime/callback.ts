import { callPointer, callScript, pointerTo, scriptTarget } from "./calls.js";
import { findNative, invoke } from "./dispatch.js";
import type { Entry } from "./environment.js";
import { Fault } from "./fault.js";
import { functionNotFound } from "./faults.js";
import type { Bound } from "./namespace.js";
import type { Later } from "./pause.js";
import type { Run } from "./run.js";
import { type Cell, NO_CELL } from "./values/cell.js";
import { FnPtr } from "./values/pointer.js";
import type { Str } from "./values/text.js";
import type { Value } from "./values/value.js";

/** A function that a library function was given, bound once for many calls with `count` arguments. */
export class Callback {
  readonly pointer: FnPtr;
  readonly #depth: number;
  readonly #target: Bound | undefined;
  /** Set when nothing stands between the library and the compiled code. */
  readonly #entry: Entry | undefined;

  constructor(
    private readonly run: Run,
    given: FnPtr | Str,
    readonly count: number,
  ) {
    this.pointer = given instanceof FnPtr ? given : pointerTo(run, given);
    this.#depth = run.depth + 1;
    this.#target = scriptTarget(run, this.pointer, count);
    const direct = this.#target?.environment === run.environment && this.pointer.curried.length === 0;
    const ready = run.mode === "sync" && this.pointer.arity === count ? this.pointer.entry : undefined;
    this.#entry = direct ? (ready ?? this.#target?.fn.entry(run)) : undefined;
  }

  get isScript(): boolean {
    return this.#target !== undefined;
  }

  call(self: Cell, a?: Value, b?: Value, c?: Value): Later<Value> {
    const { run, pointer } = this;
    if (this.#entry !== undefined) return this.#entry(run, this.#depth + 1, pointer, self, a, b, c);
    run.work(64);
    const args = [a, b, c].slice(0, this.count);
    if (!this.#target) return callPointer(run, this.#depth, pointer, self, args);
    return callScript(run, this.#depth, this.#target, pointer, self, [...pointer.curried, ...args]);
  }
}

/** The parameters that a callback over a collection may have. */
export interface Offer {
  /** It always gets one argument before the item: the result so far, or the key. */
  readonly lead?: boolean;
  /** The item comes only as `this`. */
  readonly onlyThis?: boolean;
  readonly index?: boolean;
}

/** The collection that a visit walks, which a callback may change through `this`. */
export interface Visited<Key> {
  /** The item, in a cell that the callback may change. */
  lend(key: Key): Cell;
  store(key: Key, value: Value): void;
}

/** Calls back for each item in whichever form the function takes: as `this`, as an argument, or with its index. */
export class Visitor<Key extends Value> {
  readonly #callback: Callback;
  readonly #bindsThis: boolean;
  /** A native function is first tried with the item as `this`. */
  readonly #native: Callback | undefined;

  constructor(
    private readonly run: Run,
    given: FnPtr | Str,
    private readonly offer: Offer,
    private readonly visited: Visited<Key>,
  ) {
    const least = offer.lead ? 1 : 0;
    const most = least + (offer.onlyThis ? 0 : 1) + (offer.index ? 1 : 0);
    const pointer = given instanceof FnPtr ? given : pointerTo(run, given);
    let count = least;
    while (count < most && !scriptTarget(run, pointer, count)) count++;
    this.#callback = new Callback(run, pointer, count);
    this.#bindsThis = count === least || offer.onlyThis === true;
    this.#native = this.#callback.isScript ? undefined : new Callback(run, pointer, least);
  }

  visit(item: Value, key: Key, lead?: Value): Later<Value> {
    if (this.#native !== undefined) return this.#visitNative(this.#native, item, key, lead);
    return this.#bindsThis
      ? this.#visitAsThis(this.#callback, key, lead)
      : this.#visitAsArgument(item, key, lead);
  }

  #visitAsArgument(item: Value, key: Key, lead: Value): Later<Value> {
    return this.offer.lead
      ? this.#callback.call(NO_CELL, lead, item, key)
      : this.#callback.call(NO_CELL, item, key);
  }

  #visitNative(native: Callback, item: Value, key: Key, lead: Value): Later<Value> {
    const { run } = this;
    const { name, curried } = native.pointer;
    if (findNative(run, name, [item, ...curried, ...(this.offer.lead ? [lead] : [])]))
      return this.#visitAsThis(native, key, lead);
    if (!this.#bindsThis) return this.#visitAsArgument(item, key, lead);
    if (curried.length === 0) return this.#visitAsThis(this.#callback, key, lead);
    // Not as `this`, so the item comes after the curried arguments.
    const args = [...curried, item, key];
    const found = findNative(run, name, args);
    if (!found) throw functionNotFound(run, name, args);
    return invoke(run, found, args);
  }

  /** This is `ensure` written out, since its two closures would cost more than a short callback. */
  #visitAsThis(callback: Callback, key: Key, lead: Value): Later<Value> {
    const cell = this.visited.lend(key);
    const lent = cell.v;
    let result: Later<Value>;
    try {
      result = callback.call(cell, this.offer.lead ? lead : key);
    } finally {
      if (!(result instanceof Promise)) this.#takeBack(key, cell, lent);
    }
    return result instanceof Promise ? result.finally(this.#takeBack.bind(this, key, cell, lent)) : result;
  }

  #takeBack(key: Key, cell: Cell, lent: Value): void {
    if (cell.v !== lent) this.visited.store(key, cell.v);
  }
}

/** Adds the library function to the calls that an error from its callback has crossed. */
export function crossing(error: unknown, name: string): unknown {
  return error instanceof Fault ? error.cross(name) : error;
}

/** Whether a library function that ignores its callback's errors may ignore this one. */
export function ignorable(error: unknown): boolean {
  return error instanceof Fault && !error.fatal;
}
