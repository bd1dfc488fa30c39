import { Exit, Fault, Jump } from "../runtime/fault.js";
import { failure, thrown } from "../runtime/faults.js";
import { after, attempt, type Later } from "../runtime/pause.js";
import type { Origin, Run } from "../runtime/run.js";
import { asFault } from "../runtime/unwind.js";
import type { Core } from "./core.js";
import { RhaiError } from "./error.js";
import { fromHost } from "./from-host.js";

/** The longest that a timer can wait. */
const LONGEST_TIMER = 2 ** 31 - 1;

/** What a script sees of an error that the host's code threw. */
export function faultOf(run: Run, error: unknown): unknown {
  if (error instanceof Fault || error instanceof Exit || error instanceof Jump) return error;
  if (error instanceof RhaiError && error.fault) return error.fault.copy();
  const overflow = asFault(error);
  if (overflow instanceof Fault && overflow.kind === "StackOverflow") return overflow;
  const message = (error as { message?: unknown } | undefined)?.message;
  const isError =
    !(error instanceof RhaiError) && typeof message === "string" && "stack" in (error as object);
  const fault = isError
    ? failure(message)
    : thrown(fromHost(run, error instanceof RhaiError ? error.value : error));
  fault.cause = error;
  return fault;
}

export function needsAsync(what: string): Fault {
  return new Fault("System", `${what} is async: run the script with evalAsync, callFnAsync or captureAsync`);
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}

/** Waits for the host, but not past the run's deadline or its abort. */
function waitFor<T>(run: Run, waited: PromiseLike<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const settle = (finish: () => void): void => {
      clearTimeout(timer);
      run.signal?.removeEventListener("abort", look);
      finish();
    };
    const look = (): void => {
      try {
        run.checkTime();
        if (run.timeLeft < Infinity) timer = setTimeout(look, Math.min(run.timeLeft + 1, LONGEST_TIMER));
      } catch (fault) {
        settle(() => reject(fault));
      }
    };
    run.signal?.addEventListener("abort", look);
    waited.then(
      (value) => settle(() => resolve(value)),
      (error) => settle(() => reject(error)),
    );
    look();
  });
}

/** A call from a script to the host, through which the host may call back into the same run and its budget. */
export class HostCall {
  readonly depth: number;
  readonly origin: Origin | undefined;
  /** It has not returned yet. */
  open = true;
  /** A call back that is waiting. Another must wait for it, as a run does one thing at a time. */
  #busy: Promise<unknown> | undefined = undefined;

  constructor(
    readonly run: Run,
    readonly mayWait: boolean,
  ) {
    this.depth = run.depth;
    this.origin = run.origin;
  }

  /** Runs the host's code. `name` is what an error calls it if it waits where it may not. */
  perform<T, U>(name: string, work: () => T | PromiseLike<T>, convert: (result: T) => U): Later<U> {
    const { run } = this;
    const outer = run.hostCall;
    run.hostCall = this;
    const close = (): void => {
      this.open = false;
      run.hostCall = outer;
      // The host may have swallowed a limit's error, and its own time counts too.
      if (run.ended) throw run.ended;
      run.work(2000);
    };
    const start = (): Later<T> => {
      const result = work();
      if (!this.mayWait || !isThenable(result)) return result as T;
      if (run.mode !== "sync") return waitFor(run, result).then((value) => this.#whenIdle(() => value as T));
      result.then(undefined, () => {});
      throw needsAsync(name);
    };
    const done = attempt(start, (error) => {
      close();
      throw faultOf(run, error);
    });
    if (this.mayWait) return after(done, (result) => (close(), convert(result)));
    close();
    return convert(done as T);
  }

  /** Runs script code for the host. It gives a promise only if `mayWait`, and only if the code does wait. */
  reenter<T>(mayWait: boolean, work: () => Later<T>): Later<T> {
    const { run } = this;
    if (this.#busy && !mayWait)
      throw new TypeError("The script is still busy with an earlier call: await that first");
    return this.#whenIdle(() => {
      const { mode, top } = run;
      if (!mayWait) run.mode = "sync";
      const restore = (): void => {
        run.mode = mode;
        run.top = top;
        run.depth = this.depth;
        run.origin = this.origin;
      };
      const result = attempt(work, (error) => {
        restore();
        throw error instanceof Exit || error instanceof Jump
          ? error
          : (run.settings as Core).errorOf(run, error);
      });
      if (!(result instanceof Promise)) return (restore(), result);
      const finished = result.finally(() => {
        restore();
        this.#busy = undefined;
      });
      this.#busy = finished.catch(() => {});
      return finished;
    });
  }

  #whenIdle<T>(work: () => Later<T>): Later<T> {
    return this.#busy ? this.#busy.then(() => this.#whenIdle(work)) : work();
  }
}
