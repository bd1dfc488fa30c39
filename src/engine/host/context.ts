import { callPointer } from "../runtime/calls.js";
import { findNative, invoke } from "../runtime/dispatch.js";
import { functionNotFound } from "../runtime/faults.js";
import { after, type Later } from "../runtime/pause.js";
import { NO_CELL } from "../runtime/values/cell.js";
import { FnPtr } from "../runtime/values/pointer.js";
import type { Value } from "../runtime/values/value.js";
import type { Core } from "./core.js";
import type { Engine } from "./engine.js";
import { type Location, locate } from "./error.js";
import { fromHost } from "./from-host.js";
import type { HostCall } from "./host-call.js";
import { resultOf } from "./outcome.js";

/** What a host function can know of the call that reached it, and how it calls back. */
export class CallContext implements Location {
  readonly source: string | undefined;
  readonly line: number | undefined;
  readonly column: number | undefined;

  /** @internal */
  constructor(
    /** @internal */ readonly call: HostCall,
    /** The name under which the function was called. */
    readonly name: string,
  ) {
    ({
      source: this.source,
      line: this.line,
      column: this.column,
    } = locate(call.origin?.source, call.origin?.at ?? 0));
  }

  /** How many script functions are in progress. */
  get callLevel(): number {
    return this.call.depth;
  }

  get engine(): Engine {
    return (this.call.run.settings as Core).engine;
  }

  /** The `tag` option of the run. */
  get tag(): unknown {
    return this.call.run.tag;
  }

  /** The `signal` option of the run. */
  get signal(): AbortSignal | undefined {
    return this.call.run.signal;
  }

  /** The milliseconds until the time limit ends the run. */
  get timeLeftMs(): number {
    return this.call.run.timeLeft;
  }

  /** The aliases of the modules that are imported here. */
  get imports(): string[] {
    return this.call.run.imports.flatMap(({ alias }) => alias ?? []);
  }

  /** Ends the run if its time is up or it was aborted. Call it now and then during long work. */
  checkpoint(): void {
    this.reenter(false, () => this.call.run.checkTime());
  }

  /** Ends the run if the script could not hold this many bytes more. Call it before a large allocation. */
  reserve(bytes: number): void {
    this.reenter(false, () => this.call.run.allocate(bytes));
  }

  /** Calls a function of the script, or else a native one. */
  callFn(name: string, args: readonly unknown[] = []): unknown {
    return this.#callFn(name, args, false);
  }

  async callFnAsync(name: string, args: readonly unknown[] = []): Promise<unknown> {
    return this.#callFn(name, args, true);
  }

  /** Calls a function of the library or the host, an operator too, whatever the script defines. */
  callNativeFn(name: string, args: readonly unknown[] = []): unknown {
    const { run } = this.call;
    return this.#callWith(args, false, (values) => {
      const native = findNative(run, name, values);
      if (!native) throw functionNotFound(run, name, values);
      return invoke(run, native, values);
    });
  }

  #callFn(name: string, args: readonly unknown[], waits: boolean): Later<unknown> {
    const { run, depth } = this.call;
    return this.#callWith(args, waits, (values) =>
      callPointer(run, depth + 1, new FnPtr(name, run.environment), NO_CELL, values),
    );
  }

  #callWith(
    args: readonly unknown[],
    waits: boolean,
    call: (values: Value[]) => Later<Value>,
  ): Later<unknown> {
    const { run } = this.call;
    return this.reenter(waits, () =>
      after(call(args.map((arg) => fromHost(run, arg))), (value) => resultOf(run, value, waits)),
    );
  }

  /** @internal */
  protected reenter<T>(waits: boolean, work: () => Later<T>): Later<T> {
    if (!this.call.open)
      throw new TypeError(`The call to '${this.name}' has returned, so its context is no longer usable`);
    return this.call.reenter(waits, work);
  }
}
