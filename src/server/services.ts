import type { Orchestrator } from "../flows/index.js";
import type { Notifier } from "../notify/index.js";
import type { Accounts } from "./accounts/accounts.js";
import type { JobDesk } from "./job-desk.js";
import type { Metrics } from "./metrics.js";
import type { ServerOptions } from "./options.js";
import type { Rates } from "./rate-limit.js";

export type Log = NonNullable<ServerOptions["onLog"]>;

/** What the routes work with. */
export interface Services {
  readonly accounts: Accounts;
  readonly jobs: JobDesk;
  /** Routes use it only through `flowsOf`, which sees one organisation. */
  readonly flows: Orchestrator;
  readonly notify: Notifier;
  readonly metrics: Metrics;
  readonly rates: Rates;
  /** Where people reach the server, with no slash at the end. */
  readonly baseUrl: string;
  readonly log: Log;
  /** Aborted when the server begins to stop. */
  readonly stopping: AbortSignal;
}
