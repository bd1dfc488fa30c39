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

/** A function of a script, a closure or a top level, with its code for each engine and mode that has run it. */
export class CompiledFunction implements ScriptFunction {
  readonly source: Source;
  readonly names: Names;
  readonly info: FunctionNames;
  readonly #entries = new WeakMap<Settings, Map<string, Entry>>();
  #last: { settings: Settings; mode: Mode; convention: Convention; entry: Entry } | undefined = undefined;
  #parts: Map<object, CompiledFunction> | undefined = undefined;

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
    const last = this.#last;
    if (last?.settings === run.settings && last.mode === run.mode && last.convention === convention)
      return last.entry;
    const all = this.#entries.get(run.settings) ?? new Map<string, Entry>();
    const key = `${run.mode} ${convention}`;
    const entry = all.get(key) ?? new Unit(run).build(this, convention);
    this.#entries.set(run.settings, all.set(key, entry));
    this.#last = { settings: run.settings, mode: run.mode, convention, entry };
    return entry;
  }

  closure(node: FunctionNode): CompiledFunction {
    return this.#part(node, () => new CompiledFunction(node, this.context));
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
    return this.#part(input, () => new CompiledFunction(node, this.context, true));
  }

  #part(key: object, make: () => CompiledFunction): CompiledFunction {
    this.#parts ??= new Map();
    if (!this.#parts.has(key)) this.#parts.set(key, make());
    return this.#parts.get(key) as CompiledFunction;
  }
}
