import { createContext, runInContext } from "node:vm";
import type { CallContext } from "../../engine/index.js";
import { codeOf } from "../reasons.js";

/** The longest that a timer can wait. */
const LONGEST_TIMER = 2 ** 31 - 1;
/** Timers round, and one that fires must find the run's time really gone. */
const MARGIN_MS = 2;

/** When to give up on something that a run waits for, if ever. */
export function timeoutOf({ timeLeftMs }: CallContext): number | undefined {
  const ms = Math.ceil(Math.max(0, timeLeftMs)) + MARGIN_MS;
  return ms <= LONGEST_TIMER ? ms : undefined;
}

/** Does async work with a signal that aborts once the work is over, the run is aborted or its time is up. */
export async function whileRunning<T>(
  context: CallContext,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  context.checkpoint();
  const controller = new AbortController();
  const stop = (): void => controller.abort();
  const timeout = timeoutOf(context);
  const timer = timeout === undefined ? undefined : setTimeout(stop, timeout);
  context.signal?.addEventListener("abort", stop);
  try {
    return await work(controller.signal);
  } catch (error) {
    // A script could catch the error of the interrupted work, but not that of the limit.
    if (controller.signal.aborted) context.checkpoint();
    throw error;
  } finally {
    clearTimeout(timer);
    context.signal?.removeEventListener("abort", stop);
    stop();
  }
}

let watched: { work?: () => unknown } | undefined;

/**
 * Does work that has no checkpoints, and has V8 cut it off when the run's time is up. That skips `finally`
 * blocks, so `discard` must drop whatever the work may have left half changed.
 */
export function beforeDeadline<T>(context: CallContext, work: () => T, discard: () => void): T {
  const timeout = timeoutOf(context);
  if (timeout === undefined) return work();
  watched ??= createContext({});
  watched.work = work;
  try {
    return runInContext("work()", watched, { timeout, displayErrors: false });
  } catch (error) {
    if (codeOf(error) === "ERR_SCRIPT_EXECUTION_TIMEOUT") {
      discard();
      context.checkpoint();
    }
    throw error;
  } finally {
    watched.work = undefined;
  }
}
