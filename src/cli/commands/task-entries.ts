import type { CommandEntry } from "../command-entry.js";
import type { Flag } from "../flags.js";
import { QUERY_FLAGS, TASK_RUN_FLAGS } from "../project/flags.js";
import { JSON_RESULT } from "../script-flags.js";

const TEMPLATE: Flag = { name: "template", value: "text", help: "print through this Go template" };

/** It is here for the help and for completion. `main` hands its words on unparsed. */
const RUN: CommandEntry = {
  name: "run",
  summary: "Run a task of the project",
  usage: "[options] <task> [arguments] [-- words...]",
  operands: { "[task]": "its name; --help after it lists its arguments" },
  flags: TASK_RUN_FLAGS,
};

function query(
  name: string,
  summary: string,
  load: CommandEntry["load"],
  flags: readonly Flag[] = [],
  operands: CommandEntry["operands"] = {},
): CommandEntry {
  const usage = ["[options]", ...Object.keys(operands)].join(" ");
  return { name, summary, usage, operands, flags: [...flags, ...QUERY_FLAGS], load };
}

const vars = () => import("./task-vars.js");
const plans = () => import("./task-plans.js");
const files = () => import("./task-files.js");

export const TASK_SUBCOMMANDS: readonly CommandEntry[] = [
  RUN,
  query("ls", "List the tasks", async () => (await import("./task-list.js")).list, [
    { ...JSON_RESULT, help: "print JSON, with each task's arguments and level" },
    TEMPLATE,
  ]),
  query(
    "get",
    "Print a var",
    async () => (await vars()).get,
    [{ ...JSON_RESULT, help: "print JSON" }, TEMPLATE],
    {
      "<path>": "such as docker.image",
    },
  ),
  query(
    "has",
    "Exit with 0 if a var is set, and with 1 if not",
    async () => (await vars()).has,
    [
      { name: "script", help: "look for a task instead" },
      { name: "stdout", short: "o", help: "print true or false, and exit with 0" },
    ],
    { "<path>": "such as docker.image" },
  ),
  query(
    "template",
    "Render a Go template with the vars",
    async () => (await import("./task-template.js")).template,
    [
      { name: "output", short: "o", value: "file", help: "write to this file under $tmp" },
      { name: "delims", value: "left,right", help: "use these in place of {{ and }}" },
      { name: "left-delim", value: "text", help: "use this in place of {{" },
      { name: "right-delim", value: "text", help: "use this in place of }}" },
      { name: "ignore-project-overrides", help: "look only in the plans" },
    ],
    {
      "<name>": "a file in templates/ or the root, of the project or a plan",
      "[name=value...]": "the map .Args",
    },
  ),
  query("plan", "Print the address of the plan", async () => (await plans()).plan, [TEMPLATE]),
  query("prepare", "Fetch the plans and plugins", async () => (await plans()).prepare),
  query("update", "Refresh the plans and plugins", async () => (await plans()).update, [
    { name: "lock", help: "pin their commits in rhaiway.lock" },
    { ...JSON_RESULT, help: "print their versions as JSON" },
  ]),
  query("schema", "Write .rhaiway/schema.json for editors", async () => (await files()).schema),
  query("init", "Write a first rhaiway.yaml", async () => (await files()).init),
  query(
    "documentation",
    "Print the address of the plan's documentation",
    async () => (await plans()).documentation,
  ),
];

function standIn(name: string): CommandEntry {
  return {
    name,
    summary: `Take a command line of ${name}`,
    usage: "<command> [options]",
    operands: {},
    flags: [],
  };
}

export const TASK_COMMANDS: readonly CommandEntry[] = [
  { ...RUN, name: "x", summary: "Run a task of the project (short for `task run`)" },
  {
    name: "task",
    summary: "Work with the project's tasks, vars and plans",
    usage: "<command> [options]",
    operands: {},
    flags: [],
    commands: TASK_SUBCOMMANDS,
  },
  standIn("shuttle"),
  standIn("cuddle"),
  {
    name: "completion",
    summary: "Print the completion script for a shell",
    usage: "<shell>",
    operands: { "<shell>": "bash, zsh or fish" },
    flags: [],
    load: async () => (await import("./completion.js")).completion,
  },
];
