import { setTimeout as sleep } from "node:timers/promises";
import { type Routine, schedule } from "../../concurrency/index.js";
import { messageOf } from "../dispatch-error.js";
import { failure, KEEP_FINISHED_MS } from "../job.js";
import type { RedisLink } from "../redis/link.js";
import { presenceName } from "../redis/presence.js";
import {
  HOLD_MS,
  type Intake,
  MOST_DELIVERIES,
  RENEW_MS,
  TOO_MANY_DELIVERIES,
  type Workshop,
} from "../workshop.js";
import { endingOf, type Fields, fieldsOf, headingFrom, orderFrom, replyOf } from "./fields.js";
import { holdsKeyOf, keyOf, replyKeysOf } from "./keys.js";
import { finishJob, renewHolds, takeJob } from "./operations.js";

const BLOCK_SECONDS = 5;
const PAUSE_AFTER_FAILURE_MS = 1000;

/** Takes the jobs of one rhailib queue, the oldest first. */
export class RhailibIntake implements Intake {
  /** Those that it has taken and not yet answered, with their ids. */
  readonly #held = new Map<Promise<void>, string>();
  readonly #keys: readonly [queue: string, holds: string];
  readonly #stop = new AbortController();
  readonly #renewing: Routine;
  readonly #taking: Promise<void>;
  #wake: () => void = () => {};

  private constructor(
    private readonly link: RedisLink,
    /** It only waits for the queue to fill, and takes nothing, so it can be cut off at any moment. */
    private readonly lookout: RedisLink,
    private readonly queue: string,
    private readonly workshop: Workshop,
  ) {
    this.#keys = [keyOf(queue), holdsKeyOf(queue)];
    this.#renewing = schedule(RENEW_MS, () =>
      renewHolds(link.client, this.#keys, [HOLD_MS, ...this.#held.values()]).catch((error) =>
        this.#warn(error),
      ),
    );
    this.#taking = this.#takeUntilStopped();
  }

  static async start(link: RedisLink, queue: string, workshop: Workshop): Promise<RhailibIntake> {
    const lookout = link.another({ connectionName: presenceName(queue) });
    try {
      await lookout.ask(lookout.client.ping());
      return new RhailibIntake(link, lookout, queue, workshop);
    } catch (error) {
      lookout.close();
      throw error;
    }
  }

  async drain(): Promise<void> {
    this.#stopTaking();
    await this.#taking;
    await Promise.all(this.#held.keys());
  }

  disconnect(): void {
    this.#stopTaking();
    this.#renewing.cancel();
  }

  #stopTaking(): void {
    this.#stop.abort();
    this.lookout.close();
    this.#wake();
  }

  #warn(error: unknown): void {
    if (!this.#stop.signal.aborted) this.workshop.log("warn", `Queue '${this.queue}': ${messageOf(error)}`);
  }

  /** Waits for the next `#wake`, or for `event`. */
  #doze(event?: Promise<unknown>): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.#wake = () => resolve(undefined);
      event?.then(resolve, reject);
    });
  }

  async #takeUntilStopped(): Promise<void> {
    const { signal } = this.#stop;
    while (!signal.aborted) {
      try {
        await (this.#held.size < this.workshop.concurrency ? this.#takeOne() : this.#doze());
      } catch (error) {
        this.#warn(error);
        await sleep(PAUSE_AFTER_FAILURE_MS, undefined, { signal }).catch(() => {});
      }
    }
  }

  async #takeOne(): Promise<void> {
    const [queueKey] = this.#keys;
    const taken = await takeJob(this.link.client, this.#keys, [HOLD_MS, new Date().toISOString()]);
    if (taken) return this.#hold(taken[0], fieldsOf(taken[1]));
    if (this.#stop.signal.aborted) return;
    // Moving the last item to where it is blocks until there is one, and changes nothing.
    await this.#doze(this.lookout.client.blmove(queueKey, queueKey, "RIGHT", "RIGHT", BLOCK_SECONDS));
  }

  #hold(id: string, fields: Fields): void {
    const serving: Promise<void> = this.#serve(id, fields)
      // Its hold then lapses, and it is delivered again.
      .catch((error) => this.#warn(error))
      .then(() => {
        const wasFull = this.#held.size >= this.workshop.concurrency;
        this.#held.delete(serving);
        if (wasFull) this.#wake();
      });
    this.#held.set(serving, id);
  }

  async #serve(id: string, fields: Fields): Promise<void> {
    const { client } = this.link;
    const heading = headingFrom(id, { workerId: this.queue, ...fields });
    const deliveries = Number(fields.deliveries);
    const outcome =
      deliveries > MOST_DELIVERIES
        ? failure(TOO_MANY_DELIVERIES)
        : await this.workshop.perform({
            id,
            read: () => orderFrom(heading, fields),
            isRepeated: deliveries > 1,
            isCancelled: async () => (await client.hexists(keyOf(id), "cancelledAt")) === 1,
          });
    const now = Date.now();
    const ending = this.workshop.preservesTasks
      ? [...endingOf(outcome, now), "workerId", heading.workerId]
      : [];
    const keys = [keyOf(id), ...replyKeysOf(id), this.#keys[1]];
    await finishJob(client, keys, [id, replyOf(heading, outcome, now), KEEP_FINISHED_MS, ...ending]);
  }
}
