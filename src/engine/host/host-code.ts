import { Exit, Fault, Jump } from "../runtime/fault.js";
import { failure, thrown } from "../runtime/faults.js";
import type { Run } from "../runtime/run.js";
import { asFault } from "../runtime/unwind.js";
import { RhaiError } from "./error.js";
import { describe, fromHost, Unconvertible } from "./from-host.js";
import type { HostCall } from "./host-call.js";

/* The border that a run crosses to execute the host's code. */

/** The call that the host's code serves. One that cannot wait and has no context needs no more than its run. */
export type Caller = HostCall | Run;

let current: Caller | undefined;

/** Whom the host's code on the JavaScript stack is working for. After an `await` that is no longer known. */
export function currentCaller(): Caller | undefined {
  return current;
}

/** Gives the caller that it replaces, which must be put back before anything else runs. */
export function setCaller(caller: Caller | undefined): Caller | undefined {
  const outer = current;
  current = caller;
  return outer;
}

const MOST_UNTIMED_CALLS = 32;
const SLOW_MS = 2;

/** The host's time counts, but the clock costs more than a small function: it is read seldom after a fast one. */
export class Pace {
  #left = 1;
  #stride = 1;
  #readAt = 0;

  /** Call this whenever the host's code has ended. It raises again a limit's error that the host swallowed. */
  charge(run: Run): void {
    if (--this.#left <= 0 || run.ended !== undefined) this.#readClock(run);
  }

  #readClock(run: Run): void {
    const stride = this.#stride;
    this.#left = this.#stride = 1;
    const now = run.checkTime();
    if (now - this.#readAt > SLOW_MS) run.hurry();
    else this.#left = this.#stride = Math.min(2 * stride, MOST_UNTIMED_CALLS);
    this.#readAt = now;
  }
}

export const HOOK_PACE = new Pace();

/** Runs code of the host's that cannot wait. */
export function callHook<T>(run: Run, hook: () => T): T {
  const outer = setCaller(run);
  try {
    const result = hook();
    HOOK_PACE.charge(run);
    return result;
  } catch (error) {
    throw faultOf(run, error);
  } finally {
    setCaller(outer);
  }
}

/** For a function that the runtime calls with no run at hand: what it throws becomes an error of the script. */
export function guarded<A, R>(fn: (arg: A) => R): (arg: A) => R {
  return (arg) => {
    try {
      return fn(arg);
    } catch (error) {
      const fault = failure(error instanceof Error ? error.message : `The host threw ${describe(error)}`);
      fault.cause = error;
      throw fault;
    }
  };
}

function thrownByHost(run: Run, error: unknown): Fault {
  const { message } = (error ?? {}) as { message?: unknown };
  const isError = typeof message === "string" && "stack" in (error as object);
  if (isError && !(error instanceof RhaiError)) return failure(message);
  try {
    return thrown(fromHost(run, error instanceof RhaiError ? error.value : error));
  } catch (refusal) {
    if (!(refusal instanceof Unconvertible)) throw refusal;
    return failure(typeof message === "string" ? message : `The host threw ${describe(error)}`);
  }
}

/** What a script sees of an error that the host's code threw. */
export function faultOf(run: Run, error: unknown): unknown {
  run.checkTime();
  if (error instanceof Fault || error instanceof Exit || error instanceof Jump) return error;
  if (error instanceof RhaiError && error.fault) return error.fault.copy();
  // The host's own `RangeError` may speak of a stack too.
  const overflowed = error instanceof Error && /^(Maximum call stack|too much recursion)/.test(error.message);
  if (overflowed && asFault(error) instanceof Fault) return asFault(error);
  const fault = thrownByHost(run, error);
  fault.cause = error;
  return fault;
}

/** The error for waiting where the run cannot. */
export function needsAsync(what: string): Fault {
  const advice = current
    ? "and the host called back with no way to wait: under evalAsync, an async function can use callAsync, callFnAsync or evaluateAsync"
    : "so run the script with evalAsync, callFnAsync, captureAsync or callAsync";
  return new Fault("System", `${what} is async, ${advice}`);
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}

/** Nobody will wait for this promise, and its rejection must not end the process. */
export function abandon(promise: PromiseLike<unknown>): void {
  promise.then(undefined, () => {});
}
