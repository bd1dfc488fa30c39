import { onAbort } from "./abort.js";

/** A timer's delay is a signed 32-bit number, and a longer one fires at once. */
const LONGEST_DELAY_MS = 2 ** 31 - 1;

/**
 * Resolves when the monotonic clock reaches `due`, or when `signal` aborts. It goes through a timer even for
 * a time that has passed, so that a caller's loop cannot starve the event loop.
 */
export async function sleepUntil(due: number, signal: AbortSignal): Promise<void> {
  do {
    const delay = Math.min(Math.max(Math.ceil(due - performance.now()), 0), LONGEST_DELAY_MS);
    let stopListening = (): void => {};
    await new Promise<void>((resolve) => {
      const timer = setTimeout(resolve, delay);
      stopListening = onAbort(signal, () => {
        clearTimeout(timer);
        resolve();
      });
    });
    stopListening();
  } while (!signal.aborted && performance.now() < due);
}
