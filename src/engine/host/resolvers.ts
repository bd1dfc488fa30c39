import type { Engine } from "./engine.js";
import { isThenable } from "./host-code.js";
import type { Module } from "./module.js";
import type { Script } from "./script.js";

/** What an import finds: a module, or a script or its text, which is run once in each run that imports it. */
export type Resolved = Module | Script | string;

export interface ImportContext {
  /** The name of the script that imports. */
  readonly importer: string | undefined;
  readonly engine: Engine;
}

/** Finds what `import` asks for, or gives `undefined`. One that gives a promise needs an async run. */
export interface ModuleResolver {
  resolve(path: string, context: ImportContext): Resolved | undefined | PromiseLike<Resolved | undefined>;
}

/** A fixed set of modules, by path. */
export class StaticModuleResolver implements ModuleResolver {
  readonly #modules: Map<string, Resolved>;

  constructor(modules: Readonly<Record<string, Resolved>> = {}) {
    this.#modules = new Map(Object.entries(modules));
  }

  insert(path: string, module: Resolved): this {
    this.#modules.set(path, module);
    return this;
  }

  remove(path: string): boolean {
    return this.#modules.delete(path);
  }

  resolve(path: string): Resolved | undefined {
    return this.#modules.get(path);
  }
}

/** Asks each resolver in turn, until one finds the module. */
export class ModuleResolversCollection implements ModuleResolver {
  readonly #resolvers: ModuleResolver[];

  constructor(resolvers: Iterable<ModuleResolver> = []) {
    this.#resolvers = [...resolvers];
  }

  push(resolver: ModuleResolver): this {
    this.#resolvers.push(resolver);
    return this;
  }

  resolve(path: string, context: ImportContext): ReturnType<ModuleResolver["resolve"]> {
    const ask = (index: number): ReturnType<ModuleResolver["resolve"]> => {
      if (index === this.#resolvers.length) return undefined;
      const found = this.#resolvers[index].resolve(path, context);
      return isThenable(found) ? found.then((module) => module ?? ask(index + 1)) : (found ?? ask(index + 1));
    };
    return ask(0);
  }
}
