import type { Flag } from "../flags.js";
import { VERBOSE } from "../script-flags.js";

/** These decide which project and plans are read, so no task can have an argument's flag of the same name. */
export const PROJECT_FLAGS: readonly Flag[] = [
  {
    name: "project",
    short: "p",
    value: "dir",
    help: "the project (default: the nearest folder upward with a task file)",
  },
  { name: "plan", value: "address", help: "use this plan instead; #ref alone changes only the reference" },
  { name: "at", value: "date", help: "use plans and plugins as they were at this date" },
  { name: "skip-pull", help: "fetch only what is missing, and refresh nothing" },
  { name: "clean", short: "c", help: "first remove fetched plans, caches and $tmp" },
];

export const ENV_FLAG: Flag = { name: "env", value: "name", help: "the environment whose vars apply" };

export const QUERY_FLAGS: readonly Flag[] = [...PROJECT_FLAGS, ENV_FLAG, VERBOSE];

/** After the task's name, these give way to its arguments. */
export const YIELDING_FLAGS: readonly Flag[] = [
  ENV_FLAG,
  {
    name: "jobs",
    short: "j",
    value: "count",
    help: "how many tasks run at once (default: one a core, at least 4)",
  },
  { name: "force", help: "run tasks even if their sources are unchanged" },
  { name: "dry-run", help: "show what would run, and write nothing" },
  VERBOSE,
];

export const TASK_RUN_FLAGS: readonly Flag[] = [...YIELDING_FLAGS, ...PROJECT_FLAGS];
