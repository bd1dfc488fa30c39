import type { CommandEntry } from "../command-entry.js";
import { atDoubleDash, parsePlainly } from "../flags.js";
import { FlagReader } from "../project/flag-reader.js";
import { QUERY_FLAGS } from "../project/flags.js";
import { TASK_SUBCOMMANDS } from "./task-entries.js";
import { runNamed } from "./task-run.js";

function takes({ operands }: CommandEntry, count: number): boolean {
  const forms = Object.keys(operands);
  const isOpen = forms.some((form) => form.includes("..."));
  return count >= forms.filter((form) => form[0] === "<").length && (isOpen || count <= forms.length);
}

/** `rhaiway task`. Plans call `get` and `has` by the dozen, so a well-formed call goes without the full parser. */
export async function task(argv: readonly string[]): Promise<number> {
  const [name, ...tail] = new FlagReader().afterLeading(QUERY_FLAGS, argv);
  const leading = argv.slice(0, argv.length - tail.length - 1);
  if (name === "run") return runNamed([...leading, ...tail]);
  const [words, rest] = atDoubleDash([...leading, ...tail]);
  const entry = TASK_SUBCOMMANDS.find((each) => each.name === name);
  const plain = entry && parsePlainly(entry.flags, words);
  if (plain && entry.load && takes(entry, plain.operands.length))
    return (await entry.load())({ ...plain, rest });
  return (await import("../program.js")).dispatch(["task", ...(entry ? [name, ...leading, ...tail] : argv)]);
}
