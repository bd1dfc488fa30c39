/**
 * A signal that asks `isDue` whenever it is read. The engine reads it at each checkpoint, so the script need not
 * be compiled to yield to the event loop, which is many times slower.
 */
export function polledSignal(isDue: () => boolean): AbortSignal {
  const controller = new AbortController();
  let isAborted = false;
  const poll = (): boolean => {
    if (!isAborted && isDue()) {
      controller.abort();
      isAborted = true;
    }
    return isAborted;
  };
  let isPolling = false;
  // Aborting reads the property again, and calls listeners that may.
  const get = (): boolean => {
    if (isPolling) return Reflect.get(AbortSignal.prototype, "aborted", controller.signal);
    isPolling = true;
    try {
      return poll();
    } finally {
      isPolling = false;
    }
  };
  return Object.defineProperties(controller.signal, { aborted: { get }, isPolled: { value: true } });
}
