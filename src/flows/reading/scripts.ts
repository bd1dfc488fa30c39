import { RhaiError, type Script } from "../../engine/index.js";
import { splitsOf, wordsOfDependencies } from "../dependency-names.js";
import { quoted } from "../wording.js";
import type { Path } from "./problems.js";
import type { Reader } from "./reader.js";

/** That of a job. */
export const LARGEST_SCRIPT_BYTES: number = 2 * 2 ** 20;

export interface Written {
  readonly text: string;
  /** If it has a file of its own. */
  readonly file?: string;
}

function offsetOf(text: string, { line = 1, column = 1 }: RhaiError): number {
  const lines = text.split("\n");
  const before = lines.slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, 0);
  return before + [...(lines[line - 1] ?? "")].slice(0, column - 1).join("").length;
}

/** Finds a syntax error, or a `dep_…` of a step that is not among the `spellings` of its dependencies. */
export function checkScript(
  reader: Reader,
  written: Written,
  path: Path,
  spellings: ReadonlySet<string>,
): void {
  const { text, file } = written;
  const { engine } = reader.rules;
  const report = (message: string, error: RhaiError): void => {
    const offset = offsetOf(text, error);
    if (file !== undefined) reader.problems.add(message, path, { file, text, offset });
    else if (reader.source.spotOf(path)) reader.fault(message, path, offset);
    else reader.fault(`${message} (line ${error.line}, position ${error.column})`, path);
  };
  reader.keep(text.length);
  if (Buffer.byteLength(text) > LARGEST_SCRIPT_BYTES) {
    reader.fault(`A script may have ${LARGEST_SCRIPT_BYTES / 2 ** 20} MiB at most`, path, "key");
    return;
  }
  let script: Script;
  try {
    script = engine.compile(text);
  } catch (error) {
    if (!(error instanceof RhaiError)) throw error;
    report(error.message, error);
    return;
  }
  const strays = wordsOfDependencies(text).filter(
    (word) => !splitsOf(word).some(([step]) => spellings.has(step)),
  );
  if (strays.length === 0 || text.includes("is_def_var")) return;
  // Such a word may also be in a string, or be the script's own variable.
  for (const error of engine.check(script)) {
    const word = /\w+$/.exec(error.message)?.[0] ?? "";
    if (error.kind === "VariableNotFound" && strays.includes(word))
      report(`${quoted(word)} names no step that this one depends on`, error);
  }
}
