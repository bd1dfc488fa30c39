import { DispatchError } from "./dispatch-error.js";
import type { Executor } from "./executor.js";
import { hasEnded, type Job } from "./job.js";
import { DEFAULT_TIMEOUT_MS, isName } from "./order.js";
import { type JobRequest, orderOf, type Sender } from "./request.js";
import { Waiter, type Waiters } from "./waiters.js";

/** Hands jobs over, and tells what became of them. Its failures are `DispatchError`s. */
export interface Dispatcher {
  /** The caller, context and queue of a job that names none. */
  readonly sender?: Sender;
  /** Gives the job's id once the job has been accepted. */
  submit(request: JobRequest): Promise<string>;
  /** Submits a job and waits for its end, for as long as its timeout: 5 s by default. */
  execute(request: JobRequest): Promise<Job>;
  status(id: string): Promise<Job>;
  /** Stops a job, and gives it as it is then. One that had already ended stays as it was. */
  cancel(id: string): Promise<Job>;
  close(): Promise<void>;
}

/** A script starts a little after the wait does, and its own timeout says more than the caller's would. */
const GRACE_MS = 1000;
const CANCEL_WAIT_MS = 5000;
const SLOWEST_LOOK_MS = 500;

/** The dispatcher for every executor. */
export class ExecutorDispatcher implements Dispatcher {
  #closing: Promise<void> | undefined = undefined;

  constructor(
    private readonly executor: Executor,
    private readonly waiters: Waiters,
    readonly sender: Sender,
  ) {}

  async submit(request: JobRequest): Promise<string> {
    this.#demandOpen();
    const order = orderOf(request, this.sender);
    await this.executor.add(order, false);
    return order.id;
  }

  async execute(request: JobRequest): Promise<Job> {
    this.#demandOpen();
    const order = orderOf(request, this.sender, DEFAULT_TIMEOUT_MS);
    const { id, workerId, timeoutMs = DEFAULT_TIMEOUT_MS } = order;
    const deadline = performance.now() + timeoutMs;
    const waiter = new Waiter(order.mayHaveRun ? undefined : order);
    this.waiters.add(id, waiter);
    try {
      await this.executor.add(order, true);
      let job = await this.#wait(waiter, id, workerId, deadline);
      if (job.status === "processing") job = await this.#wait(waiter, id, workerId, deadline + GRACE_MS);
      if (hasEnded(job)) return job;
      const state =
        job.status === "pending"
          ? `It is still queued. ${await this.executor.describeQueue(workerId)}`
          : "A worker has taken it, and it has not ended";
      throw new DispatchError(
        "timeout",
        `The job ${id} gave no answer in ${timeoutMs / 1000} s. ${state}`,
        id,
      );
    } finally {
      this.waiters.remove(id, waiter);
    }
  }

  status(id: string): Promise<Job> {
    return this.#find(id, this.sender.workerId ?? this.sender.contextId);
  }

  async cancel(id: string): Promise<Job> {
    const job = await this.status(id);
    if (hasEnded(job)) return job;
    await this.executor.cancel(job);
    return this.#wait(new Waiter(undefined), id, job.workerId, performance.now() + CANCEL_WAIT_MS, false);
  }

  close(): Promise<void> {
    this.#closing ??= this.executor.close();
    this.waiters.wakeAll();
    return this.#closing;
  }

  #demandOpen(id?: string): void {
    if (this.#closing) throw new DispatchError("connection", "The dispatcher is closed", id);
  }

  async #find(id: string, workerId: string | undefined): Promise<Job> {
    this.#demandOpen(id);
    const job = isName(id) && (await this.executor.find(id, workerId));
    if (job) return job;
    const message = `There is no job '${String(id).slice(0, 256)}'. It was never submitted, or has expired`;
    throw new DispatchError("not-found", message, id);
  }

  /** Gives the job when it has ended, or as it is at the deadline. It sits out a lost connection. */
  async #wait(
    waiter: Waiter,
    id: string,
    workerId: string,
    deadline: number,
    isAnnounced = true,
  ): Promise<Job> {
    // Only a new job is sure not to have ended before anyone listened.
    let pause = waiter.heading ? this.executor.firstLookMs : 0;
    const least = isAnnounced ? this.executor.firstLookMs : 0;
    for (; ; pause = Math.min(Math.max(2 * pause + 1, least), SLOWEST_LOOK_MS)) {
      await waiter.sleep(Math.min(pause, deadline - performance.now()));
      if (waiter.ended) return waiter.ended;
      const isLast = performance.now() >= deadline;
      try {
        const job = await this.#find(id, workerId);
        if (isLast || hasEnded(job)) return job;
      } catch (error) {
        if (waiter.ended) return waiter.ended;
        const mayReturn = error instanceof DispatchError && error.code === "connection" && !this.#closing;
        if (!mayReturn) throw error;
        if (performance.now() >= deadline) throw new DispatchError("connection", error.message, id);
      }
    }
  }
}
