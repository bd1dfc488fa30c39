import type { Announce } from "./executor.js";
import { type Heading, type Job, jobOf } from "./job.js";

/** A caller that waits for a job to end. */
export class Waiter {
  /** Set once the end has been announced. */
  ended: Job | undefined = undefined;
  /** A call that comes while it is awake shortens the next sleep. */
  #isCalled = false;
  #rouse: (() => void) | undefined = undefined;

  /** It has no `heading` if the job under this id may be another than the caller's. */
  constructor(readonly heading: Heading | undefined) {}

  wake(): void {
    this.#isCalled = true;
    this.#rouse?.();
  }

  async sleep(ms: number): Promise<void> {
    if (!this.#isCalled && ms > 0) {
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((resolve) => {
        this.#rouse = resolve;
        timer = setTimeout(resolve, Math.max(ms, 0));
      });
      clearTimeout(timer);
    }
    this.#isCalled = false;
  }
}

/** The callers of one dispatcher that are waiting. */
export class Waiters {
  readonly #byId = new Map<string, Waiter[]>();

  readonly announce: Announce = (id, outcome, endedAt = Date.now()) => {
    for (const waiter of this.#byId.get(id) ?? []) {
      waiter.ended = waiter.heading && outcome && jobOf(waiter.heading, outcome, endedAt);
      waiter.wake();
    }
  };

  add(id: string, waiter: Waiter): void {
    this.#byId.set(id, [...(this.#byId.get(id) ?? []), waiter]);
  }

  remove(id: string, waiter: Waiter): void {
    const others = this.#byId.get(id)?.filter((each) => each !== waiter) ?? [];
    if (others.length > 0) this.#byId.set(id, others);
    else this.#byId.delete(id);
  }

  wakeAll(): void {
    for (const waiter of [...this.#byId.values()].flat()) waiter.wake();
  }
}
