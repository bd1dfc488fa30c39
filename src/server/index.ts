/** @internal */
export { openAccounts } from "./accounts/accounts.js";
/** @internal */
export { Admin } from "./admin.js";
export type { ServerOptions } from "./options.js";
/** @internal */
export { Refusal } from "./refusal.js";
/** @internal */
export { ROUTES } from "./routes.js";
export { type Server, startServer } from "./server.js";
