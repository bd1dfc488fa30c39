import { setTimeout as sleep, setImmediate as turn } from "node:timers/promises";

/** Wakes one loop. A ring while the loop is busy is kept for its next wait, so none is missed. */
export class Bell {
  #isRung = false;
  #wake: (() => void) | undefined;

  readonly ring = (): void => {
    this.#isRung = true;
    this.#wake?.();
  };

  /** Resolves at a ring or after `ms`, and never before the event loop has turned. */
  async wait(ms: number): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    if (!this.#isRung) {
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
        timer = setTimeout(resolve, Math.max(ms, 0));
      });
    }
    clearTimeout(timer);
    await turn();
    this.#isRung = false;
  }
}

/** Waits for `ms`, or less if `signal` aborts. */
export async function rest(ms: number, signal: AbortSignal): Promise<void> {
  await sleep(Math.max(ms, 0), undefined, { signal }).catch(() => {});
}
