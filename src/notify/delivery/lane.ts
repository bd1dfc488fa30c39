import { addAbortListener, setMaxListeners } from "node:events";
import { Bell, rest } from "../bell.js";
import type { Context } from "../context.js";
import { messageOf } from "../notify-error.js";
import type { Courier, Recipient } from "./courier.js";
import { type Attempt, type Due, dueDeliveries, recordAttempts, statusAfter } from "./queue.js";

/** Attempts that this process has made. */
export interface Tally {
  delivered: number;
  retried: number;
  failed: number;
}

const READ_AHEAD = 64;
/** After this many failures in a row, each next one is followed by a rest. A refused connection takes no time, so a dead endpoint's backlog would otherwise take all of the server's. */
const FAILURES_OF_THE_DEAD = 8;
const REST_MS = 250;

/**
 * Sends what is due to one integration, and ends when nothing is. Every integration has a lane of its own, so
 * none waits for another. Events of one release or run go one after the other.
 */
export class Lane {
  readonly #bell = new Bell();
  /** From their start until their attempt is stored. */
  readonly #underWay = new Map<number, Due>();
  readonly #cutOff = new AbortController();
  #waiting: Due[] = [];
  readonly #ended: Attempt[] = [];
  #mayGoOn = true;
  #failures = 0;

  constructor(
    private readonly context: Context,
    private readonly courier: Courier,
    private readonly tally: Tally,
  ) {
    setMaxListeners(0, this.#cutOff.signal);
  }

  /** Says that more may be due. */
  wake(): void {
    this.#bell.ring();
  }

  /** Once `signal` aborts, sends under way have a moment to end. Those that do not stay due. */
  async run(recipient: Recipient, signal: AbortSignal): Promise<void> {
    const { timing, log } = this.context;
    let grace: NodeJS.Timeout | undefined;
    const listening = addAbortListener(signal, () => {
      grace = setTimeout(() => this.#cutOff.abort(), timing.grace);
    });
    do {
      try {
        await this.#record(recipient);
        if (this.#failures >= FAILURES_OF_THE_DEAD) await rest(REST_MS, signal);
        if (this.#mayGoOn && !signal.aborted) await this.#fill(recipient, signal);
      } catch (error) {
        // What was sent is kept, to be stored when the database is back, so that it is not sent again.
        log("error", "Deliveries wait for the database", {
          integration: recipient.id,
          error: messageOf(error),
        });
        await rest(4 * timing.poll, this.#cutOff.signal);
      }
      if (this.#underWay.size === 0) break;
      await this.#bell.wait(timing.poll);
    } while (!this.#cutOff.signal.aborted);
    clearTimeout(grace);
    listening[Symbol.dispose]();
  }

  async #fill(recipient: Recipient, signal: AbortSignal): Promise<void> {
    const { atOnce } = this.courier.channelOf(recipient);
    this.#startWaiting(recipient, atOnce);
    if (this.#underWay.size >= atOnce || this.#waiting.length >= READ_AHEAD / 2) return;
    const most = atOnce === 1 ? 1 : READ_AHEAD;
    const due = await dueDeliveries(this.context.database, recipient.id, most + this.#underWay.size);
    // The lease may have ended meanwhile, and then these are another server's.
    if (signal.aborted) return;
    this.#waiting = due.filter(({ id }) => !this.#underWay.has(id));
    this.#startWaiting(recipient, atOnce);
  }

  #startWaiting(recipient: Recipient, atOnce: number): void {
    const busy = new Set(Array.from(this.#underWay.values(), ({ thread }) => thread));
    this.#waiting = this.#waiting.filter((delivery) => {
      if (this.#underWay.size >= atOnce || (delivery.thread && busy.has(delivery.thread))) return true;
      busy.add(delivery.thread);
      this.#underWay.set(delivery.id, delivery);
      void this.#attempt(recipient, delivery);
      return false;
    });
  }

  async #attempt(recipient: Recipient, delivery: Due): Promise<void> {
    const outcome = await this.courier.send(recipient, delivery.event, this.#cutOff.signal);
    if (!this.#cutOff.signal.aborted) this.#ended.push({ delivery, outcome, endedAt: Date.now() });
    this.#bell.ring();
  }

  async #record({ id: integration, organisation }: Recipient): Promise<void> {
    if (this.#ended.length === 0) return;
    const attempts = [...this.#ended];
    if (!(await recordAttempts(this.context, integration, attempts))) this.#mayGoOn = false;
    this.#ended.splice(0, attempts.length);
    for (const attempt of attempts) {
      const { delivery, outcome } = attempt;
      const status = statusAfter(attempt, this.context.timing.retries);
      this.#underWay.delete(delivery.id);
      this.tally[status === "pending" ? "retried" : status]++;
      this.#failures = outcome.error ? this.#failures + 1 : 0;
      if (status !== "failed") continue;
      const fields = { organisation, integration, delivery: delivery.id, error: outcome.error };
      this.context.log("warn", "A delivery failed, and is not tried again", fields);
    }
  }
}
