import { setTimeout as sleep } from "node:timers/promises";
import { CANCELLED, DispatchError, type Dispatcher, HttpLink, type JobRequest } from "../../jobs/index.js";
import type { ScriptStep } from "../flow.js";
import type { Ending } from "../progress.js";
import { endingOf, failureOf } from "./step-job.js";

const PAUSE_MS = 250;
/** A run outlasts a restart of Redis. After this, whoever waits for it is told, and it is left to be taken over. */
const LONGEST_OUTAGE_MS = 60_000;

/** One attempt of a step, from its job's submission to its end. */
export class Attempt {
  readonly sentAt: number = performance.now();
  readonly #begunAt = Date.now();
  /** Nobody wants its ending any more. */
  isDropped = false;

  constructor(
    readonly step: ScriptStep,
    readonly serial: number,
    readonly jobId: string,
    /** About as many as its inputs have. */
    readonly bytes: number,
  ) {}

  /** Time in a queue is not the script's, so it waits for as long as that takes, sending the same id again. */
  async run(
    dispatcher: Dispatcher,
    request: JobRequest,
    warn: (message: string) => void,
  ): Promise<Ending | undefined> {
    let lostAt: number | undefined;
    while (!this.isDropped) {
      try {
        const job = await dispatcher.execute(request);
        // A retry without a dispatcher cannot tell that the job which it takes up was stopped.
        const isStale = job.error === CANCELLED.error && Date.parse(job.createdAt) < this.#begunAt;
        return { ...endingOf(this.step, job), isStale };
      } catch (error) {
        if (!(error instanceof DispatchError)) throw error;
        const { code, message } = error;
        if (code === "serialization" || code === "missing-context")
          return { ...failureOf(message), isFinal: true };
        // A server that refuses the token will go on refusing it.
        if (code === "connection" && !HttpLink.mayPass(error)) throw error;
        lostAt = code === "connection" ? (lostAt ?? performance.now()) : undefined;
        if (lostAt !== undefined && performance.now() - lostAt > LONGEST_OUTAGE_MS) throw error;
        if (lostAt !== undefined && !this.isDropped) warn(message);
      }
      await sleep(PAUSE_MS, undefined, { ref: false });
    }
    return undefined;
  }
}

/** Stops a job if there is one, and tells whether its id is spent: sent again, it would only give that failure. */
export async function stopJob(dispatcher: Dispatcher, id: string): Promise<boolean> {
  try {
    return (await dispatcher.cancel(id)).status === "error";
  } catch (error) {
    if (error instanceof DispatchError && error.code === "not-found") return false;
    throw error;
  }
}
