import { run } from "./commands/run.js";
import { reportFailure } from "./failure.js";
import { parsePlainly } from "./flags.js";
import { stdout } from "./output/streams.js";
import { RUN_FLAGS } from "./script-flags.js";

/** Loading the full parser takes longer than most scripts do, so a well-formed `run` goes without it. */
async function main(argv: readonly string[]): Promise<number> {
  const end = argv.includes("--") ? argv.indexOf("--") : argv.length;
  const [words, rest] = [argv.slice(0, end), argv.slice(end + 1)];
  try {
    const plain = words[0] === "run" && parsePlainly(RUN_FLAGS, words.slice(1));
    if (plain) return await run({ ...plain, rest });
    const { dispatch } = await import("./program.js");
    return await dispatch(words, rest);
  } catch (error) {
    return reportFailure(error, words.includes("--verbose"));
  }
}

main(process.argv.slice(2)).then((code) => {
  stdout.flush();
  process.exit(code);
});
