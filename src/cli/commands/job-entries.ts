import type { CommandEntry } from "../command-entry.js";
import type { Flag } from "../flags.js";
import { THREAD_FLAGS } from "../queue/thread-flags.js";
import { DB_FLAG } from "../record-flags.js";
import { JSON_RESULT, VERBOSE } from "../script-flags.js";
import { TOKEN_FLAG, URL_FLAG } from "../server-flags.js";

const REDIS_URL: Flag = {
  name: "redis-url",
  short: "r",
  value: "url",
  help: "where the queues are (default: redis://localhost:6379)",
};

const LOG_FLAGS: readonly Flag[] = [
  { name: "no-timestamp", help: "leave the time out of the log" },
  { ...VERBOSE, help: "log each job, and show JavaScript stack traces with errors" },
];

const WORKER_FLAGS: readonly Flag[] = [
  { name: "worker-id", short: "w", value: "id", help: "the queue to serve (default: local)" },
  { name: "circle-public-key", short: "c", value: "id", help: "a second queue to serve, or the only one" },
  REDIS_URL,
  { name: "preserve-tasks", help: "keep finished jobs in Redis for good" },
  DB_FLAG,
  { name: "db-path", value: "folder", help: "short for --db sqlite:FOLDER/rhaiway.db" },
  ...THREAD_FLAGS,
  ...LOG_FLAGS,
];

const CONNECTION_FLAGS: readonly Flag[] = [
  {
    name: "context",
    alias: "circle-key",
    short: "k",
    value: "id",
    help: "whose records to use (default: local, or your organisation)",
  },
  {
    name: "caller",
    alias: "caller-key",
    short: "c",
    value: "id",
    help: "who runs the script (default: the context)",
  },
  {
    name: "worker-id",
    alias: "worker-key",
    short: "w",
    value: "id",
    help: "the queue (default: the context)",
  },
  REDIS_URL,
  { name: "protocol", value: "name", help: "bullmq, or rhailib for Rust workers too (default: bullmq)" },
  { ...URL_FLAG, help: "a server to use in place of Redis: http://… or ws://…" },
  TOKEN_FLAG,
  JSON_RESULT,
  ...LOG_FLAGS,
];

const SUBMIT_FLAGS: readonly Flag[] = [
  { name: "script", short: "s", value: "code", help: "the script" },
  { name: "file", short: "f", value: "file", help: "a file with the script, or - for standard input" },
  { name: "timeout", short: "t", value: "seconds", help: "for the script and for the wait (default: 30)" },
  { name: "priority", value: "number", help: "from -1000 to 1000; a higher one runs first (default: 0)" },
  { name: "no-wait", help: "print the job's id, and do not wait for its end" },
  ...CONNECTION_FLAGS,
];

function jobCommand(name: "status" | "cancel", summary: string): CommandEntry {
  return {
    name,
    summary,
    usage: "<id> [options]",
    operands: { "<id>": "what submit --no-wait printed" },
    flags: CONNECTION_FLAGS,
    load: async () => (await import("./job.js"))[name],
  };
}

export const JOB_COMMANDS: readonly CommandEntry[] = [
  {
    name: "worker",
    summary: "Run the jobs of a queue in Redis",
    usage: "[options]",
    operands: {},
    flags: WORKER_FLAGS,
    load: async () => (await import("./worker.js")).worker,
  },
  {
    name: "submit",
    summary: "Have a worker or a server run a script, or each line of a prompt",
    usage: "[options] [-s code | -f file]",
    operands: {},
    flags: SUBMIT_FLAGS,
    load: async () => (await import("./submit.js")).submit,
  },
  {
    name: "job",
    summary: "Look up or cancel a job",
    usage: "<command> [options]",
    operands: {},
    flags: [],
    commands: [
      jobCommand("status", "Show a job"),
      jobCommand("cancel", "Stop a job, also one that is running"),
    ],
  },
];
