import { RhaiError, type Script } from "../../engine/index.js";
import { splitsOf, wordsOfDependencies } from "../dependency-names.js";
import { noSuch, quoted } from "../wording.js";
import type { Path } from "./problems.js";
import type { Reader } from "./reader.js";

/** That of a job. */
export const LARGEST_SCRIPT_BYTES: number = 2 * 2 ** 20;

export interface Written {
  readonly text: string;
  /** If it has a file of its own. */
  readonly file?: string;
}

/** The steps that a script may read. */
export interface Dependencies {
  readonly names: readonly string[];
  /** As `dep_…` has them. */
  readonly spellings: ReadonlySet<string>;
}

const ENTRY = /\bdeps(?:\.(\w+)\b(?!\s*\()|\["([\w-]+)"\])([.[]?)/g;

const MOST_STRAYS = 20;

function placeOf(text: string, offset: number): string {
  const lines = text.slice(0, offset).split("\n");
  return `${lines.length}:${[...(lines.at(-1) as string)].length + 1}`;
}

/** By line and column, where a script reads from an entry of `deps` that is not there. It may test for one first. */
function strayEntries(text: string, names: readonly string[]): Map<string, string> {
  if (/\bin deps\b|\bdeps\.(contains|get)\(/.test(text)) return new Map();
  const known = new Set(names);
  const entries = Array.from(text.matchAll(ENTRY), ({ index, 1: word, 2: key, 3: next }) => {
    if (!next) known.add(word ?? key);
    return [index, word ?? key] as const;
  });
  const strays = entries.filter(([, name]) => !known.has(name)).slice(0, MOST_STRAYS);
  return new Map(strays.map(([offset, name]) => [placeOf(text, offset), name]));
}

function offsetOf(text: string, { line = 1, column = 1 }: RhaiError): number {
  const lines = text.split("\n");
  const before = lines.slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, 0);
  return before + [...(lines[line - 1] ?? "")].slice(0, column - 1).join("").length;
}

/** Finds a syntax error, or the output of a step that is not among its dependencies. */
export function checkScript(
  reader: Reader,
  written: Written,
  path: Path,
  { names, spellings }: Dependencies,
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
  const entries = strayEntries(text, names);
  if (strays.length + entries.size === 0 || text.includes("is_def_var")) return;
  // Such a word may also be in a string, or be the script's own variable.
  for (const error of engine.check(script)) {
    const word = /\w+$/.exec(error.message)?.[0] ?? "";
    if (error.kind !== "VariableNotFound") continue;
    if (strays.includes(word)) report(`${quoted(word)} names no step that this one depends on`, error);
    const entry = entries.get(`${error.line}:${error.column}`);
    if (entry !== undefined) report(noSuch("dependency", entry, names), error);
  }
}
