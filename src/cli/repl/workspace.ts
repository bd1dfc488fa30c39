import {
  type Dynamic,
  type Engine,
  type ImportContext,
  type Module,
  type ModuleResolver,
  type RunOptions,
  Scope,
  type Script,
  t,
} from "../../engine/index.js";
import type { FileModuleResolver } from "../../system/index.js";
import type { GivenFlags } from "../flags.js";
import { grantsOf } from "../grants.js";
import { limitOptionsOf, limitsOf } from "../limits.js";
import { needsModels } from "../records/need.js";
import { PRINTING, resolverFor, scriptEngine } from "../script-engine.js";
import type { Entry } from "./entry.js";

const NAME = "<repl>";

/** The models, once an entry has needed them. */
interface Records {
  /** Each entry is a run of its own, all or nothing. */
  commit(work: (tag: unknown) => Promise<Dynamic>): Promise<Dynamic>;
  close(): Promise<void>;
}

/** What the entries so far have left behind: variables, functions and imports. */
export class Workspace implements ModuleResolver {
  readonly #engine: Engine;
  readonly #scope: Scope;
  readonly #files: FileModuleResolver;
  #functions: Script;
  readonly #aliases = new Map<string, Script>();
  /** What the running entry has imported, by path. */
  readonly #imported = new Map<string, readonly [Module, Script]>();
  #running: Pick<RunOptions, "signal" | "tag"> = {};
  #records: Records | undefined = undefined;

  constructor(
    private readonly flags: GivenFlags,
    args: readonly string[],
  ) {
    const limits = limitsOf(flags);
    const grants = grantsOf(flags);
    this.#files = resolverFor(undefined, grants);
    this.#engine = scriptEngine({ ...limitOptionsOf(limits), moduleResolver: this, ...PRINTING }, grants, {
      async: true,
    });
    this.#scope = new Scope({ ARGS: args });
    this.#functions = this.#engine.compile("");
  }

  /** The most characters that an entry may have. */
  get sourceSize(): number {
    return this.#engine.limits.sourceSize;
  }

  async loadModels(): Promise<void> {
    const { identityOf, loadModels, plainly } = await import("../records/models.js");
    const identity = identityOf(this.flags);
    const models = await loadModels(this.flags, this.#engine);
    this.#records = {
      commit: (work) => models.transaction(identity, work).catch((error) => Promise.reject(plainly(error))),
      close: () => models.close(),
    };
  }

  async close(): Promise<void> {
    await this.#records?.close();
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
    // Importing a file again is how one picks up a change to it.
    this.#files.clearCache();
    this.#imported.clear();
    const scope = this.#scope;
    if (!this.#records && needsModels(this.#engine, whole, { scope }, this.#files)) await this.loadModels();
    const evaluate = (tag?: unknown): Promise<Dynamic> => {
      this.#running = { signal, tag };
      return this.#engine.evalAsync(whole, { scope, signal, tag, as: t.dynamic });
    };
    try {
      return await (this.#records?.commit(evaluate) ?? evaluate());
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
      this.#engine.evalModuleAsync(script, this.#running).then((module) => {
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
