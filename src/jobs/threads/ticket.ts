import type { Outcome } from "../job.js";
import type { Order } from "../order.js";

/** A job's way through the pool. */
export class Ticket {
  state: "waiting" | "sent" | "ended" = "waiting";
  slot = 0;
  sentAt = 0;
  /** When the pool first saw that the script had begun. */
  startedAt = Infinity;
  cancelledAt = Infinity;
  #settle!: (outcome: Outcome) => void;
  /** It never rejects. */
  readonly outcome = new Promise<Outcome>((resolve) => {
    this.#settle = resolve;
  });

  constructor(
    readonly order: Order,
    readonly timeoutMs: number,
  ) {}

  get priority(): number {
    return this.order.priority ?? 0;
  }

  end(outcome: Outcome): void {
    this.state = "ended";
    this.#settle(outcome);
  }
}
