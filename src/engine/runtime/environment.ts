import type { FunctionNode } from "../syntax/tree.js";
import { Holder, type Root } from "./measure.js";
import type { Namespace } from "./namespace.js";
import type { Later } from "./pause.js";
import type { Run } from "./run.js";
import type { Cell } from "./values/cell.js";
import type { FnPtr } from "./values/pointer.js";
import type { Value } from "./values/value.js";
import type { Variables } from "./variables.js";

/**
 * The calling convention for code whose argument types are unknown. Arguments are borrowed and the result
 * is owned. `context` is the closure being called, or the variables that the code is to see.
 */
export type Entry = (
  run: Run,
  depth: number,
  context: FnPtr | Variables | undefined,
  self: Cell,
  ...args: Value[]
) => Later<Value>;

/** A function of a script. It is compiled when a run first needs it. */
export interface ScriptFunction {
  readonly node: FunctionNode;
  /** It is the host's, and ignores arguments beyond its parameters. */
  readonly variadic?: boolean;
  entry(run: Run, inCallerScope?: boolean): Entry;
}

/** The named functions of a script. */
export class FunctionTable<F extends ScriptFunction = ScriptFunction> {
  readonly #byName = new Map<string, F[]>();
  /** Where each signature stands among the functions of its name. */
  readonly #places = new Map<string, number>();

  /** Replaces a function with the same name, parameter count and type of `this`. */
  add(fn: F): void {
    const { name, params, thisType } = fn.node;
    const overloads = this.#byName.get(name) ?? [];
    const signature = `${name}/${params.length}${thisType === undefined ? "" : `/${thisType}`}`;
    const place = this.#places.get(signature) ?? overloads.length;
    overloads[place] = fn;
    this.#places.set(signature, place);
    this.#byName.set(name, overloads);
  }

  named(name: string): readonly F[] {
    return this.#byName.get(name) ?? [];
  }

  find(name: string, arity: number, thisType?: string): F | undefined {
    return this.#byName
      .get(name)
      ?.find(({ node }) => node.params.length === arity && node.thisType === thisType);
  }

  all(): F[] {
    return [...this.#byName.values()].flat();
  }
}

export interface Imported {
  readonly alias: string | undefined;
  readonly module: Namespace;
}

/** What the functions of one evaluation of a script have in common. */
export class Environment extends Holder {
  /** The constants of `global::`. */
  constants: Map<string, Value> | undefined = undefined;
  /** The same in the order of their declarations, for as long as all come from the one text `declarer`. */
  readonly declared: Value[] = [];
  declarer: object | undefined = undefined;
  /** The script's top-level imports, once it has ended. Its functions see them wherever they are called. */
  imports: readonly Imported[] | undefined = undefined;

  constructor(
    readonly functions: FunctionTable,
    /** The name of the script. */
    readonly source: string | undefined,
  ) {
    super();
  }

  held(): Iterable<Root> {
    return [
      ...this.declared,
      ...(this.constants?.values() ?? []),
      ...(this.imports ?? []).map(({ module }) => module),
    ];
  }
}
