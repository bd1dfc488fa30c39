import { RhaiError } from "../../engine/index.js";
import { EXIT, reportFailure } from "../failure.js";
import type { Invocation } from "../flags.js";
import { stderr, stdout } from "../output/streams.js";
import { asksForModels } from "../records/need.js";
import { Entry } from "../repl/entry.js";
import { CANCELLED, type Input, pipedInput, terminalInput } from "../repl/input.js";
import { Workspace } from "../repl/workspace.js";
import { UsageError } from "../usage-error.js";
import { VERSION } from "../version.js";

const GREETING = `Rhaiway ${VERSION}. Tab completes, Ctrl-C stops a script, and Ctrl-D or 'exit' leaves.`;
const LEAVE = /^\s*\.?(exit|quit)(\(\))?;?\s*$/;

/** Whether the parser ran into the end of the entry, as after `1 +`, or a doc comment still lacks its function. */
function wantsMore(workspace: Workspace, entry: Entry): boolean {
  try {
    workspace.compile(entry);
    return false;
  } catch (error) {
    if (!(error instanceof RhaiError)) throw error;
    const lines = entry.text.split("\n");
    return error.line === lines.length || /^\s*\/\/\//.test(lines[lines.length - 2]);
  }
}

/** Reads lines until they make a whole entry. An empty line ends one that has nothing open. */
async function readEntry(input: Input, workspace: Workspace): Promise<Entry | undefined> {
  let entry = new Entry();
  for (;;) {
    const isFirst = entry.text === "";
    const line = await input.read(isFirst ? "rhai> " : "  ... ");
    if (line === undefined) return isFirst ? undefined : entry;
    if (line === CANCELLED) entry = new Entry();
    else if (isFirst && LEAVE.test(line)) return undefined;
    else {
      entry.add(line);
      // Its remaining lines would run as entries of their own.
      if (entry.text.length > workspace.sourceSize)
        throw new UsageError(`An entry may have ${workspace.sourceSize} characters at most`);
      if (!entry.isOpen && (line.trim() === "" || !wantsMore(workspace, entry))) return entry;
    }
  }
}

export async function repl({ flags, rest }: Invocation): Promise<number> {
  const workspace = new Workspace(flags, rest);
  if (asksForModels(flags)) await workspace.loadModels();
  const isTerminal = process.stdin.isTTY === true;
  if (isTerminal) stderr.line(GREETING);
  const input = isTerminal ? terminalInput(() => workspace.names()) : pipedInput();
  try {
    for (;;) {
      const entry = await readEntry(input, workspace);
      if (!entry) return EXIT.success;
      try {
        const value = await input.during((signal) => workspace.run(entry, signal));
        if (value.type !== "()") stdout.line(value.toString());
        stdout.flush();
      } catch (error) {
        reportFailure(error, flags.verbose === true);
      }
    }
  } finally {
    input.close();
    await workspace.close();
  }
}
