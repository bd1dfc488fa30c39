import type { RunRow } from "../storage/tables.js";

export interface Watch {
  /** Whether the wait is over. */
  isMet(row: RunRow): boolean;
  /** Whether the run is taken over here if it has no holder. */
  readonly takesOver: boolean;
  readonly signal?: AbortSignal;
}

interface Watcher extends Watch {
  resolve(row: RunRow): void;
  reject(error: unknown): void;
}

/** Those who wait for runs to change. None has a timer of its own. */
export class Watchers {
  readonly #byRun = new Map<string, Set<Watcher>>();

  get ids(): string[] {
    return [...this.#byRun.keys()];
  }

  takesOver(id: string): boolean {
    return [...(this.#byRun.get(id) ?? [])].some((watcher) => watcher.takesOver);
  }

  async add(id: string, watch: Watch): Promise<RunRow> {
    const { signal } = watch;
    signal?.throwIfAborted();
    const watchers = this.#byRun.get(id) ?? new Set();
    this.#byRun.set(id, watchers);
    let watcher!: Watcher;
    const abort = (): void => watcher.reject(signal?.reason);
    signal?.addEventListener("abort", abort);
    try {
      return await new Promise((resolve, reject) => {
        watcher = { ...watch, resolve, reject };
        watchers.add(watcher);
      });
    } finally {
      signal?.removeEventListener("abort", abort);
      watchers.delete(watcher);
      if (watchers.size === 0) this.#byRun.delete(id);
    }
  }

  notice(row: RunRow): void {
    for (const watcher of this.#byRun.get(row.id) ?? []) if (watcher.isMet(row)) watcher.resolve(row);
  }

  /** Tells whether anyone heard. */
  fail(id: string, error: unknown): boolean {
    for (const watcher of this.#byRun.get(id) ?? []) watcher.reject(error);
    return this.#byRun.has(id);
  }
}
