import type { Logger } from "pino";
import type { Accounts } from "./accounts/accounts.js";

/** What the routes work with. */
export interface Services {
  readonly accounts: Accounts;
  /** Where people reach the server, with no slash at the end. */
  readonly baseUrl: string;
  readonly log: Logger;
  /** Aborted when the server begins to stop. */
  readonly stopping: AbortSignal;
}
