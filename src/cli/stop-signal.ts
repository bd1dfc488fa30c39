/** Aborts at the first SIGTERM or Ctrl-C. The second has its default effect, and ends the process at once. */
export function stopSignal(): AbortSignal {
  const stopping = new AbortController();
  const stop = (): void => {
    process.off("SIGTERM", stop).off("SIGINT", stop);
    stopping.abort();
  };
  process.on("SIGTERM", stop).on("SIGINT", stop);
  return stopping.signal;
}
