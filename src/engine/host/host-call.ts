import { Exit, Fault, Jump } from "../runtime/fault.js";
import { attempt, ensure, type Later } from "../runtime/pause.js";
import type { Origin, Run } from "../runtime/run.js";
import { asFault } from "../runtime/unwind.js";
import type { Core } from "./core.js";
import { abandon, faultOf, HOOK_PACE, isThenable, needsAsync, setCaller } from "./host-code.js";

/** The longest that a timer can wait. */
const LONGEST_TIMER = 2 ** 31 - 1;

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
        if (run.timeLeft < Infinity)
          timer = setTimeout(look, Math.min(Math.max(run.timeLeft, 0) + 1, LONGEST_TIMER));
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

/** Leads to a call while that is in progress. Afterwards it keeps nothing of the run alive. */
export interface CallLink {
  call?: HostCall;
  /** The limit that cut the call short. */
  ended?: Fault;
}

/** Leads to the innermost call that a run may be waiting in. */
export function waitingLink(run: Run): CallLink {
  run.hostCall ??= {};
  return run.hostCall;
}

/** A call from a script to the host, through which the host may call back into the same run and its budget. */
export class HostCall {
  readonly depth: number;
  readonly origin: Origin | undefined;
  /** It has not returned yet. */
  open = true;
  #link: CallLink | undefined = undefined;
  #outer: HostCall | undefined = undefined;
  /** Settles after the last call back that is waiting. They take turns, as a run does one thing at a time. */
  #queue: Promise<void> | undefined = undefined;

  constructor(
    readonly run: Run,
    readonly mayWait: boolean,
  ) {
    this.depth = run.depth;
    this.origin = run.origin;
  }

  get link(): CallLink {
    this.#link ??= { call: this };
    return this.#link;
  }

  /** Runs the host's code. `title` is what an error calls it if it waits where it may not. */
  perform<T, U>(
    title: string,
    work: () => T | PromiseLike<T>,
    convert: (result: T) => U,
    pace = HOOK_PACE,
  ): Later<U> {
    const { run } = this;
    if (this.mayWait) {
      const link = waitingLink(run);
      this.#outer = link.call;
      link.call = this;
    }
    const succeed = (result: T): Later<U> =>
      this.#close(() => {
        pace.charge(run);
        return convert(result);
      });
    const fail = (error: unknown): Later<U> =>
      this.#close(() => {
        throw faultOf(run, error);
      });
    let result: T | PromiseLike<T>;
    const outer = setCaller(this);
    try {
      result = work();
    } catch (error) {
      return fail(error);
    } finally {
      setCaller(outer);
    }
    if (!this.mayWait || !isThenable(result)) return succeed(result as T);
    if (run.mode !== "sync") return waitFor(run, result).then(succeed, fail);
    abandon(result);
    return fail(needsAsync(title));
  }

  /** Runs script code for the host. It gives a promise only if `waits`, and only if the code does wait. */
  reenter<T>(waits: boolean, work: (run: Run, depth: number) => Later<T>): Later<T> {
    if (this.#queue && !waits)
      throw new TypeError("The script is still busy with an earlier call: await that first");
    const enter = (): Later<T> => this.#enter(waits && this.mayWait, work);
    const result = this.#queue ? this.#queue.then(enter) : enter();
    if (result instanceof Promise) {
      const done = (): void => {
        if (this.#queue === queue) this.#queue = undefined;
      };
      const queue = result.then(done, done);
      this.#queue = queue;
    }
    return result;
  }

  #enter<T>(waits: boolean, work: (run: Run, depth: number) => Later<T>): Later<T> {
    const { run } = this;
    const { mode, top, depth, origin } = run;
    if (!waits) run.mode = "sync";
    const start = (): Later<T> => {
      if (run.ended) throw run.ended;
      return work(run, this.depth);
    };
    return ensure(
      () =>
        attempt(start, (error) => {
          throw this.#forHost(asFault(error));
        }),
      () => {
        run.mode = mode;
        run.top = top;
        run.depth = depth;
        run.origin = origin;
      },
    );
  }

  /** The host may catch a limit's error, but the run is over all the same. */
  #forHost(error: unknown): unknown {
    const { run } = this;
    if (error instanceof Exit || error instanceof Jump) return error;
    if (error instanceof Fault && error.fatal && error.kind !== "System") run.ended ??= error;
    return (run.settings as Core).errorOf(run, error);
  }

  /** The script goes on only when every call back has ended, even one that the host did not wait for. */
  #close<U>(then: () => U): Later<U> {
    if (this.#queue) return this.#queue.then(() => this.#close(then));
    this.open = false;
    if (this.mayWait) waitingLink(this.run).call = this.#outer;
    if (this.#link) {
      this.#link.call = undefined;
      this.#link.ended = this.run.ended;
    }
    return then();
  }
}
