import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Limits } from "../../engine/index.js";
import type { Store } from "../../store/index.js";
import type { Grants } from "../../system/index.js";

/** How the threads that run scripts are set up. */
export interface ThreadOptions {
  /** The database of records. Each thread connects to it when a script first needs a record. */
  readonly store?: Store | string;
  /** The path or URL of a module. Each thread calls its default export with its model engine. */
  readonly setup?: string | URL;
  /** `timeMs` caps the timeout of every job, and is that of a job which has none. */
  readonly limits?: Partial<Limits>;
  /** What scripts may reach. By default, nothing. */
  readonly allow?: Grants;
  /** The most scripts that run at once. By default 8. */
  readonly concurrency?: number;
}

export const THREAD_OPTIONS: readonly (keyof ThreadOptions)[] = [
  "store",
  "setup",
  "limits",
  "allow",
  "concurrency",
];

/** The same, in a form that can be copied to a thread. */
export interface ThreadSettings {
  readonly store: string | undefined;
  /** Shared by the threads. It is 1 once the database has been reached, which tells an outage from a wrong address. */
  readonly wasReached: Int32Array;
  readonly setup: string | undefined;
  readonly limits: Partial<Limits>;
  readonly allow: Grants;
  readonly concurrency: number;
}

const MOST_THREADS = 1024;

function isInMemory(address: string | undefined): boolean {
  return /^sqlite:(\/\/)?:memory:$/i.test(address ?? "");
}

function addressOf(store: ThreadOptions["store"]): string | undefined {
  if (store === undefined || typeof store === "string") return store;
  const address = store?.address?.();
  if (!address) throw new TypeError("The option 'store' must be an address, or a store from `openStore`");
  if (!isInMemory(address)) return address;
  throw new TypeError("Jobs run on threads, which cannot share a store that is in memory. Use a file");
}

function moduleUrlOf(setup: ThreadOptions["setup"]): string | undefined {
  if (setup === undefined || setup instanceof URL) return setup?.href;
  if (typeof setup === "string")
    return setup.startsWith("file:") ? setup : pathToFileURL(resolve(setup)).href;
  throw new TypeError(
    "The option 'setup' must be the path of a module: a function cannot be sent to a thread",
  );
}

export function settingsOf(options: ThreadOptions): ThreadSettings {
  const { limits = {}, allow = {}, concurrency = 8 } = options;
  if (!Number.isInteger(concurrency) || concurrency < 1 || concurrency > MOST_THREADS)
    throw new TypeError(`The concurrency must be a whole number from 1 to ${MOST_THREADS}`);
  const store = addressOf(options.store);
  const wasReached = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  return {
    store,
    wasReached: wasReached.fill(Number(typeof options.store === "object")),
    setup: moduleUrlOf(options.setup),
    limits,
    allow,
    // A second thread would have a second, empty database.
    concurrency: isInMemory(store) ? 1 : concurrency,
  };
}

export function timeoutOf(asked: number | undefined, { timeMs }: Partial<Limits>, otherwise: number): number {
  return Math.min(asked ?? timeMs ?? otherwise, timeMs ?? Infinity);
}
