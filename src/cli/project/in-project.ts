import { statSync } from "node:fs";
import {
  exitCodeFor,
  type Host,
  type Project,
  ProjectError,
  type ProjectOptions,
  Supervisor,
  TaskFailure,
  withProject,
} from "../../tasks/index.js";
import { reportFailure } from "../failure.js";
import { type GivenFlags, settingOf, switchOf } from "../flags.js";
import { stderr } from "../output/streams.js";
import { UsageError } from "../usage-error.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

function newHost(): Host {
  const binary = import.meta.filename;
  const supervisor = new Supervisor();
  return {
    supervisor,
    binary,
    // Some installers give every file the same time of writing, but none can set this one.
    build: String(statSync(binary).ctimeMs),
    notify: (text) => stderr.line(text),
    runRhai: async (action) => (await import("./rhai-action.js")).runRhaiAction(action, supervisor),
  };
}

/** Reports a task that failed, and passes on its code. Anything else is thrown on, in the form that `main` knows. */
export function exitCodeAfter(error: unknown): number {
  if (error instanceof ProjectError) throw new UsageError(error.describe(), { cause: error });
  if (error instanceof Error && "syscall" in error) throw new UsageError(error.message, { cause: error });
  if (!(error instanceof TaskFailure)) throw error;
  if (error.code !== exitCodeFor("SIGPIPE")) reportFailure(new UsageError(error.message), false);
  return error.code;
}

/** Opens the project that the flags name, and gives the exit code of `use`. */
export async function inProject(
  flags: GivenFlags,
  options: Partial<ProjectOptions>,
  use: (project: Project) => number | Promise<number>,
): Promise<number> {
  const host = newHost();
  const { supervisor } = host;
  const interrupt = (signal: NodeJS.Signals): void => void supervisor.interrupt(signal);
  const chosen: ProjectOptions = {
    folder: settingOf(flags, "project")?.text,
    plan: settingOf(flags, "plan")?.text,
    at: settingOf(flags, "at")?.text,
    refresh: switchOf(flags, "skip-pull") ? "missing" : "stale",
    cleans: switchOf(flags, "clean"),
    ...options,
  };
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    return await withProject(host, chosen, use);
  } catch (error) {
    if (!supervisor.interruption) return exitCodeAfter(error);
    return error instanceof TaskFailure ? error.code : exitCodeFor(supervisor.interruption);
  } finally {
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}
