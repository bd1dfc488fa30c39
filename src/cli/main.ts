import { reportFailure } from "./failure.js";
import { atDoubleDash, parsePlainly } from "./flags.js";
import { stdout } from "./output/streams.js";
import { RUN_FLAGS } from "./script-flags.js";

/**
 * Loading the full parser takes longer than most scripts do, so a well-formed `run` goes without it. So do the
 * commands that pass words on to a task, which no parser of ours could know.
 */
async function route(argv: readonly string[]): Promise<number> {
  const [name, ...tail] = argv;
  switch (name) {
    case "x":
      return (await import("./commands/task-run.js")).runNamed(tail);
    case "task":
      return (await import("./commands/task.js")).task(tail);
    case "shuttle":
    case "cuddle":
      return (await import("./commands/stand-ins.js")).standIn(name, tail);
    case "__guest":
      return (await import("./commands/guest.js")).guest();
    case "__complete":
      return (await import("./commands/complete.js")).complete(tail);
  }
  const [words, rest] = atDoubleDash(tail);
  const plain = name === "run" && parsePlainly(RUN_FLAGS, words);
  if (plain) return (await import("./commands/run.js")).run({ ...plain, rest });
  return (await import("./program.js")).dispatch(argv);
}

function main(argv: readonly string[]): Promise<number> {
  const isVerbose = atDoubleDash(argv)[0].some((word) => word === "--verbose" || word === "-v");
  return route(argv).catch((error) => reportFailure(error, isVerbose));
}

main(process.argv.slice(2)).then((code) => {
  stdout.flush();
  process.exit(code);
});
