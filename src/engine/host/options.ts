import type { Limits } from "../runtime/limits.js";
import type { Feature } from "../syntax/dialect.js";
import type { Location } from "./error.js";
import type { ModuleResolver } from "./resolvers.js";
import type { Scope } from "./scope.js";
import type { Ref, RhaiType } from "./types.js";

export interface VariableContext {
  /** The variables that the code being run can see. */
  readonly scope: Scope;
  readonly callLevel: number;
  readonly tag: unknown;
}

export interface VariableDefinition {
  readonly name: string;
  readonly isConstant: boolean;
  /** Another variable of this name is in scope. */
  readonly willShadow: boolean;
  readonly callLevel: number;
  readonly tag: unknown;
}

export interface EngineOptions {
  /** Those that are left out keep their defaults: 5 s, 256 MiB, and the reference's. */
  readonly limits?: Partial<Limits>;
  /**
   * @internal
   * Gives the limit on memory, which a brief run never asks for.
   */
  readonly findMemoryLimit?: () => number;
  /** By default, `console.log`. */
  readonly onPrint?: (text: string) => void;
  /** By default, `console.log` with the place in front. */
  readonly onDebug?: (text: string, location: Location) => void;
  /** Called about every hundred operations. Anything but `undefined`, `null` and `false` ends the run, as its `cause`. */
  readonly onProgress?: (operations: number) => unknown;
  /** Asked before a variable is looked up. What it returns is used as a constant, unless that is `undefined`. */
  readonly onVar?: (name: string, context: VariableContext) => unknown;
  /** Asked before each `let` and `const`. Returning `false` refuses it. */
  readonly onDefVar?: (definition: VariableDefinition) => boolean;
  /** Without one, every `import` fails. */
  readonly moduleResolver?: ModuleResolver;
  /** `simple`, the default, builds constants into the code. `full` also runs pure host functions on them. */
  readonly optimizationLevel?: "none" | "simple" | "full";
  /** An unknown variable or module is a syntax error. */
  readonly strictVariables?: boolean;
  /** Reading a property that a map lacks is an error, where it would give `()`. */
  readonly failOnInvalidMapProperty?: boolean;
  /** With `false`, scripts have only operators, `print` and what the host registers. */
  readonly standardLibrary?: boolean;
  readonly integerBits?: 32 | 64;
  /** Integers wrap around, where overflow would be an error. */
  readonly uncheckedArithmetic?: boolean;
  /** Parts of the language to switch off. */
  readonly disable?: readonly Feature[];
}

export interface CompileOptions {
  /** What errors call the script: usually the path of its file. */
  readonly name?: string;
  /** With `strictVariables`, and for `check`: the variables that it will be run with. */
  readonly scope?: Scope;
  /** The same, as an object. */
  readonly variables?: Readonly<Record<string, unknown>>;
}

export interface RunOptions {
  /** What errors call a script that is given as text. */
  readonly name?: string;
  /** Its variables are the script's, and it keeps those that the script declares. */
  readonly scope?: Scope;
  /** Variables for this run only. Faster than a scope, since nothing is kept. */
  readonly variables?: Readonly<Record<string, unknown>>;
  /** Any value, which host functions get from their context. */
  readonly tag?: unknown;
  /** Aborting it ends the run. Only an async run can hear of that from outside. */
  readonly signal?: AbortSignal;
}

export interface EvalOptions<T = unknown> extends RunOptions {
  /** The type that the value must have. `t.dynamic` gives it unconverted. */
  readonly as?: RhaiType<T, unknown>;
}

export interface CallOptions<T = unknown> extends EvalOptions<T> {
  /** Binds `this` to `value`, which is replaced by what `this` holds when the function has returned. */
  readonly this?: Ref<unknown>;
  /** With `false`, the script's top level is not run first, so its imports and `global::` constants are missing. */
  readonly evalScript?: boolean;
  /** With `false`, the scope keeps the variables that the top level and the function declare. */
  readonly rewindScope?: boolean;
}
