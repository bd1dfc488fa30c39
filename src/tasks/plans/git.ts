import type { Host } from "../host.js";
import { Unreachable } from "./copy.js";

/** A hook runs with these set to the user's repository, which a plan's checkout must not touch. */
const REPOSITORY_VARIABLES =
  /^GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|OBJECT_DIRECTORY|ALTERNATE_OBJECT_DIRECTORIES|NAMESPACE|PREFIX|SHALLOW_FILE)$/;
/** A plan is checked out as it was committed, and no hook or background job runs in it. */
const SETTINGS = ["core.autocrlf=false", "core.hooksPath=/dev/null", "gc.auto=0", "maintenance.auto=false"];

function complaintIn(stderr: string): string {
  const lines = stderr.split(/[\r\n]+/).filter((line) => line.trim() && !/^(hint|warning):/i.test(line));
  const last = lines.findIndex((line) => line.startsWith("fatal:"));
  return (last < 0 ? lines.slice(-2) : lines.slice(Math.max(0, last - 1), last + 1))
    .map((line) => line.replace(/^(fatal|error): /, ""))
    .join("; ");
}

/** Runs git and gives what it printed. With `patienceMs` it asks for no password and gives up after that time. */
export async function git(
  host: Host,
  cwd: string,
  args: readonly string[],
  patienceMs?: number,
): Promise<string> {
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !REPOSITORY_VARIABLES.test(name)),
  );
  if (patienceMs) env.GIT_TERMINAL_PROMPT = "0";
  const stop = patienceMs ? AbortSignal.timeout(patienceMs) : undefined;
  const words = ["git", ...SETTINGS.flatMap((setting) => ["-c", setting]), ...args];
  const { code, stdout, stderr, startError } = await host.supervisor.run(
    { words, cwd, env, streams: "captured" },
    stop,
  );
  host.supervisor.signal.throwIfAborted();
  if (startError) throw new Unreachable(`git cannot be started: ${startError}`);
  if (code === 0) return stdout.trim();
  throw new Unreachable(
    stop?.aborted ? "it did not answer" : complaintIn(stderr) || `git exited with ${code}`,
  );
}
