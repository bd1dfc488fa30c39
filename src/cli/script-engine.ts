import { realpathSync } from "node:fs";
import { dirname, parse } from "node:path";
import { Engine, type EngineOptions, type Location } from "../engine/index.js";
import { FileModuleResolver, type Grants, registerSystem, type SystemOptions } from "../system/index.js";
import { stdout } from "./output/streams.js";
import { UsageError } from "./usage-error.js";

/** Sends `print` and `debug` to standard output, in the engine's own forms. */
export const PRINTING: EngineOptions = {
  onPrint: (text: string) => stdout.line(text),
  onDebug: (text: string, { source, line, column }: Location) =>
    stdout.line(`${source === undefined ? "" : `${source} @ `}${line}:${column} | ${text}`),
};

/** The engine of every command: the standard library, `regex::`, and what was granted. */
export function scriptEngine(options: EngineOptions, grants: Grants, system?: SystemOptions): Engine {
  const engine = new Engine(options);
  try {
    return registerSystem(engine, grants, system);
  } catch (error) {
    throw error instanceof TypeError ? new UsageError(error.message) : error;
  }
}

function folderOf(file: string): string[] {
  try {
    return [dirname(realpathSync.native(file))];
  } catch {
    // It is a pipe, or missing, which reading it reports.
    return [];
  }
}

/** Modules may come from the script's folder, the working folder, and wherever the script may read files. */
export function resolverFor(file: string | undefined, { fs }: Grants): FileModuleResolver {
  const granted = fs === true ? [parse(process.cwd()).root] : fs || [];
  return new FileModuleResolver([...(file === undefined ? [] : folderOf(file)), ".", ...granted]);
}
