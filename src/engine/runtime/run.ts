import type { Offset, Source } from "../syntax/source.js";
import { Budget, type Supervision } from "./budget.js";
import type { Environment, Imported } from "./environment.js";
import type { Fault } from "./fault.js";
import type { Library } from "./library.js";
import { measure, type Root } from "./measure.js";
import type { Namespace } from "./namespace.js";
import type { Later } from "./pause.js";
import { clearStack, giveStack, takeStack } from "./root-stack.js";
import type { Cell } from "./values/cell.js";
import type { Value } from "./values/value.js";
import type { Variables } from "./variables.js";

/** A place in a script that calls something. */
export interface Origin {
  readonly source: Source | undefined;
  readonly at: Offset;
}

/** An engine, as its runs see it. Code is compiled against one of these, so a changed engine makes a new one. */
export interface Settings extends Supervision {
  readonly library: Library;
  readonly bits: 32 | 64;
  /** Integer overflow is an error. */
  readonly checked: boolean;
  readonly failOnMissingProperty: boolean;
  readonly optimization: "none" | "simple" | "full";
  print(run: Run, text: string): void;
  debug(run: Run, text: string): void;
  /** Runs the text given to `eval`. */
  evaluate(run: Run, text: string, variables: Variables, depth: number): Later<Value>;
  resolve(run: Run, path: string, depth: number): Later<Namespace>;
  readonly lookUp: ((run: Run, name: string, variables: Variables) => Cell | undefined) | undefined;
  readonly mayDefine: ((run: Run, name: string, constant: boolean, shadows: boolean) => boolean) | undefined;
}

/**
 * How a run is compiled. In a `sync` run nothing waits. In an `async` one, whatever may reach an async
 * function can. An `abortable` one also waits now and then, to let its signal arrive.
 */
export type Mode = "sync" | "async" | "abortable";

const NO_IMPORTS: readonly Imported[] = [];

/** The state of one evaluation. Runs share none of it. */
export class Run extends Budget {
  readonly library: Library;
  readonly bits: 32 | 64;
  readonly maxDepth: number;
  /** The call level and the place of the native call in progress. */
  depth = 0;
  origin: Origin | undefined = undefined;
  environment: Environment;
  imports = NO_IMPORTS;
  importCount = 0;
  /** The modules being evaluated, outermost first, and those that have been. */
  importing: readonly string[] | undefined = undefined;
  modules: Map<object, Namespace> | undefined = undefined;
  /** A `throw` on its way from one compiled function to its caller, which is faster than an exception. */
  thrown: Fault | undefined = undefined;
  /** The values that only JavaScript locals hold, mirrored here so that they can be measured. */
  stack = takeStack();
  top = 0;
  /** What was printed, when that is being captured. */
  prints: string[] | undefined = undefined;
  printedBytes = 0;
  /** The innermost call to the host that is in progress. */
  hostCall: object | undefined = undefined;
  /** The host has handed it a function. */
  holdsCode = false;
  /** The host's own value. */
  tag: unknown = undefined;

  constructor(
    readonly settings: Settings,
    readonly main: Environment,
    public mode: Mode,
    signal: AbortSignal | undefined,
  ) {
    super(settings, signal);
    this.library = settings.library;
    this.bits = settings.bits;
    this.maxDepth = Math.min(settings.limits.callDepth, 2 ** 30 - 1) | 0;
    this.environment = main;
  }

  override tickOrPause(): Promise<unknown> | undefined {
    if (this.mode === "abortable") return super.tickOrPause();
    this.tick();
    return undefined;
  }

  override close(): void {
    super.close();
    giveStack(this.stack);
    this.stack = [];
    this.top = 0;
  }

  /** Keeps a value findable until `top` is set back to the result. */
  pin(root: Root): number {
    this.stack[this.top] = root;
    return this.top++;
  }

  protected measure(enough: number, skipped: object | undefined): number {
    clearStack(this.stack, this.top);
    const modules = [...this.imports.map(({ module }) => module), ...(this.modules?.values() ?? [])];
    const roots = [...(this.stack.slice(0, this.top) as Root[]), this.main, this.environment, ...modules];
    return this.printedBytes + measure(this, roots, enough, skipped);
  }
}
