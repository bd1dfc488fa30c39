import type { CommandEntry } from "./command-entry.js";
import { FLOW_COMMANDS } from "./commands/flow-entries.js";
import { JOB_COMMANDS } from "./commands/job-entries.js";
import { MODEL_COMMANDS } from "./commands/model-entries.js";
import { SERVER_COMMANDS } from "./commands/server-entries.js";
import { TASK_COMMANDS } from "./commands/task-entries.js";
import { CHECK_FLAGS, REPL_FLAGS, RUN_FLAGS } from "./script-flags.js";

export const COMMANDS: readonly CommandEntry[] = [
  {
    name: "run",
    summary: "Run a script, and print its value",
    usage: "[options] <file | - | -e code> [-- args...]",
    operands: { "[file]": "the script, or - to read it from standard input", "[args...]": "the array ARGS" },
    flags: RUN_FLAGS,
    load: async () => (await import("./commands/run.js")).run,
  },
  {
    name: "repl",
    summary: "Try Rhai line by line",
    usage: "[options] [-- args...]",
    operands: {},
    flags: REPL_FLAGS,
    load: async () => (await import("./commands/repl.js")).repl,
  },
  {
    name: "check",
    summary: "Find syntax errors and unknown names without running",
    usage: "[options] <files...>",
    operands: { "[files...]": "the scripts, or - for standard input" },
    flags: CHECK_FLAGS,
    load: async () => (await import("./commands/check.js")).check,
  },
  ...TASK_COMMANDS,
  ...MODEL_COMMANDS,
  ...JOB_COMMANDS,
  ...FLOW_COMMANDS,
  ...SERVER_COMMANDS,
];
