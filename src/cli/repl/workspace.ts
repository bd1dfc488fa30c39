import {
  type Dynamic,
  type Engine,
  type ImportContext,
  type Module,
  type ModuleResolver,
  Scope,
  type Script,
  t,
} from "../../engine/index.js";
import type { FileModuleResolver, Grants } from "../../system/index.js";
import type { CommandLimits } from "../limits.js";
import { PRINTING, resolverFor, scriptEngine } from "../script-engine.js";
import type { Entry } from "./entry.js";

const NAME = "<repl>";

/** What the entries so far have left behind: variables, functions and imports. */
export class Workspace implements ModuleResolver {
  readonly #engine: Engine;
  readonly #scope: Scope;
  readonly #files: FileModuleResolver;
  #functions: Script;
  readonly #aliases = new Map<string, Script>();
  /** What the running entry has imported, by path. */
  readonly #imported = new Map<string, readonly [Module, Script]>();
  #signal: AbortSignal | undefined = undefined;

  constructor(limits: CommandLimits, grants: Grants, args: readonly string[]) {
    this.#files = resolverFor(undefined, grants);
    this.#engine = scriptEngine({ limits, moduleResolver: this, ...PRINTING }, grants, true);
    this.#scope = new Scope({ ARGS: args });
    this.#functions = this.#engine.compile("");
  }

  /** Every name that an entry could use. */
  names(): string[] {
    const namesIn = (script: Script): string[] => script.functions.map(({ name }) => name);
    return [
      ...this.#scope.names(),
      ...namesIn(this.#functions),
      ...this.#engine.functionNames(),
      ...[...this.#aliases].flatMap(([alias, script]) => namesIn(script).map((name) => `${alias}::${name}`)),
    ];
  }

  compile({ text }: Entry): Script {
    return this.#engine.compile(text, { name: NAME });
  }

  async run(entry: Entry, signal: AbortSignal | undefined): Promise<Dynamic> {
    const whole = this.#functions.merge(this.compile(entry));
    this.#functions = whole.cloneFunctionsOnly();
    this.#signal = signal;
    // Importing a file again is how one picks up a change to it.
    this.#files.clearCache();
    this.#imported.clear();
    try {
      return await this.#engine.evalAsync(whole, { scope: this.#scope, signal, as: t.dynamic });
    } finally {
      if (this.#imported.size > 0) this.#keepImports(entry);
    }
  }

  /** An import ends with its run. So an entry's modules are evaluated here, where they can be kept. */
  resolve(path: string, context: ImportContext): ReturnType<ModuleResolver["resolve"]> {
    const script = this.#files.resolve(path, context);
    if (!script || context.importer !== NAME) return script;
    return (
      this.#imported.get(path)?.[0] ??
      this.#engine.evalModuleAsync(script, { signal: this.#signal }).then((module) => {
        this.#imported.set(path, [module, script]);
        return module;
      })
    );
  }

  #keepImports({ imports }: Entry): void {
    for (const { path, alias } of imports) {
      const { output } = this.#engine.capture(this.#functions.merge(this.#engine.compile(path)), {
        scope: this.#scope,
      });
      const [module, script] = this.#imported.get(output) ?? [];
      if (!module || !script) continue;
      this.#engine.registerStaticModule(alias, module);
      this.#aliases.set(alias, script);
    }
  }
}
