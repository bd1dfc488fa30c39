import type { Flag } from "./flags.js";
import { CALLER_FLAG, CONTEXT_FLAG, DB_FLAG, SETUP_FLAG } from "./record-flags.js";

export const VERBOSE: Flag = {
  name: "verbose",
  short: "v",
  help: "show JavaScript stack traces with errors",
};
export const JSON_RESULT: Flag = { name: "json", help: "print the result as one JSON object" };

export const REPL_FLAGS: readonly Flag[] = [
  {
    name: "allow",
    value: "grants",
    repeats: true,
    help: "grant any of fs, env, exec and net, with commas between; fs=DIR, env=NAME and net=HOST narrow them",
  },
  { name: "timeout", value: "seconds", help: "stop a script after this time (default: never)" },
  {
    name: "max-memory",
    value: "MiB",
    help: "the most that a script may hold (default: what the heap allows)",
  },
  { name: "max-operations", value: "count", help: "stop a script after this much work (default: never)" },
  { name: "max-call-depth", value: "count", help: "how deeply calls may nest (default: 64)" },
  DB_FLAG,
  SETUP_FLAG,
  CALLER_FLAG,
  CONTEXT_FLAG,
  VERBOSE,
];

export const RUN_FLAGS: readonly Flag[] = [
  { name: "eval", short: "e", value: "code", help: "run this code instead of a file" },
  JSON_RESULT,
  ...REPL_FLAGS,
];

export const CHECK_FLAGS: readonly Flag[] = [
  { name: "syntax-only", help: "accept unknown names, for scripts whose host is elsewhere" },
  SETUP_FLAG,
  JSON_RESULT,
  VERBOSE,
];
