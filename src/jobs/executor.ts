import type { Job, Outcome } from "./job.js";
import type { Order } from "./order.js";

/** Where jobs go. Checking, waiting and timing out are the dispatcher's, and the same for all. */
export interface Executor {
  /** How soon a waiting caller first looks its job up. It is short if the executor announces no endings. */
  readonly firstLookMs: number;
  /** Queues a job, unless its id is known. */
  add(order: Order, isAwaited: boolean): Promise<void>;
  find(id: string, workerId?: string): Promise<Job | undefined>;
  /** Ends a job that has not begun, and asks one that has to stop. */
  cancel(job: Job): Promise<void>;
  /** A sentence on who serves a queue, for a caller whose job is still pending. */
  describeQueue(workerId: string): Promise<string>;
  close(): Promise<void>;
}

/** Tells the dispatcher that a job has ended. It only saves a look, so it may be lost or leave out the outcome. */
export type Announce = (id: string, outcome?: Outcome, endedAt?: number) => void;
