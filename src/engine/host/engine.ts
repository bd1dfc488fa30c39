import { Library } from "../runtime/library.js";
import { type Limits, withLateMemory } from "../runtime/limits.js";
import { Namespace } from "../runtime/namespace.js";
import { after, attempt, type Later } from "../runtime/pause.js";
import type { Mode, Run } from "../runtime/run.js";
import type { Value } from "../runtime/values/value.js";
import { BUILT_IN_LIBRARY, STANDARD_LIBRARY } from "../stdlib/index.js";
import { Core } from "./core.js";
import { ruleOf, type SyntaxImplementation, type SyntaxParser } from "./custom-syntax.js";
import { RhaiError } from "./error.js";
import { callFunction, evaluateScript, variablesFor } from "./evaluation.js";
import { checkedForm, Grammar } from "./grammar.js";
import { evaluateModule } from "./importing.js";
import { Module, seal } from "./module.js";
import type { CallOptions, CompileOptions, EngineOptions, EvalOptions, RunOptions } from "./options.js";
import { type Capture, completed, resultOf } from "./outcome.js";
import { Registry } from "./registry.js";
import type { ModuleResolver } from "./resolvers.js";
import { validateRunOptions } from "./run-options.js";
import { type Program, Script } from "./script.js";
import { limitsOf, validateName, validateOptions } from "./validation.js";

type Hook<Name extends keyof EngineOptions> = NonNullable<EngineOptions[Name]>;

const NONE = {};

/** Compiles and runs scripts. It is safe as it comes, and runs share nothing but what the host gives them. */
export class Engine extends Registry {
  readonly limits: Limits;
  /** @internal */
  readonly namespace = new Namespace();
  readonly #library: Library;
  readonly #grammar = new Grammar();
  #options: EngineOptions;
  #current: Core | undefined = undefined;

  constructor(options: EngineOptions = NONE) {
    super();
    validateOptions(options);
    const limits = limitsOf(options.limits);
    this.limits = options.findMemoryLimit ? withLateMemory(limits, options.findMemoryLimit) : limits;
    this.#options = { ...options };
    this.#library = new Library(
      this.namespace,
      this.#grammar.permitted(options.standardLibrary === false ? BUILT_IN_LIBRARY : STANDARD_LIBRARY),
    );
  }

  /** Parses a script once, to run it many times. */
  compile(text: string, options: CompileOptions = NONE): Script {
    return this.#parse(options, (core) => core.compile(text, options.name, false));
  }

  /** Parses one expression, refusing statements, loops and closures. */
  compileExpression(text: string, options: CompileOptions = NONE): Script {
    return this.#parse(options, (core) => core.compile(text, options.name, true));
  }

  /** Runs a script, and gives its value. */
  eval<T = unknown>(script: Script | string, options: EvalOptions<T> = NONE): T {
    return this.#eval(this.#programOf(script, options), options, "sync", (run, value) =>
      resultOf(run, value, false, options.as),
    ) as T;
  }

  /** `eval`, for a script that may use async functions or be aborted. */
  async evalAsync<T = unknown>(script: Script | string, options: EvalOptions<T> = NONE): Promise<T> {
    return this.#eval(
      this.#programOf(script, options),
      options,
      "async",
      (run, value) => resultOf(run, value, true, options.as) as T,
    );
  }

  /** `eval`, for one expression and nothing else. */
  evalExpression<T = unknown>(text: string, options: EvalOptions<T> = NONE): T {
    return this.eval(
      this.#parse(options, (core) => core.cached(text, options.name, true)),
      options,
    );
  }

  /** Runs a script, collects what it prints, and reports its failure without throwing. */
  capture(script: Script | string, options: EvalOptions = NONE): Capture {
    return this.#capture(script, options, "sync") as Capture;
  }

  async captureAsync(script: Script | string, options: EvalOptions = NONE): Promise<Capture> {
    return this.#capture(script, options, "async");
  }

  /** Calls a function of a script, after running the script's top level. */
  callFn<T = unknown>(
    script: Script | string,
    name: string,
    args: readonly unknown[] = [],
    options: CallOptions<T> = NONE,
  ): T {
    return this.#callFn(script, name, args, options, "sync") as T;
  }

  async callFnAsync<T = unknown>(
    script: Script | string,
    name: string,
    args: readonly unknown[] = [],
    options: CallOptions<T> = NONE,
  ): Promise<T> {
    return this.#callFn(script, name, args, options, "async") as Later<T>;
  }

  /** Runs a script, and makes a module of its exported variables, its functions and its imports. */
  evalModule(script: Script | string, options: RunOptions = NONE): Module {
    return this.#evalModule(script, options, "sync") as Module;
  }

  async evalModuleAsync(script: Script | string, options: RunOptions = NONE): Promise<Module> {
    return this.#evalModule(script, options, "async");
  }

  /** Finds, without running a script, its syntax error or else every unknown variable, function and module. */
  check(script: Script | string, options: CompileOptions = NONE): RhaiError[] {
    validateRunOptions(options);
    const { core } = this;
    let checked = script;
    try {
      if (!(checked instanceof Script)) checked = core.compile(checked, options.name, false);
    } catch (error) {
      return [this.#syntaxError(error, options)];
    }
    const run = core.begin(checked.program, NONE, "sync");
    return core.unknownIn(checked, options).map((fault) => core.errorOf(run, fault, options) as RhaiError);
  }

  /** The names of the functions that every script can call, those of static modules with their paths. */
  functionNames(): string[] {
    return this.#library.callableNames();
  }

  onPrint(hook: Hook<"onPrint">): this {
    return this.#configure({ onPrint: hook });
  }

  onDebug(hook: Hook<"onDebug">): this {
    return this.#configure({ onDebug: hook });
  }

  onProgress(hook: Hook<"onProgress">): this {
    return this.#configure({ onProgress: hook });
  }

  onVar(hook: Hook<"onVar">): this {
    return this.#configure({ onVar: hook });
  }

  onDefVar(hook: Hook<"onDefVar">): this {
    return this.#configure({ onDefVar: hook });
  }

  setModuleResolver(moduleResolver: ModuleResolver | undefined): this {
    return this.#configure({ moduleResolver });
  }

  /** Makes a module's functions and constants available with no path. */
  registerGlobalModule(module: Module): this {
    this.#library.globalModules.unshift(seal(module));
    return this.#configure(NONE);
  }

  /** Makes a module available as `path::name`, with no `import`. The path may be `a::b`. */
  registerStaticModule(path: string, module: Module): this {
    const names = String(path).split("::");
    for (const name of names) validateName(name, "a module");
    this.#library.mount(names, seal(module));
    return this.#configure(NONE);
  }

  /** Refuses a keyword, an operator or a name in scripts that are compiled from now on. */
  disableSymbol(symbol: string): this {
    this.#grammar.disable(symbol);
    return this.#configure(NONE);
  }

  /** Makes `a name b` call the function of that name. `+` has the precedence 150, and `*` 180. */
  registerCustomOperator(name: string, precedence: number): this {
    this.#grammar.addOperator(name, precedence);
    return this.#configure(NONE);
  }

  /** Adds a form made of symbols and markers such as `$expr$`, `$block$` and `$ident$`. */
  registerCustomSyntax(symbols: readonly string[], implementation: SyntaxImplementation): this {
    const form = checkedForm(symbols);
    return this.registerCustomSyntaxWithState(form[0], ({ length }) => form[length], implementation);
  }

  /** Adds a form that begins with `keyword`, and goes on as `parser` decides. */
  registerCustomSyntaxWithState(
    keyword: string,
    parser: SyntaxParser,
    implementation: SyntaxImplementation,
  ): this {
    if (typeof parser !== "function" || typeof implementation !== "function")
      throw new TypeError(`The syntax '${keyword}' needs a function`);
    this.#grammar.addRule(keyword, ruleOf(parser, implementation));
    return this.#configure(NONE);
  }

  /** @internal */
  protected changing(): void {
    this.#library.changed();
    this.#current = undefined;
  }

  /** @internal */
  get core(): Core {
    const { limits } = this;
    this.#current ??= new Core(
      this,
      this.#options,
      limits,
      this.#library,
      this.#grammar.dialect(this.#options, limits),
    );
    return this.#current;
  }

  #configure(changes: EngineOptions): this {
    validateOptions(changes);
    this.#options = { ...this.#options, ...changes };
    this.changing();
    return this;
  }

  #syntaxError(error: unknown, options: CompileOptions): RhaiError {
    const reported = this.core.errorOf(this.core.begin(undefined, NONE, "sync"), error, options);
    if (reported instanceof RhaiError) return reported;
    throw reported;
  }

  #parse(options: CompileOptions, parse: (core: Core) => Script): Script {
    validateRunOptions(options);
    try {
      return this.core.strictly(parse(this.core), options);
    } catch (error) {
      throw this.#syntaxError(error, options);
    }
  }

  #scriptOf(script: Script | string, options: RunOptions): Script {
    if (!(script instanceof Script))
      return this.#parse(options, (core) => core.cached(script, options.name, false));
    if (options !== NONE) validateRunOptions(options);
    return script;
  }

  #programOf(script: Script | string, options: RunOptions): Program {
    return this.#scriptOf(script, options).program;
  }

  #eval<T>(
    program: Program,
    options: RunOptions,
    mode: Mode,
    finish: (run: Run, value: Value) => T,
    prints?: string[],
  ): Later<T> {
    return this.core.session(program, options, mode, (run) => {
      run.prints = prints;
      return after(evaluateScript(run, program, options), (value) => finish(run, value));
    });
  }

  #capture(script: Script | string, options: EvalOptions, mode: Mode): Later<Capture> {
    const prints: string[] = [];
    const finish = (run: Run, value: Value): Capture => completed(run, value, options.as);
    return attempt(
      () => this.#eval(this.#programOf(script, options), options, mode, finish, prints),
      (cause) => {
        const error =
          cause instanceof RhaiError
            ? cause
            : new RhaiError(String((cause as Error)?.message ?? cause), { cause });
        return { status: "error", error, output: "", prints };
      },
    );
  }

  #callFn(
    script: Script | string,
    name: string,
    args: readonly unknown[],
    options: CallOptions,
    mode: Mode,
  ): Later<unknown> {
    const program = this.#programOf(script, options);
    return this.core.session(program, options, mode, (run) =>
      after(callFunction(run, program, name, args, options), (value) =>
        resultOf(run, value, mode !== "sync", options.as),
      ),
    );
  }

  #evalModule(given: Script | string, options: RunOptions, mode: Mode): Later<Module> {
    const script = this.#scriptOf(given, options);
    return this.core.session(script.program, options, mode, (run) =>
      after(evaluateModule(run, script, variablesFor(run, script.program, options), 0), (namespace) =>
        Object.assign(new Module(), { namespace }),
      ),
    );
  }
}
