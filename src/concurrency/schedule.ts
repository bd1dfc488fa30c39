import { handled, isAbortOf, onAbort } from "./abort.js";
import { sleepUntil } from "./sleep.js";

export type RoutineJob = ((signal: AbortSignal) => unknown) | { execute(signal: AbortSignal): unknown };

export interface RunReport {
  readonly startedAt: Date;
  readonly durationMs: number;
  /** When the next run is due: a past time after an overrun, and `undefined` if this run was the last. */
  readonly nextDueAt: Date | undefined;
}

export interface ScheduleOptions {
  /** Cancels the routine. */
  readonly signal?: AbortSignal | undefined;
  /** Called after every run, a failed one too. */
  readonly onRun?: ((report: RunReport) => unknown) | undefined;
  /** Called with the error of a run. The routine stops unless the answer is `"continue"`. */
  readonly onError?: ((error: unknown) => Verdict | PromiseLike<Verdict>) | undefined;
}

// biome-ignore lint/suspicious/noConfusingVoidType: a callback that only logs has no answer
type Verdict = "continue" | "stop" | void;

export interface Routine {
  /** Starts no further run, and aborts the signal of one that is under way. */
  cancel(): void;
  /** Resolves once the routine is cancelled and its last run has ended. Rejects with the error that stopped it. */
  readonly done: Promise<void>;
}

/** Runs `job` now and then every `intervalMs`, without drift and never twice at once. */
export function schedule(intervalMs: number, job: RoutineJob, options: ScheduleOptions = {}): Routine {
  if (!(Number.isFinite(intervalMs) && intervalMs > 0)) {
    throw new RangeError(
      `The interval of a schedule must be a number of milliseconds above 0, not ${intervalMs}`,
    );
  }
  if (typeof job !== "function" && typeof job?.execute !== "function") {
    throw new TypeError("The job of a schedule must be a function, or an object with an execute method");
  }
  const controller = new AbortController();
  const leaveParent = onAbort(options.signal, (reason) => controller.abort(reason));
  // The caller gets the routine before the first run, which may want to cancel it.
  const done = Promise.resolve()
    .then(() => repeat(intervalMs, job, controller.signal, options))
    .finally(leaveParent);
  return { cancel: () => controller.abort(), done: handled(done) };
}

async function repeat(
  intervalMs: number,
  job: RoutineJob,
  signal: AbortSignal,
  { onRun, onError }: ScheduleOptions,
): Promise<void> {
  const origin = performance.now();
  for (let slot = 0; !signal.aborted; slot++) {
    const startedAt = new Date();
    const start = performance.now();
    // A late run stands for every slot that has passed.
    slot = Math.max(slot, Math.floor((start - origin) / intervalMs));
    const due = origin + (slot + 1) * intervalMs;

    const failure = await runOnce(job, signal);
    const durationMs = performance.now() - start;
    const fatal = failure !== undefined && (await onError?.(failure.error)) !== "continue";
    const nextDueAt = fatal || signal.aborted ? undefined : new Date(startedAt.getTime() + (due - start));
    await onRun?.({ startedAt, durationMs, nextDueAt });
    if (fatal) throw failure.error;
    await sleepUntil(due, signal);
  }
}

/** Each run has a signal of its own, so the listeners that a job leaves behind do not pile up. */
async function runOnce(job: RoutineJob, signal: AbortSignal): Promise<{ error: unknown } | undefined> {
  const own = new AbortController();
  const stopListening = onAbort(signal, (reason) => own.abort(reason));
  try {
    await (typeof job === "function" ? job(own.signal) : job.execute(own.signal));
    return undefined;
  } catch (error) {
    return isAbortOf(own.signal, error) ? undefined : { error };
  } finally {
    stopListening();
  }
}
