import { Refusal } from "./refusal.js";

/** Keys come from strangers, so their number is bounded. The oldest is forgotten first. */
const MOST_KEYS = 100_000;

/** Allows each key so many acts in a window, which begins with its first. It counts in this process only. */
export class RateLimit {
  /** In order of their ends, since all are equally long. */
  readonly #windows = new Map<string, { count: number; endsAt: number }>();

  constructor(
    private readonly most: number,
    private readonly windowMs: number,
    /** In the plural, for the refusal. */
    private readonly what: string,
  ) {}

  /** Counts an act, or refuses it. */
  take(key: string): void {
    const now = performance.now();
    let window = this.#windows.get(key);
    if (!window || window.endsAt <= now) {
      this.#forgetOld(now);
      window = { count: 0, endsAt: now + this.windowMs };
      this.#windows.set(key, window);
    }
    if (window.count >= this.most) {
      const retryAfterS = Math.ceil((window.endsAt - now) / 1000);
      const wait = retryAfterS > 90 ? `${Math.ceil(retryAfterS / 60)} minutes` : `${retryAfterS} s`;
      throw new Refusal("too-frequent", `Too many ${this.what}. Try again in ${wait}`, { retryAfterS });
    }
    window.count++;
  }

  /** Takes back an act that turned out to be harmless. */
  refund(key: string): void {
    const window = this.#windows.get(key);
    if (window && window.count > 0) window.count--;
  }

  #forgetOld(now: number): void {
    for (const [key, { endsAt }] of this.#windows) {
      if (endsAt > now && this.#windows.size < MOST_KEYS) return;
      this.#windows.delete(key);
    }
  }
}

const DEFAULT_RATE = 60_000;

/** What each user, and each signed-out address, may ask in a minute. */
export class Rates {
  readonly #limit: RateLimit;

  constructor(private readonly chosen: number | undefined) {
    const most = chosen ?? DEFAULT_RATE;
    this.#limit = new RateLimit(most, 60_000, `requests: the limit is ${most} a minute`);
  }

  takeRequest(sender: string): void {
    this.#limit.take(sender);
  }

  /** The threads bound these already, so only a limit that someone has chosen counts them. */
  takeAwaitedJob(sender: string): void {
    if (this.chosen !== undefined) this.#limit.take(sender);
  }
}
