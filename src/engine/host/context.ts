import { callPointer } from "../runtime/calls.js";
import { findNative, invoke } from "../runtime/dispatch.js";
import { functionNotFound } from "../runtime/faults.js";
import { after, type Later } from "../runtime/pause.js";
import type { Run } from "../runtime/run.js";
import { NO_CELL } from "../runtime/values/cell.js";
import { FnPtr } from "../runtime/values/pointer.js";
import type { Value } from "../runtime/values/value.js";
import { NOWHERE } from "../syntax/source.js";
import { pointerOf, type RhaiFunction } from "./callable.js";
import type { Core } from "./core.js";
import type { Engine } from "./engine.js";
import { type Location, locate } from "./error.js";
import { argumentsFor } from "./evaluation.js";
import { describe } from "./from-host.js";
import type { HostCall } from "./host-call.js";
import { resultOf } from "./outcome.js";

/** What a host function can know of the call that reached it, and how it calls back. */
export class CallContext implements Location {
  /** The name under which the function was called. */
  readonly name: string;
  /** @internal */
  readonly call: HostCall;

  /** @internal */
  constructor(call: HostCall, name: string) {
    this.call = call;
    this.name = name;
  }

  get source(): string | undefined {
    return this.#location.source;
  }

  get line(): number | undefined {
    return this.#location.line;
  }

  get column(): number | undefined {
    return this.#location.column;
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
    this.reenter(false, (run) => run.checkTime());
  }

  /** Ends the run if the script could not hold this many bytes more. Call it before a large allocation. */
  reserve(bytes: number): void {
    if (!(bytes >= 0)) throw new TypeError(`Expecting a number of bytes, not ${describe(bytes)}`);
    this.reenter(false, (run) => run.allocate(Math.ceil(bytes)));
  }

  /** Calls a function pointer, or by name a function of the script or else a native one. */
  callFn(fn: string | RhaiFunction, args: readonly unknown[] = []): unknown {
    return this.#callFn(fn, args, false);
  }

  /** `callFn`, for a function that may use async ones. */
  async callFnAsync(fn: string | RhaiFunction, args: readonly unknown[] = []): Promise<unknown> {
    return this.#callFn(fn, args, true);
  }

  /** Calls a function of the library or the host, an operator too, whatever the script defines. */
  callNativeFn(name: string, args: readonly unknown[] = []): unknown {
    return this.reenter(false, (run) => {
      const values = argumentsFor(run, args);
      const native = findNative(run, name, values);
      if (!native) throw functionNotFound(run, name, values);
      return resultOf(run, invoke(run, native, values) as Value, false);
    });
  }

  get #location(): Location {
    return locate(this.call.origin?.source, this.call.origin?.at ?? NOWHERE);
  }

  #callFn(fn: string | RhaiFunction, args: readonly unknown[], waits: boolean): Later<unknown> {
    if (typeof fn !== "string" && typeof fn !== "function")
      throw new TypeError(`Expecting a function or its name, not ${describe(fn)}`);
    return this.reenter(waits, (run, depth) => {
      const pointer = typeof fn === "string" ? new FnPtr(fn, run.environment) : pointerOf(run, fn);
      const value = callPointer(run, depth + 1, pointer, NO_CELL, argumentsFor(run, args));
      return after(value, (result) => resultOf(run, result, waits));
    });
  }

  /** @internal */
  protected reenter<T>(waits: boolean, work: (run: Run, depth: number) => Later<T>): Later<T> {
    if (!this.call.open)
      throw new TypeError(`The call to '${this.name}' has returned, so its context is no longer usable`);
    return this.call.reenter(waits, work);
  }
}
