import type { Redis } from "ioredis";
import type { Outcome } from "../job.js";
import { channelOf } from "./names.js";

export type Ending = readonly [id: string, outcome: Outcome, endedAt: number];

/** Redis hangs up on a subscriber that falls far behind, so a caller fetches a larger outcome for itself. */
const LARGEST_ENDING = 2 ** 16;

/** Tells waiting dispatchers of their jobs' ends, in one message for all that end in one turn of the event loop. */
export class Announcer {
  readonly #unsent = new Map<string, string[]>();

  constructor(private readonly client: Redis) {}

  add(dispatcherId: string, ending: Ending): void {
    const whole = JSON.stringify(ending);
    const text = whole.length > LARGEST_ENDING ? JSON.stringify([ending[0]]) : whole;
    if (this.#unsent.size === 0) setImmediate(() => this.send());
    if (!this.#unsent.get(dispatcherId)?.push(text)) this.#unsent.set(dispatcherId, [text]);
  }

  send(): void {
    for (const [dispatcherId, texts] of this.#unsent)
      this.client.publish(channelOf(dispatcherId), `[${texts}]`).catch(() => {});
    this.#unsent.clear();
  }
}
