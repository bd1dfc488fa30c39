import { Graph, hintAmong, type Project, readCall, rehearseTask, runTask } from "../../tasks/index.js";
import { EXIT } from "../failure.js";
import { amountOf, type Flag, switchOf } from "../flags.js";
import { stdout } from "../output/streams.js";
import { FlagReader } from "../project/flag-reader.js";
import { PROJECT_FLAGS, YIELDING_FLAGS } from "../project/flags.js";
import { inProject } from "../project/in-project.js";
import { helpFor } from "../project/printing.js";
import { UsageError } from "../usage-error.js";

const HELP: Flag = { name: "help", short: "h", help: "" };
/** shuttle's `--validate=false` lets required arguments be missing. */
const VALIDATE: Flag = { name: "validate", help: "" };
const LATE_FLAGS: readonly Flag[] = [...YIELDING_FLAGS, HELP, VALIDATE];
const FLAG_NAMES = [...YIELDING_FLAGS, ...PROJECT_FLAGS].map(({ name }) => `--${name}`);

async function perform(
  project: Project,
  name: string,
  words: readonly string[],
  reader: FlagReader,
): Promise<number> {
  const task = project.catalogue.task({ text: name });
  const accepted = new Graph(project.catalogue).argumentsOf(task);
  const given = readCall(task, accepted, words, {
    names: FLAG_NAMES,
    take: (rest) => reader.take(LATE_FLAGS, rest),
  });
  const flags = reader.given;
  const call = { ...given, validates: flags.validate !== "false" };
  const options = {
    env: flags.env as string | undefined,
    jobs: amountOf(flags, "jobs", "whole number"),
    isForced: switchOf(flags, "force"),
  };
  if (flags.help) stdout.line(helpFor(project, task));
  else if (switchOf(flags, "dry-run"))
    stdout.line((await rehearseTask(project, task, call, options)).join("\n"));
  else if (!project.state.isReadOnly) await runTask(project, task, call, options);
  // What looked like `--dry-run` was the task's own argument, so this run may write after all.
  else return inProject(flags, {}, (writable) => perform(writable, name, words, reader));
  return EXIT.success;
}

/** `rhaiway x` and `rhaiway task run`. Only the task knows its arguments, so these take their words unparsed. */
export async function runNamed(argv: readonly string[]): Promise<number> {
  const reader = new FlagReader();
  const [name, ...tail] = reader.afterLeading([...PROJECT_FLAGS, ...LATE_FLAGS], argv);
  if (name === undefined) {
    if (reader.given.help) return (await import("../program.js")).dispatch(["x", "--help"]);
    return inProject(reader.given, {}, ({ catalogue }) => {
      throw new UsageError(
        `Give a task to run; ${hintAmong("", [...catalogue.tasks.keys()].sort()) ?? "there is none yet"}`,
      );
    });
  }
  if (name.startsWith("-"))
    throw new UsageError(`Unknown option '${name.split("=", 1)[0]}'. A task's arguments go after its name`);
  const words = reader.without(PROJECT_FLAGS, tail);
  const mayRehearse = switchOf(reader.given, "dry-run") || words.some((word) => /^--dry-run(=|$)/.test(word));
  return inProject(reader.given, { isReadOnly: mayRehearse }, (project) =>
    perform(project, name, words, reader),
  );
}
