import { type Heading, type Job, jobOf, KEEP_FINISHED_MS, type Outcome } from "../job.js";
import type { Order } from "../order.js";

interface Ended extends Heading {
  readonly outcome: Outcome;
  readonly endedAt: number;
}

const GENERATION = { count: 10_000, characters: 2 ** 25 };

/** The latest jobs that were never stored, for a caller whose wait ended before they did. */
export class Recent {
  #young = new Map<string, Ended>();
  #old = new Map<string, Ended>();
  #characters = 0;

  add(
    { id, script, callerId, contextId, workerId, createdAt }: Order,
    outcome: Outcome,
    endedAt: number,
  ): void {
    if (this.#young.size >= GENERATION.count || this.#characters > GENERATION.characters) {
      this.#old = this.#young;
      this.#young = new Map();
      this.#characters = 0;
    }
    this.#young.set(id, { id, script, callerId, contextId, workerId, createdAt, outcome, endedAt });
    this.#characters += script.length + 2 * (outcome.output ?? outcome.error ?? "").length;
    for (const line of outcome.prints) this.#characters += line.length;
  }

  find(id: string): Job | undefined {
    const ended = this.#young.get(id) ?? this.#old.get(id);
    if (!ended || ended.endedAt < Date.now() - KEEP_FINISHED_MS) return undefined;
    return jobOf(ended, ended.outcome, ended.endedAt);
  }
}
