import type { Dialect } from "../store/index.js";
import type { AddressGuard } from "./address-guard.js";
import type { Outbox } from "./outbox.js";
import type { Poster } from "./poster.js";
import type { Seal } from "./seal.js";
import type { Database } from "./tables.js";

export type Log = (
  level: "debug" | "info" | "warn" | "error",
  message: string,
  fields: Readonly<Record<string, unknown>>,
) => void;

/** @internal In milliseconds. Only tests change them. */
export const TIMING = {
  /** The waits before the second, third and fourth attempt. */
  retries: [1000, 5000, 25_000],
  request: 10_000,
  /** How soon work that another server stored is seen. */
  poll: 250,
  /** How long a dead server's integrations wait for another. */
  lease: 10_000,
  /** How long sends under way may take to end, at a stop. */
  grace: 2000,
  slackPause: 1000,
  slackState: 600_000,
  firstReconnect: 1000,
  lastReconnect: 60_000,
  relist: 30_000,
  keepalive: 30_000,
};

/** @internal */
export type Timing = typeof TIMING;

/** @internal What the parts of one `Notifier` share. */
export interface Context {
  readonly database: Database;
  readonly dialect: Dialect;
  readonly outbox: Outbox;
  readonly seal: Seal;
  readonly guard: AddressGuard;
  readonly poster: Poster;
  readonly log: Log;
  readonly timing: Timing;
  /** Like `baseUrl`, it has no slash at its end. */
  readonly slackUrl: string;
  baseUrl(): string | undefined;
}
