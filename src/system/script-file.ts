import type { CompileOptions, Engine, EvalOptions, Script } from "../engine/index.js";
import { FileError } from "./file-error.js";
import { type FileSource, nameOf, readTextFile, readTextFileAsync } from "./text-file.js";

/** V8's strings end at twice this. */
const MOST_BYTES = 2 ** 28;

/** How to read a script. No text within the engine's limit takes more than four bytes a character and a mark. */
function readingOf({ limits }: Engine, file: FileSource, name = nameOf(file)) {
  return { name, maxBytes: Math.min(Math.max(4 * limits.sourceSize, 4), MOST_BYTES) };
}

function compileText(engine: Engine, text: string, name: string, options: CompileOptions): Script {
  const { sourceSize } = engine.limits;
  if (text.length > sourceSize)
    throw new FileError(name, `a script may have ${sourceSize} characters at most`);
  // The line end stays, so that errors count lines as an editor does.
  return engine.compile(text.replace(/^#![^\n]*/, ""), { ...options, name });
}

/** Reads and compiles a script, ignoring a `#!` first line. Throws a `FileError`, or a `RhaiError` for its syntax. */
export function compileFile(engine: Engine, file: FileSource, options: CompileOptions = {}): Script {
  const reading = readingOf(engine, file, options.name);
  return compileText(engine, readTextFile(file, reading), reading.name, options);
}

export async function compileFileAsync(
  engine: Engine,
  file: FileSource,
  options: CompileOptions = {},
): Promise<Script> {
  const reading = readingOf(engine, file, options.name);
  return compileText(engine, await readTextFileAsync(file, reading), reading.name, options);
}

/** Runs a script file, and gives its value. */
export function evalFile<T = unknown>(engine: Engine, file: FileSource, options: EvalOptions<T> = {}): T {
  return engine.eval(compileFile(engine, file, options), options);
}

export async function evalFileAsync<T = unknown>(
  engine: Engine,
  file: FileSource,
  options: EvalOptions<T> = {},
): Promise<T> {
  return engine.evalAsync(await compileFileAsync(engine, file, options), options);
}
