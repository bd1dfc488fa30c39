import type { FunctionNames, Names } from "../analysis/names.js";
import type { Entry, FunctionTable, ScriptFunction } from "../runtime/environment.js";
import type { Mode, Run, Settings } from "../runtime/run.js";
import type { Source } from "../syntax/source.js";
import type { FunctionNode, Node } from "../syntax/tree.js";
import type { Convention } from "./instance.js";
import { Unit } from "./unit.js";

/** What the functions of one text have in common. */
export interface Context {
  readonly source: Source;
  readonly names: Names;
  /** The functions that calls are bound to. */
  readonly functions: FunctionTable;
  /** Numbers with a point are floats, not decimals. */
  readonly floats: boolean;
  /** It may meet functions that its engine and its text do not show. */
  readonly open: boolean;
}

const MODES: readonly Mode[] = ["sync", "async", "abortable"];
const CONVENTIONS: readonly Convention[] = ["entry", "keeping", "in scope"];

/** A function of a script, a closure or a top level, with its code for each engine and mode that has run it. */
export class CompiledFunction implements ScriptFunction {
  readonly source: Source;
  readonly names: Names;
  readonly info: FunctionNames;
  readonly #entries = new WeakMap<Settings, Entry[]>();
  #parts: Map<object, unknown> | undefined = undefined;

  constructor(
    readonly node: FunctionNode,
    readonly context: Context,
    /** It is an input of custom syntax, whose jumps belong to the code around it. */
    readonly isFragment = false,
  ) {
    this.source = context.source;
    this.names = context.names;
    this.info = context.names.functions.get(node) ?? { outer: new Map(), byName: true, usesThis: true };
  }

  needsNames({ lookUp, mayDefine }: Settings): boolean {
    return this.info.byName || lookUp !== undefined || mayDefine !== undefined;
  }

  entry(run: Run, inCallerScope = false): Entry {
    return this.compiled(run, inCallerScope ? "in scope" : "entry");
  }

  compiled(run: Run, convention: Convention): Entry {
    const mode = 3 * MODES.indexOf(run.mode);
    const known = this.#entries.get(run.settings)?.[mode + CONVENTIONS.indexOf(convention)];
    if (known) return known;
    const unit = new Unit(run);
    const root = unit.entry(undefined, this, convention);
    const entries = unit.build(root);
    for (const [instance, entry] of entries) {
      const all = instance.fn.#entries.get(run.settings) ?? [];
      all[mode + CONVENTIONS.indexOf(instance.convention)] ??= entry;
      instance.fn.#entries.set(run.settings, all);
    }
    return entries.get(root) as Entry;
  }

  closure(node: FunctionNode): CompiledFunction {
    return this.once(node, () => new CompiledFunction(node, this.context));
  }

  fragment(input: Node): CompiledFunction {
    const { at } = input;
    const body = { kind: "block", body: [input], at } as const;
    const node: FunctionNode = {
      form: "script",
      name: "",
      params: [],
      body,
      isPrivate: false,
      comments: [],
      at,
      end: at,
    };
    return this.once(input, () => new CompiledFunction(node, this.context, true));
  }

  /** What `make` gives for a part of this function, the same in every pass and every instance. */
  once<T>(key: object, make: () => T): T {
    this.#parts ??= new Map();
    if (!this.#parts.has(key)) this.#parts.set(key, make());
    return this.#parts.get(key) as T;
  }
}
