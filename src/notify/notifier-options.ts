import type { Store } from "../store/index.js";
import type { Resolver } from "./address-guard.js";
import type { Timing } from "./context.js";
import type { SlackOptions } from "./integrations/slack-oauth.js";

export interface NotifierOptions {
  /** It stays open. */
  readonly store: Store;
  /** Seals the settings of integrations. By default INTEGRATION_ENCRYPTION_KEY or, on SQLite, the file `<database>.key`. */
  readonly encryptionKey?: string | undefined;
  /** The server's public address, for links. */
  readonly baseUrl?: string | undefined;
  /** Private ranges that may be dialled, such as `10.0.0.0/8`, or single addresses. */
  readonly allowPrivate?: readonly string[] | undefined;
  /** Also takes `http://localhost` and its numeric spellings. */
  readonly allowLocalhost?: boolean | undefined;
  /** How long `keep` keeps events. By default 90 days, and `Infinity` keeps all. */
  readonly keepHistoryMs?: number | undefined;
  /** Hears what it does. With pino: `(level, message, fields) => logger[level](fields, message)`. */
  readonly onLog?:
    | ((
        level: "debug" | "info" | "warn" | "error",
        message: string,
        fields: Readonly<Record<string, unknown>>,
      ) => void)
    | undefined;
  /** @internal In place of `baseUrl`, for a server that learns its port later. */
  readonly currentBaseUrl?: (() => string) | undefined;
  /** @internal */
  readonly slack?: SlackOptions | undefined;
  /** @internal */
  readonly timing?: Partial<Timing> | undefined;
  /** @internal */
  readonly resolve?: Resolver | undefined;
}

type Names = readonly (keyof NotifierOptions)[];

const NAMES: Names = [
  "store",
  "encryptionKey",
  "baseUrl",
  "allowPrivate",
  "allowLocalhost",
  "keepHistoryMs",
  "onLog",
];
const INTERNAL_NAMES: Names = ["currentBaseUrl", "slack", "timing", "resolve"];

/** @internal */
export function checkOptions(options: NotifierOptions): void {
  if (typeof options?.store?.use !== "function")
    throw new TypeError("A Notifier needs a 'store', from openStore");
  const known: readonly string[] = [...NAMES, ...INTERNAL_NAMES];
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown) throw new TypeError(`Unknown option '${unknown}'. There are ${NAMES.join(", ")}`);
  if (!Array.isArray(options.allowPrivate ?? []))
    throw new TypeError("The option 'allowPrivate' must be a list of addresses and ranges");
}
