import { findUnknown } from "../analysis/unknown.js";
import { Environment, FunctionTable } from "../runtime/environment.js";
import type { Fault } from "../runtime/fault.js";
import { syntaxError } from "../runtime/faults.js";
import type { Library } from "../runtime/library.js";
import type { Limits } from "../runtime/limits.js";
import type { Namespace } from "../runtime/namespace.js";
import type { Later } from "../runtime/pause.js";
import { type Mode, Run, type Settings } from "../runtime/run.js";
import { Cell, CONSTANT, NO_CELL } from "../runtime/values/cell.js";
import type { HostType } from "../runtime/values/container.js";
import { flatten } from "../runtime/values/text.js";
import type { Value } from "../runtime/values/value.js";
import type { Variables } from "../runtime/variables.js";
import type { Dialect } from "../syntax/dialect.js";
import { NOWHERE, Source } from "../syntax/source.js";
import type { Engine } from "./engine.js";
import { locate } from "./error.js";
import { describe, fromHost } from "./from-host.js";
import { callHook } from "./host-code.js";
import { resolveModule } from "./importing.js";
import type { CompileOptions, EngineOptions, RunOptions } from "./options.js";
import { reportOf } from "./report.js";
import { Scope } from "./scope.js";
import { analyse, Program, Script } from "./script.js";
import { ScriptCache } from "./script-cache.js";

const NO_FUNCTIONS = new FunctionTable();

function textOf(script: unknown): string {
  if (typeof script === "string") return script;
  throw new TypeError(`A script must be a string, or a Script from \`compile\`, not ${describe(script)}`);
}

/** The hook's answer as a budget wants it: `undefined` to go on. One that throws ends the run too. */
function progressOf(hook: (operations: number) => unknown): Settings["onProgress"] {
  return (operations) => {
    try {
      const answer = hook(operations);
      return answer === false || answer === null ? undefined : answer;
    } catch (error) {
      return error ?? true;
    }
  };
}

/** An engine between two changes: what its runs, and the code compiled for them, rely on. */
export class Core implements Settings {
  readonly bits: 32 | 64;
  readonly checked: boolean;
  readonly failOnMissingProperty: boolean;
  readonly optimization: Settings["optimization"];
  readonly onProgress: Settings["onProgress"];
  readonly lookUp: Settings["lookUp"];
  readonly mayDefine: Settings["mayDefine"];
  readonly #scripts = new ScriptCache<Script>();
  readonly #evaluated = new WeakMap<FunctionTable, ScriptCache<Program>>();
  #types: Map<object, HostType> | undefined = undefined;

  constructor(
    readonly engine: Engine,
    readonly options: EngineOptions,
    readonly limits: Limits,
    readonly library: Library,
    readonly dialect: Dialect,
  ) {
    const { onVar, onDefVar } = options;
    this.bits = dialect.integerBits;
    this.checked = !options.uncheckedArithmetic;
    this.failOnMissingProperty = options.failOnInvalidMapProperty === true;
    this.optimization = options.optimizationLevel ?? "simple";
    this.onProgress = options.onProgress && progressOf(options.onProgress);
    this.lookUp =
      onVar &&
      ((run, name, variables) => {
        const value = callHook(run, () =>
          onVar(name, { scope: Scope.within(run, variables), callLevel: run.depth, tag: run.tag }),
        );
        return value === undefined ? undefined : new Cell(fromHost(run, value), CONSTANT);
      });
    this.mayDefine =
      onDefVar &&
      ((run, name, isConstant, willShadow) =>
        callHook(run, () => onDefVar({ name, isConstant, willShadow, callLevel: run.depth, tag: run.tag })));
  }

  print(run: Run, text: string): void {
    const { onPrint } = this.options;
    this.#output(run, text, onPrint && (() => onPrint(text)));
  }

  debug(run: Run, text: string): void {
    const { onDebug } = this.options;
    const location = locate(run.origin?.source, run.origin?.at ?? 0);
    const line = `${location.source === undefined ? "" : `${location.source} @ `}${location.line}:${location.column} | ${text}`;
    this.#output(run, line, onDebug && (() => onDebug(text, location)));
  }

  #output(run: Run, line: string, hook: (() => void) | undefined): void {
    if (run.prints) {
      const bytes = 40 + 2 * line.length;
      run.allocate(bytes);
      run.printedBytes += bytes;
      flatten(line);
      run.prints.push(line);
    } else run.work(line.length);
    if (hook || !run.prints) callHook(run, hook ?? (() => console.log(line)));
  }

  /** The registered class of an instance, or the nearest that it extends. */
  typeOf(run: Run, instance: object): HostType | undefined {
    this.#types ??= new Map(
      this.library
        .modules()
        .flatMap(({ types }) => [...types])
        .reverse(),
    );
    for (
      let prototype = Object.getPrototypeOf(instance);
      prototype;
      prototype = Object.getPrototypeOf(prototype)
    ) {
      const imported = (): Namespace | undefined =>
        run.imports.flatMap(({ module }) => [...module.family()]).find(({ types }) => types.has(prototype));
      const type = this.#types.get(prototype) ?? imported()?.types.get(prototype);
      if (type) return type;
    }
    return undefined;
  }

  /** Parses a script, or throws a fault. */
  compile(text: string, name: string | undefined, expression: boolean, run?: Run): Script {
    const source = new Source(textOf(text).toWellFormed(), name);
    let tokens = 0;
    const onToken = run && ((): unknown => ++tokens % 1024 === 0 && run.checkTime());
    return new Script([analyse(source, this.dialect, this.limits.sourceSize, { expression, onToken })]);
  }

  /** `compile`, remembering the latest texts. */
  cached(text: string, name: string | undefined, expression: boolean, run?: Run): Script {
    const key =
      textOf(text)[0] !== "\0" && name === undefined && !expression
        ? text
        : `\0${JSON.stringify([name, expression])}${text}`;
    return this.#scripts.get(key, () => this.compile(text, name, expression, run));
  }

  compileModule(run: Run, text: string, path: string): Script {
    return this.strictly(this.cached(text, path, false, run), {});
  }

  /** The faults for the names that a script uses and nothing defines. */
  unknownIn(script: Script, { scope, variables = {} }: CompileOptions): Fault[] {
    const { library } = this;
    const { functions } = script.program;
    const declared = new Set<string>();
    const hasVariable = (name: string): boolean =>
      declared.has(name) || scope?.has(name) || Object.hasOwn(variables, name);
    return script.parts.flatMap((part) => {
      const faults = findUnknown(part, { library, functions, hasVariable });
      for (const node of part.tree.main.body.body) if (node.kind === "let") declared.add(node.variable.name);
      return faults;
    });
  }

  /** Holds a script to `strictVariables`. */
  strictly(script: Script, options: CompileOptions): Script {
    const fault =
      this.options.strictVariables &&
      this.unknownIn(script, options).find(({ kind }) => kind !== "FunctionNotFound");
    if (!fault) return script;
    const { variable, module } = fault.details ?? {};
    throw syntaxError(variable ? `Undefined variable: ${variable}` : `Undefined module: ${module}`).place(
      fault.source as Source,
      fault.at,
    );
  }

  evaluate(run: Run, text: string, variables: Variables, depth: number): Later<Value> {
    const { functions } = run.environment;
    const programs = this.#evaluated.get(functions) ?? new ScriptCache();
    this.#evaluated.set(functions, programs);
    run.allocate(200 * text.length);
    const { mains } = programs.get(text, () => {
      const { parts } = this.compile(text.trim(), undefined, false, run);
      const [defined] = parts[0].tree.functions;
      if (defined)
        throw syntaxError(
          "Function definitions must be at global level and cannot be inside a block or another function",
        ).place(parts[0].source, NOWHERE);
      return new Program(parts, true, functions);
    });
    return mains[0]?.compiled(run, "in scope")(run, depth, variables, NO_CELL);
  }

  resolve(run: Run, path: string, depth: number): Later<Namespace> {
    return resolveModule(this, run, path, depth);
  }

  begin(program: Program | undefined, { tag, signal }: RunOptions, mode: Mode): Run {
    const environment = new Environment(
      program?.functions ?? NO_FUNCTIONS,
      program?.parts.at(-1)?.source.name,
    );
    // A signal that finds out for itself when it is read, as that of a job's thread does, needs no pauses.
    const pauses = mode === "async" && signal !== undefined && !("isPolled" in signal);
    const run = new Run(this, environment, pauses ? "abortable" : mode, signal);
    run.tag = tag;
    return run;
  }

  /** Does `work` as one run, whose faults leave as `RhaiError`s. */
  session<T>(
    program: Program | undefined,
    options: RunOptions,
    mode: Mode,
    work: (run: Run) => Later<T>,
  ): Later<T> {
    const run = this.begin(program, options, mode);
    let result: Later<T> | undefined;
    try {
      if (options.signal) run.checkTime();
      result = work(run);
      if (!(result instanceof Promise)) return result;
      const reported = result.catch((error) => {
        throw this.errorOf(run, error, options);
      });
      return reported.finally(() => run.close());
    } catch (error) {
      throw this.errorOf(run, error, options);
    } finally {
      if (!(result instanceof Promise)) run.close();
    }
  }

  /** A run for a conversion that the host asks for between scripts. */
  briefly<T>(work: (run: Run) => T): T {
    return this.session(undefined, {}, "sync", work) as T;
  }

  errorOf(run: Run, error: unknown, { scope, variables = {} }: RunOptions = {}): unknown {
    return reportOf(run, error, () => scope?.names() ?? Object.keys(variables));
  }
}
