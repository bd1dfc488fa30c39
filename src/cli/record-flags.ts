import type { Flag } from "./flags.js";

export const DB_FLAG: Flag = {
  name: "db",
  value: "url",
  help: "the database: sqlite:FILE or postgres://… (default: sqlite:.rhaiway/rhaiway.db)",
};
export const SETUP_FLAG: Flag = {
  name: "setup",
  value: "file",
  help: "a JavaScript module that adds your own models and functions",
};
export const CONTEXT_FLAG: Flag = {
  name: "context",
  value: "id",
  help: "whose records to use (default: local)",
};
export const CALLER_FLAG: Flag = {
  name: "caller",
  value: "id",
  help: "who runs the script (default: local)",
};
