import { Command, CommanderError, Option } from "commander";
import { EXIT } from "./failure.js";
import { accumulate, type Flag, type Invocation } from "./flags.js";
import { stderr, stdout } from "./output/streams.js";
import { CHECK_FLAGS, REPL_FLAGS, RUN_FLAGS } from "./script-flags.js";
import { UsageError } from "./usage-error.js";
import { VERSION } from "./version.js";

interface CommandEntry {
  readonly name: string;
  readonly summary: string;
  readonly usage: string;
  /** What the help says of each, by its commander syntax. */
  readonly operands: Readonly<Record<string, string>>;
  readonly flags: readonly Flag[];
  /** Its code, which no other command pays for. The command gives its exit code. */
  load(): Promise<(invocation: Invocation) => number | Promise<number>>;
}

const COMMANDS: readonly CommandEntry[] = [
  {
    name: "run",
    summary: "Run a script, and print its value",
    usage: "[options] <file | - | -e code> [-- args...]",
    operands: { "[file]": "the script, or - to read it from standard input", "[args...]": "the array ARGS" },
    flags: RUN_FLAGS,
    load: async () => (await import("./commands/run.js")).run,
  },
  {
    name: "repl",
    summary: "Try Rhai line by line",
    usage: "[options] [-- args...]",
    operands: {},
    flags: REPL_FLAGS,
    load: async () => (await import("./commands/repl.js")).repl,
  },
  {
    name: "check",
    summary: "Find syntax errors and unknown names without running",
    usage: "[options] <files...>",
    operands: { "[files...]": "the scripts, or - for standard input" },
    flags: CHECK_FLAGS,
    load: async () => (await import("./commands/check.js")).check,
  },
];

const SETTINGS_HELP = `
A setting that has no flag comes from the environment: --max-memory from
RHAIWAY_MAX_MEMORY. The exit code is 0 on success, 1 if the script failed, and
2 for a wrong call or a bad file.`;

function optionOf(flag: Flag): Option {
  const { name, short, value, help } = flag;
  const option = new Option(`${short ? `-${short}, ` : ""}--${name}${value ? ` <${value}>` : ""}`, help);
  return value ? option.argParser((text, earlier) => accumulate(flag, text, earlier)) : option;
}

/** Parses a whole command line, runs its command, and gives the exit code. */
export async function dispatch(words: readonly string[], rest: readonly string[]): Promise<number> {
  if (words[0]?.endsWith(".rhai")) throw new UsageError(`To run a script, say: rhaiway run ${words[0]}`);
  let code: number = EXIT.success;
  const program = new Command("rhaiway")
    .description("Runs Rhai scripts, safely and at JIT speed")
    .version(VERSION)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({
      writeOut: (text) => stdout.line(text.trimEnd()),
      writeErr: (text) => stderr.line(text.trimEnd()),
    })
    .addHelpText("afterAll", SETTINGS_HELP);
  for (const entry of COMMANDS) {
    const command = program.command(entry.name).description(entry.summary).usage(entry.usage);
    for (const [operand, help] of Object.entries(entry.operands)) command.argument(operand, help);
    for (const flag of entry.flags) command.addOption(optionOf(flag));
    command.action(async () => {
      const given = command.options.map((option) => [option.name(), command.opts()[option.attributeName()]]);
      code = await (await entry.load())({ flags: Object.fromEntries(given), operands: command.args, rest });
    });
  }
  try {
    await program.parseAsync(words, { from: "user" });
    return code;
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    return error.exitCode === 0 ? EXIT.success : EXIT.wrongCall;
  }
}
