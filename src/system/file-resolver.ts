import { statSync } from "node:fs";
import { dirname, relative } from "node:path";
import type { Engine, ImportContext, ModuleResolver, Script } from "../engine/index.js";
import { beneath, Confinement, isWithin } from "./confinement.js";
import { codeOf, reasonOf } from "./reasons.js";
import { compileFile } from "./script-file.js";

export interface FileModuleResolverOptions {
  /** With `false`, each import reads its file again. */
  readonly cache?: boolean;
}

const EXTENSION = ".rhai";

/** Whether it is a regular file. Reading a pipe could wait past any time limit. */
function isFile(location: string): boolean {
  try {
    return statSync(location).isFile();
  } catch (error) {
    if (codeOf(error) === "EACCES") throw error;
    return false;
  }
}

/** Finds `import "a/b"` as the file `a/b.rhai` beside the importing script, and never outside its root. */
export class FileModuleResolver implements ModuleResolver {
  readonly #roots: Confinement;
  /** Script names are paths from here, so that a file keeps its name if the process changes folder. */
  readonly #home = process.cwd();
  /** Each engine has its own, since one may refuse syntax that another accepts. */
  #scripts: WeakMap<Engine, Map<string, Script>> | undefined;

  /** Of several roots, the first is where a script that is not a file in any of them imports from. */
  constructor(root: string | readonly string[], { cache = true }: FileModuleResolverOptions = {}) {
    const roots = [root].flat();
    if (roots.length === 0) throw new TypeError("A FileModuleResolver needs a root folder");
    this.#roots = new Confinement(roots);
    this.#scripts = cache ? new WeakMap() : undefined;
  }

  resolve(path: string, { importer, engine }: ImportContext): Script | undefined {
    try {
      const file = path.endsWith(EXTENSION) ? path : path + EXTENSION;
      const location = this.#roots.admit(beneath(this.#folderOf(importer), file));
      if (location === undefined)
        throw new Error(`Cannot import '${path}': it is outside the folders that modules may come from`);
      return this.#scripts?.get(engine)?.get(location) ?? this.#compile(engine, location);
    } catch (error) {
      throw new Error(`Cannot import '${path}': ${reasonOf(error)}`);
    }
  }

  /** Forgets every compiled script, so that changed files are read again. */
  clearCache(): void {
    this.#scripts &&= new WeakMap();
  }

  #folderOf(importer: string | undefined): string {
    const location = importer && this.#roots.admit(beneath(this.#home, importer));
    return location && isFile(location) ? dirname(location) : this.#roots.folders[0];
  }

  #compile(engine: Engine, location: string): Script | undefined {
    if (!isFile(location)) return undefined;
    const name = isWithin(this.#home, location) ? relative(this.#home, location) : location;
    const script = compileFile(engine, location, { name });
    this.#scripts?.set(engine, (this.#scripts.get(engine) ?? new Map()).set(location, script));
    return script;
  }
}
