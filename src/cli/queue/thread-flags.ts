import type { Flag } from "../flags.js";
import { SETUP_FLAG } from "../record-flags.js";
import { REPL_FLAGS } from "../script-flags.js";

/** Of every command that runs jobs on threads of its own. */
export const THREAD_FLAGS: readonly Flag[] = [
  SETUP_FLAG,
  { name: "concurrency", value: "count", help: "the most scripts that run at once (default: 8)" },
  { name: "timeout", value: "seconds", help: "cap the timeout of every script" },
  { name: "max-memory", value: "MiB", help: "the most that a script may hold (default: 256)" },
  ...REPL_FLAGS.filter(({ name }) => ["allow", "max-operations", "max-call-depth"].includes(name)),
];
