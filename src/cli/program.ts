import { Command, CommanderError, Option } from "commander";
import type { CommandEntry } from "./command-entry.js";
import { COMMANDS } from "./command-table.js";
import { EXIT } from "./failure.js";
import { accumulate, atDoubleDash, type Flag, type Invocation } from "./flags.js";
import { stderr, stdout } from "./output/streams.js";
import { UsageError } from "./usage-error.js";
import { VERSION } from "./version.js";

const SETTINGS_HELP = `
Settings also come from the environment: --max-memory from RHAIWAY_MAX_MEMORY.
The exit code is 0 on success, 1 if the script, job or flow failed, 2 for a
wrong call or a bad file, and 3 if a flow waits for an approval.`;

function optionOf(flag: Flag): Option {
  const { name, short, value, alias } = flag;
  const help = alias ? `${flag.help}; also --${alias}` : flag.help;
  const option = new Option(`${short ? `-${short}, ` : ""}--${name}${value ? ` <${value}>` : ""}`, help);
  // Commander would take --no-wait for the opposite of a --wait, and report it when it is absent.
  option.negate = false;
  return value ? option.argParser((text, earlier) => accumulate(flag, text, earlier)) : option;
}

type Start = (entry: CommandEntry, given: Omit<Invocation, "rest">) => Promise<void>;

function addCommand(parent: Command, entry: CommandEntry, start: Start): void {
  const command = parent.command(entry.name).description(entry.summary).usage(entry.usage);
  for (const [operand, help] of Object.entries(entry.operands)) command.argument(operand, help);
  for (const flag of entry.flags) {
    command.addOption(optionOf(flag));
    if (flag.alias) command.addOption(optionOf({ ...flag, name: flag.alias, short: undefined }).hideHelp());
  }
  for (const nested of entry.commands ?? []) addCommand(command, nested, start);
  if (!entry.load) return;
  command.action(() => {
    const given = command.options.map((option) => [option.name(), command.opts()[option.attributeName()]]);
    return start(entry, { flags: Object.fromEntries(given), operands: command.args });
  });
}

function isOurs(word: string | undefined): boolean {
  return !word || word === "help" || word[0] === "-" || COMMANDS.some(({ name }) => name === word);
}

/** Parses a whole command line, runs its command, and gives the exit code. */
export async function dispatch(argv: readonly string[]): Promise<number> {
  const [words, rest] = atDoubleDash(argv);
  if (words[0]?.endsWith(".rhai")) throw new UsageError(`To run a script, say: rhaiway run ${words[0]}`);
  const pluginCode = isOurs(words[0])
    ? undefined
    : await (await import("./commands/plugin.js")).pluginCommand(argv);
  if (pluginCode !== undefined) return pluginCode;
  let code: number = EXIT.success;
  const program = new Command("rhaiway")
    .description("Runs Rhai scripts, safely and at JIT speed, and automates with them")
    .version(VERSION)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({
      writeOut: (text) => stdout.line(text.trimEnd()),
      writeErr: (text) => stderr.line(text.trimEnd()),
    })
    .addHelpText("afterAll", SETTINGS_HELP);
  const start: Start = async ({ load }, given) => {
    if (load) code = await (await load())({ ...given, rest });
  };
  for (const entry of COMMANDS) addCommand(program, entry, start);
  try {
    await program.parseAsync(words, { from: "user" });
    return code;
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    return error.exitCode === 0 ? EXIT.success : EXIT.wrongCall;
  }
}
