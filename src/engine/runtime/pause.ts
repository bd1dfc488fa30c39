/*
 * In an async run a call may give a promise in place of its value. No Rhai value is a promise, so the
 * two cannot be confused, and code that gets a value goes on at once.
 */

export type Later<T> = T | Promise<T>;

/** Work that yields the promises it waits for. Written once, it serves both kinds of run. */
export type Pausing<T> = Generator<Promise<unknown>, T, unknown>;

/** Runs `work` to its end if it never waits, and otherwise promises its result. */
export function drive<T>(work: Pausing<T>): Later<T> {
  const step = work.next();
  return step.done ? step.value : resume(work, step.value);
}

async function resume<T>(work: Pausing<T>, first: Promise<unknown>): Promise<T> {
  for (let waiting = first; ; ) {
    const step = await waiting.then(
      (value) => work.next(value),
      (error) => work.throw(error),
    );
    if (step.done) return step.value;
    waiting = step.value;
  }
}

export function after<T, U>(value: Later<T>, next: (value: T) => Later<U>): Later<U> {
  return value instanceof Promise ? value.then(next) : next(value);
}

/** `try { work } finally { cleanUp }`, for work that may wait. */
export function ensure<T>(work: () => Later<T>, cleanUp: () => void): Later<T> {
  let result: Later<T> | undefined;
  try {
    result = work();
    return result instanceof Promise ? result.finally(cleanUp) : result;
  } finally {
    if (!(result instanceof Promise)) cleanUp();
  }
}

/** `try { work } catch { recover }`, for work that may wait. */
export function attempt<T>(work: () => Later<T>, recover: (error: unknown) => T): Later<T> {
  try {
    const result = work();
    return result instanceof Promise ? result.catch(recover) : result;
  } catch (error) {
    return recover(error);
  }
}
