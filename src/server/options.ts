import type { ConnectOptions } from "../jobs/index.js";
import type { Store } from "../store/index.js";

/** `setup`, `limits`, `allow` and `concurrency` are for the server's own threads, which it has only without Redis. */
export interface ServerOptions extends Pick<ConnectOptions, "setup" | "limits" | "allow" | "concurrency"> {
  /** By default 7424. With 0, any that is free. */
  readonly port?: number;
  /** By default 127.0.0.1. */
  readonly host?: string;
  /** An address, or an open store that stays open. By default, that of `openStore`. */
  readonly store?: Store | string;
  /** Sends jobs to workers. */
  readonly redisUrl?: string;
  /** Where people reach the server, for links and cookies. By default, where it listens. */
  readonly baseUrl?: string;
  /** Takes the client's address from the end of X-Forwarded-For. */
  readonly trustProxy?: boolean;
  /** Requests a minute, for each user. By default 60,000, which awaited jobs do not count towards. */
  readonly rateLimit?: number;
  /** Seals the settings of integrations. On SQLite one is made by default, in a file beside the database. */
  readonly encryptionKey?: string;
  /** Private addresses and ranges that webhooks and Forest may be at. */
  readonly allowPrivate?: readonly string[];
  readonly slack?: { readonly clientId?: string; readonly clientSecret?: string; readonly url?: string };
  /** How long notifications are kept. By default 90 days. */
  readonly keepHistoryMs?: number;
  /** Hears what it does. With pino: `(level, message, fields) => logger[level](fields, message)`. */
  readonly onLog?: (
    level: "debug" | "info" | "warn" | "error",
    message: string,
    fields: Readonly<Record<string, unknown>>,
  ) => void;
  /** Aborting it closes the server. */
  readonly signal?: AbortSignal;
}

const THREAD_NAMES = ["setup", "limits", "allow", "concurrency"] as const;
const NAMES: readonly string[] = [
  ...(["port", "host", "store", "redisUrl", "baseUrl", "trustProxy", "rateLimit"] as const),
  ...(["encryptionKey", "allowPrivate", "slack", "keepHistoryMs", "onLog", "signal"] as const),
  ...THREAD_NAMES,
] satisfies (keyof ServerOptions)[];

function originOf(baseUrl: string): string {
  const url = URL.parse(baseUrl);
  if (url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/`) return url.origin;
  throw new TypeError("The base URL must be like https://rhaiway.example.com, with no path");
}

export function settingsOf(options: ServerOptions) {
  const unknown = Object.keys(options).find((name) => !NAMES.includes(name));
  if (unknown) throw new TypeError(`Unknown option '${unknown}'. There are ${NAMES.join(", ")}`);
  const { port = 7424, host = "127.0.0.1", rateLimit, baseUrl, redisUrl } = options;
  if (!Number.isInteger(port) || port < 0 || port > 65_535)
    throw new TypeError("The port must be a whole number from 0 to 65535");
  // To Node, an empty one means every address.
  if (typeof host !== "string" || host === "") throw new TypeError("The host must be a name or an address");
  if (rateLimit !== undefined && !(rateLimit >= 1))
    throw new TypeError("The rate limit must be at least 1 request a minute");
  if (redisUrl !== undefined && !/^rediss?:\/\//i.test(redisUrl))
    throw new TypeError("The Redis address must begin with redis:// or rediss://");
  const idle = redisUrl && THREAD_NAMES.find((name) => options[name] !== undefined);
  if (idle) throw new TypeError(`With Redis, the workers run the scripts. Give '${idle}' to startWorker`);
  return {
    port,
    host: host.replace(/^\[(.*)\]$/, "$1"),
    baseUrl: baseUrl === undefined ? undefined : originOf(baseUrl),
  };
}
