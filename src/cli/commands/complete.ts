import { environmentNames, Graph, type Project, valuesOf, varPaths } from "../../tasks/index.js";
import type { CommandEntry } from "../command-entry.js";
import { COMMANDS } from "../command-table.js";
import { EXIT } from "../failure.js";
import type { GivenFlags } from "../flags.js";
import { stdout } from "../output/streams.js";
import { FlagReader } from "../project/flag-reader.js";
import { inProject } from "../project/in-project.js";
import { SCRIPTS } from "./completion.js";
import { TASK_SUBCOMMANDS } from "./task-entries.js";

type Choice = readonly [name: string, description: string];
type Named = { readonly name: string; readonly description: string };

const described = (items: Iterable<Named>): Choice[] =>
  [...items].map(({ name, description }) => [name, description]);
const bare = (names: readonly string[]): Choice[] => names.map((name) => [name, ""]);

/** A key press must not fetch, write, or complain. */
async function fromProject(flags: GivenFlags, choicesIn: (project: Project) => Choice[]): Promise<Choice[]> {
  let choices: Choice[] = [];
  await inProject(flags, { refresh: "never", isReadOnly: true }, (project) => {
    choices = choicesIn(project);
    return EXIT.success;
  }).catch(() => {});
  return choices;
}

function argumentChoices({ catalogue }: Project, task: string): Choice[] {
  const accepted = new Graph(catalogue).argumentsOf(catalogue.task({ text: task }));
  return accepted.flatMap(({ flag, description }) => (flag ? [[`--${flag}`, description] as const] : []));
}

async function choicesFor(entry: CommandEntry, words: readonly string[], current: string): Promise<Choice[]> {
  const awaited = entry.flags.find(
    ({ name, short, value }) => value && [`--${name}`, `-${short}`].includes(words.at(-1) ?? ""),
  );
  const reader = new FlagReader();
  const [operand] = reader.without(entry.flags, awaited ? words.slice(0, -1) : words);
  const ask = (choicesIn: (project: Project) => Choice[]) => fromProject(reader.given, choicesIn);
  const named = TASK_SUBCOMMANDS.includes(entry) || entry.name === "x" ? entry.name : undefined;
  const runs = named === "x" || named === "run";
  if (words.includes("--")) return [];
  if (awaited)
    return named && awaited.name === "env" ? ask((project) => bare(environmentNames(project))) : [];
  if (current.startsWith("-")) {
    const own = runs && operand ? await ask((project) => argumentChoices(project, operand)) : [];
    return [...own, ...entry.flags.map(({ name, help }): Choice => [`--${name}`, help])];
  }
  if (operand !== undefined) return [];
  if (runs || (named && reader.given.script))
    return ask(({ catalogue }) => described(catalogue.tasks.values()));
  if (named === "get" || named === "has")
    return ask((project) => bare(varPaths(valuesOf(project, undefined).vars)));
  return entry.name === "completion" ? bare(Object.keys(SCRIPTS)) : [];
}

async function choicesAmong(
  entries: readonly CommandEntry[],
  words: readonly string[],
  current: string,
): Promise<Choice[]> {
  if (words.length === 0) {
    const plugins =
      entries === COMMANDS
        ? await fromProject({}, ({ catalogue }) => described(catalogue.commands.values()))
        : [];
    return [...entries.map(({ name, summary }): Choice => [name, summary]), ...plugins];
  }
  const entry = entries.find(({ name }) => name === words[0]);
  if (!entry) return [];
  return entry.commands
    ? choicesAmong(entry.commands, words.slice(1), current)
    : choicesFor(entry, words.slice(1), current);
}

/** Prints what the last of the words could become. */
export async function complete(words: readonly string[]): Promise<number> {
  const current = words.at(-1) ?? "";
  for (const [name, description] of await choicesAmong(COMMANDS, words.slice(0, -1), current))
    if (name.startsWith(current) && !/\p{Cc}/u.test(name))
      stdout.line(`${name}\t${description.split(/\p{Cc}/u, 1)[0]}`);
  return EXIT.success;
}
