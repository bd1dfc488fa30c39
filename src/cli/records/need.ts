import type { CompileOptions, Engine, RhaiError, Script } from "../../engine/index.js";
import type { FileModuleResolver } from "../../system/index.js";
import { type GivenFlags, settingOf } from "../flags.js";

/* Whether to load the models. Every script pays for this file, so it imports none of them. */

/** A setup module may redefine a known name, and `--db` is the way to say so for a name that only `eval` sees. */
export function asksForModels(flags: GivenFlags): boolean {
  return flags.db !== undefined || settingOf(flags, "setup") !== undefined;
}

export function mayBeInModels({ kind, message }: RhaiError): boolean {
  return kind === "VariableNotFound" ? /: (CALLER|CONTEXT)_ID$/.test(message) : /NotFound$/.test(kind);
}

function imported(engine: Engine, files: FileModuleResolver, path: string, by: Script): Script | undefined {
  try {
    return files.resolve(path, { importer: by.name, engine });
  } catch {
    // The run reports it, if it gets that far.
    return undefined;
  }
}

/** Whether a script, or a file that it imports, names something that the engine lacks. */
export function needsModels(
  engine: Engine,
  script: Script,
  options: CompileOptions,
  files: FileModuleResolver,
): boolean {
  const scripts = new Set([script]);
  for (const each of scripts) {
    if (engine.check(each, options).some(mayBeInModels)) return true;
    for (const path of each.imports) {
      if (path === undefined) return true;
      scripts.add(imported(engine, files, path, each) ?? script);
    }
  }
  return false;
}
