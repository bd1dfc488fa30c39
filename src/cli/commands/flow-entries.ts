import type { CommandEntry } from "../command-entry.js";
import type { Flag } from "../flags.js";
import { THREAD_FLAGS } from "../queue/thread-flags.js";
import { CONTEXT_FLAG, DB_FLAG, SETUP_FLAG } from "../record-flags.js";
import { VERBOSE } from "../script-flags.js";
import { TOKEN_FLAG } from "../server-flags.js";

/** No argument can hold this. */
export const INPUT_SEPARATOR = "\0";

const INPUT: Flag = {
  name: "input",
  short: "i",
  value: "name=value",
  repeats: true,
  separator: INPUT_SEPARATOR,
  help: "the value of an input; give it once for each",
};
const CALLER: Flag = {
  name: "caller",
  value: "id",
  help: "who runs the steps (default: the context's owner)",
};
const JSON_FLAG: Flag = { name: "json", help: "print the result as JSON" };
const JSON_FLAGS: readonly Flag[] = [JSON_FLAG, { name: "details", help: "with --json, print every field" }];
const TOKEN: Flag = { ...TOKEN_FLAG, help: "your token for the server" };
const STORED: readonly Flag[] = [DB_FLAG, VERBOSE];

const REMOTE_FLAGS: readonly Flag[] = [
  { name: "redis-url", short: "r", value: "url", help: "run steps on the workers behind this Redis" },
  {
    name: "executor",
    value: "url",
    help: "local:, redis://…, or a server's http:// or ws:// (default: local:)",
  },
  TOKEN,
  {
    name: "worker-id",
    short: "w",
    value: "id",
    help: "the queue of steps that name none (default: the context)",
  },
];

/** A run that is carried on later needs the same again. */
export const EXECUTOR_FLAGS: readonly Flag[] = [...REMOTE_FLAGS, ...THREAD_FLAGS];

const SIGNING_FLAGS: readonly Flag[] = [
  { name: "by", value: "name", help: "who decides an approval (default: your user name)" },
  { name: "key", value: "file", help: "sign with this Ed25519 private key" },
];
const DECISION_FLAGS: readonly Flag[] = [
  { name: "comment", value: "text", help: "to keep with the decision" },
  ...SIGNING_FLAGS,
  { name: "signature", value: "file", help: "a signature that was made elsewhere, as bytes or in Base64" },
  JSON_FLAG,
  ...STORED,
];
const RUNNING_FLAGS: readonly Flag[] = [...JSON_FLAGS, ...EXECUTOR_FLAGS, ...SIGNING_FLAGS, ...STORED];

const FILE = { "<file>": "the flow, in YAML" };
const RUN = { "<run>": "the id of a run" };
const RUN_AND_STEP = { ...RUN, "<step>": "the name of an approval" };

function command(
  name: string,
  summary: string,
  operands: CommandEntry["operands"],
  flags: readonly Flag[],
  load: CommandEntry["load"],
): CommandEntry {
  return { name, summary, usage: [...Object.keys(operands), "[options]"].join(" "), operands, flags, load };
}

const running = () => import("./flow-running.js");
const files = () => import("./flow-files.js");
const runs = () => import("./flow-runs.js");
const decisions = () => import("./flow-decisions.js");
const deployments = () => import("./flow-deployments.js");

const COMMANDS: readonly CommandEntry[] = [
  command(
    "run",
    "Run a flow. It exits with 3 if it is left waiting for an approval",
    FILE,
    [INPUT, CONTEXT_FLAG, CALLER, ...RUNNING_FLAGS],
    async () => (await running()).run,
  ),
  command(
    "check",
    "Find what is wrong with a flow, without running it",
    FILE,
    [SETUP_FLAG, JSON_FLAG, VERBOSE],
    async () => (await files()).check,
  ),
  command(
    "graph",
    "Draw a flow",
    FILE,
    [{ name: "format", value: "name", help: "mermaid or svg (default: mermaid)" }, SETUP_FLAG, VERBOSE],
    async () => (await files()).graph,
  ),
  command(
    "list",
    "List runs, newest first",
    {},
    [
      { name: "active", help: "only those that have not ended" },
      { name: "name", value: "flow", help: "only those of this flow" },
      { name: "limit", value: "count", help: "how many (default: 50, and all with --json)" },
      ...JSON_FLAGS,
      ...STORED,
    ],
    async () => (await runs()).list,
  ),
  command(
    "status",
    "Show a run's steps, outputs, prints and times",
    RUN,
    [...JSON_FLAGS, ...STORED],
    async () => (await runs()).status,
  ),
  command(
    "approve",
    "Approve a step that waits",
    RUN_AND_STEP,
    [INPUT, ...DECISION_FLAGS],
    async () => (await decisions()).approve,
  ),
  command(
    "reject",
    "Reject a step that waits",
    RUN_AND_STEP,
    DECISION_FLAGS,
    async () => (await decisions()).reject,
  ),
  command("resume", "Go on with a run", RUN, RUNNING_FLAGS, async () => (await running()).resume),
  command(
    "retry",
    "Run the failed steps again, and all after them",
    RUN,
    [{ name: "from", value: "step", help: "this step instead, whatever became of it" }, ...RUNNING_FLAGS],
    async () => (await running()).retry,
  ),
  command(
    "cancel",
    "Stop a run",
    RUN,
    [...REMOTE_FLAGS, JSON_FLAG, ...STORED],
    async () => (await runs()).cancel,
  ),
  command(
    "deploy",
    "Store a flow under its name, for its schedule and the API",
    FILE,
    [
      CONTEXT_FLAG,
      CALLER,
      { name: "url", value: "url", help: "send it to this server, instead of the database" },
      TOKEN,
      { name: "org", value: "name", help: "the organisation on that server (default: your only one)" },
      SETUP_FLAG,
      JSON_FLAG,
      ...STORED,
    ],
    async () => (await deployments()).deploy,
  ),
  command(
    "deployments",
    "List the deployed flows, and when each is due",
    {},
    [CONTEXT_FLAG, JSON_FLAG, ...STORED],
    async () => (await deployments()).list,
  ),
  command(
    "undeploy",
    "Remove a deployed flow and its schedule",
    { "<name>": "the flow's name" },
    [CONTEXT_FLAG, ...STORED],
    async () => (await deployments()).undeploy,
  ),
  command(
    "prune",
    "Remove finished runs",
    {},
    [
      { name: "older-than", value: "time", help: "those that ended longer ago than this, such as 30d" },
      JSON_FLAG,
      ...STORED,
    ],
    async () => (await runs()).prune,
  ),
];

export const FLOW_COMMANDS: readonly CommandEntry[] = [
  {
    name: "flow",
    summary: "Run and steer graphs of scripts, with approvals and schedules",
    usage: "<command> [options]",
    operands: {},
    flags: [],
    commands: COMMANDS,
  },
];
