import type { CommandEntry } from "../command-entry.js";
import type { Flag } from "../flags.js";
import { THREAD_FLAGS } from "../queue/thread-flags.js";
import { DB_FLAG } from "../record-flags.js";
import { VERBOSE } from "../script-flags.js";
import { TOKEN_FLAG, URL_FLAG } from "../server-flags.js";

const THREAD_HELP: Readonly<Record<string, string>> = {
  concurrency: "the most scripts of one organisation at once (default: 8)",
  timeout: "cap the timeout of every script (default: an hour)",
};

const SERVE_FLAGS: readonly Flag[] = [
  { name: "port", value: "number", help: "where to listen; 0 takes any free port (default: 7424)" },
  { name: "host", value: "address", help: "0.0.0.0 lets other machines in (default: 127.0.0.1)" },
  DB_FLAG,
  {
    name: "redis-url",
    short: "r",
    value: "url",
    help: "send jobs to workers (default: run them on threads)",
  },
  { name: "base-url", value: "url", help: "where people reach the server, for links and cookies" },
  { name: "trust-proxy", help: "take the client's address from the end of X-Forwarded-For" },
  {
    name: "rate-limit",
    value: "count",
    help: "requests a minute for each user (default: 60000, and any number of awaited jobs)",
  },
  {
    name: "allow-private",
    value: "ranges",
    repeats: true,
    help: "private addresses that webhooks and Forest may be at, such as 10.0.0.0/8",
  },
  { name: "keep-history", value: "time", help: "how long notifications are kept, or forever (default: 90d)" },
  ...THREAD_FLAGS.map((flag) => ({ ...flag, help: THREAD_HELP[flag.name] ?? flag.help })),
  { ...VERBOSE, help: "log every request, and show JavaScript stack traces with errors" },
];

const EMAIL = { "<email>": "the address that the user signs in with" };

const ADMIN_COMMANDS: readonly CommandEntry[] = [
  {
    name: "add-user",
    summary:
      "Put a user in an organisation, and make either if need be. A new user's password is read from stdin",
    usage: "<email> --org <name> [options]",
    operands: EMAIL,
    flags: [
      { name: "org", value: "name", help: "the organisation" },
      { name: "role", value: "role", help: "owner, admin or member (default: member; owner of a new one)" },
      DB_FLAG,
      VERBOSE,
    ],
    load: async () => (await import("./admin.js")).addUser,
  },
  {
    name: "token",
    summary: "Print a new token of a user",
    usage: "<email> [options]",
    operands: EMAIL,
    flags: [{ name: "name", value: "text", help: "what the account page calls it" }, DB_FLAG, VERBOSE],
    load: async () => (await import("./admin.js")).token,
  },
  {
    name: "set-password",
    summary: "Give a user the password on stdin, and sign them out everywhere",
    usage: "<email> [options]",
    operands: EMAIL,
    flags: [DB_FLAG, VERBOSE],
    load: async () => (await import("./admin.js")).setPassword,
  },
];

export const SERVER_COMMANDS: readonly CommandEntry[] = [
  {
    name: "serve",
    summary: "Serve the API and the pages, keep flows moving, and send notifications",
    usage: "[options]",
    operands: {},
    flags: SERVE_FLAGS,
    load: async () => (await import("./serve.js")).serve,
  },
  {
    name: "admin",
    summary: "Make users and tokens in a server's database",
    usage: "<command> [options]",
    operands: {},
    flags: [],
    commands: ADMIN_COMMANDS,
  },
  {
    name: "notifications",
    summary: "Show the latest events of your organisations",
    usage: "[options]",
    operands: {},
    flags: [
      { name: "follow", short: "f", help: "go on to show new ones as they come" },
      { name: "org", value: "name", help: "only those of this organisation" },
      { name: "project", value: "name", help: "only those of this project or flow" },
      { name: "limit", value: "count", help: "how many to begin with (default: 20)" },
      { name: "json", help: "print each as a line of JSON" },
      URL_FLAG,
      TOKEN_FLAG,
      VERBOSE,
    ],
    load: async () => (await import("./notifications.js")).notifications,
  },
];
