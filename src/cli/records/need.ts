import type { CompileOptions, Engine, RhaiError, Script } from "../../engine/index.js";
import type { FileModuleResolver } from "../../system/index.js";
import { type GivenFlags, settingOf } from "../flags.js";

/* Whether to load the models. Every script pays for this file, so it imports none of them. */

/**
 * Where text becomes a call: `eval(…)`, `Fn(…)`, and a callback given by its name. The group is that name, if it
 * is written out. A match in a comment costs only the loading.
 */
const CALL_BY_TEXT =
  /\b(?:eval|Fn|(?:map|filter|reduce|reduce_rev|some|all|sort|dedup|drain|retain)(?=\s*\(\s*"))\s*\(\s*(?:"(\w+)"\s*[,)])?/g;

/** A setup module may redefine a known name. */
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

function mayCallUnknown(engine: Engine, script: Script): boolean {
  const names = script.parts.flatMap(({ source }) =>
    [...source.text.matchAll(CALL_BY_TEXT)].map(([, name]) => name),
  );
  if (names.length === 0) return false;
  const known = new Set([...script.functions.map(({ name }) => name), ...engine.functionNames()]);
  return names.some((name) => !known.has(name));
}

/** Whether a script, or a file that it imports, may name something that the engine lacks. */
export function needsModels(
  engine: Engine,
  script: Script,
  options: CompileOptions,
  files: FileModuleResolver,
): boolean {
  const scripts = new Set([script]);
  for (const each of scripts) {
    if (engine.check(each, options).some(mayBeInModels) || mayCallUnknown(engine, each)) return true;
    for (const path of each.imports) {
      if (path === undefined) return true;
      scripts.add(imported(engine, files, path, each) ?? script);
    }
  }
  return false;
}
