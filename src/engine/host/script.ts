import { internalised } from "../analysis/literals.js";
import type { FunctionNames } from "../analysis/names.js";
import { resolveNames } from "../analysis/resolve.js";
import { type Analysed, nodesOf } from "../analysis/unknown.js";
import { CompiledFunction, type Context } from "../codegen/compiled.js";
import { FunctionTable } from "../runtime/environment.js";
import { Fault } from "../runtime/fault.js";
import { syntaxError } from "../runtime/faults.js";
import type { Settings } from "../runtime/run.js";
import { asFault } from "../runtime/unwind.js";
import type { Dialect } from "../syntax/dialect.js";
import { type ParseOptions, parse } from "../syntax/parse.js";
import { NOWHERE, Source, SyntaxFault } from "../syntax/source.js";
import type { Node } from "../syntax/tree.js";

/** A function that a script defines. */
export interface FunctionInfo {
  readonly name: string;
  readonly params: readonly string[];
  /** The type that it is a method of, for `fn int.name()`. */
  readonly thisType: string | undefined;
  readonly isPrivate: boolean;
  /** Its doc comments as they are written, marks included. */
  readonly comments: readonly string[];
}

/** @internal */
export interface Part extends Analysed {
  readonly floats: boolean;
}

/** @internal Text to a tree with its names bound, or a `Parsing` fault. */
export function analyse(source: Source, dialect: Dialect, sourceSize: number, options: ParseOptions): Part {
  try {
    if (source.text.length > sourceSize) {
      throw new SyntaxFault(`Length of script exceeds the maximum limit (${sourceSize})`, NOWHERE);
    }
    const tree = parse(source.text, dialect, options);
    const names = resolveNames(tree, {
      shadowing: !dialect.disabled.has("shadowing"),
      captures: !dialect.disabled.has("closures"),
    });
    return { source, tree, names, floats: !dialect.disabled.has("floats") };
  } catch (error) {
    if (error instanceof SyntaxFault)
      throw syntaxError(error.message).hinting(error.hint).place(source, error.at);
    if (error instanceof Fault || !(asFault(error) instanceof Fault)) throw error;
    throw syntaxError("Expression exceeds maximum complexity").place(source, NOWHERE);
  }
}

/** @internal The value of a top level that has reached its end, where that of a merged script follows. */
export const GO_ON = "\0go on";

/** A part whose value tells whether it has met a `return`. */
function leadingOn(part: Part): Part {
  const { tree, names } = part;
  const end: Node = { kind: "literal", type: "string", value: GO_ON, at: tree.main.end };
  const main = { ...tree.main, body: { ...tree.main.body, body: [...tree.main.body.body, end] } };
  const functions = new Map(names.functions).set(main, names.functions.get(tree.main) as FunctionNames);
  functions.delete(tree.main);
  return { ...part, tree: { ...tree, main }, names: { ...names, functions } };
}

/** @internal The functions and the top levels of a script, bound to each other. */
export class Program {
  readonly mains: readonly CompiledFunction[];
  /** It may leave a function pointer in a scope. */
  readonly makesCode: boolean;
  readonly #outerNames: readonly string[] | undefined;

  constructor(
    readonly parts: readonly Part[],
    /** It runs among functions that it cannot see: as a module, or through `eval`. */
    isGuest: boolean,
    readonly functions = new FunctionTable(),
    withStatements = parts,
  ) {
    const open = isGuest || parts.length > 1 || parts.some(({ names }) => names.open);
    const running = withStatements.filter(({ tree }) => tree.main.body.body.length > 0);
    const contextOf = (part: Part): Context => ({ ...part, functions, open });
    for (const part of parts) {
      const context = contextOf(part);
      for (const fn of part.tree.functions)
        if (fn.form === "named") functions.add(new CompiledFunction(fn, context));
    }
    this.mains = running
      .map((part, i) => (i < running.length - 1 ? leadingOn(part) : part))
      .map((part) => new CompiledFunction(part.tree.main, contextOf(part)));
    this.makesCode = parts.some(
      ({ names }) => names.open || names.functions.size > 1 || names.called.has("Fn"),
    );
    const infos = parts.flatMap(({ names }) => [...names.functions.values()]);
    const outer = new Set(
      parts.flatMap(({ names }) => [...names.unknown.keys()].map(({ name }) => internalised(name))),
    );
    this.#outerNames = infos.some(({ byName }) => byName) ? undefined : [...outer];
  }

  /** The variables that it may take from outside, unless it could ask for any. */
  outerNames({ lookUp }: Settings): readonly string[] | undefined {
    return lookUp ? undefined : this.#outerNames;
  }
}

/** A compiled script. It holds no state, so it can run any number of times, on any engine. */
export class Script {
  #program: Program | undefined;
  #module: Program | undefined;

  /** @internal */
  constructor(
    /** @internal */ readonly parts: readonly Part[],
    /** @internal The parts whose statements run. */ readonly active = parts,
  ) {}

  /** The name that errors give it. */
  get name(): string | undefined {
    return this.parts.at(-1)?.source.name;
  }

  get functions(): FunctionInfo[] {
    return this.program.functions.all().map(({ node: { name, params, thisType, isPrivate, comments } }) => ({
      name,
      params: params.map((param) => param.name),
      thisType,
      isPrivate,
      comments,
    }));
  }

  /** The path of each `import` in it, or `undefined` for one that is computed. */
  get imports(): (string | undefined)[] {
    return this.parts
      .flatMap(({ tree, names }) => (names.forms.has("import") ? nodesOf(tree) : []))
      .filter((node) => node.kind === "import")
      .map(({ path }) => (path.kind === "literal" && path.type === "string" ? path.value : undefined));
  }

  /** Its `//!` comments, one a line. */
  get doc(): string {
    return this.parts.flatMap(({ tree }) => tree.doc).join("\n");
  }

  /** A script that runs this one's statements and then the other's. Of two functions alike, the other's wins. */
  merge(other: Script): Script {
    if (!(other instanceof Script)) throw new TypeError("Only a Script from `compile` can be merged");
    return new Script([...this.parts, ...other.parts], [...this.active, ...other.active]);
  }

  /** A script with the same functions and no statements. */
  cloneFunctionsOnly(): Script {
    const used = new Set(this.program.functions.all().map((fn) => (fn as CompiledFunction).source));
    return new Script(
      this.parts.filter(({ source }) => used.has(source)),
      [],
    );
  }

  /** @internal */
  get program(): Program {
    this.#program ??= new Program(this.parts, false, undefined, this.active);
    return this.#program;
  }

  /** @internal */
  get asModule(): Program {
    if (this.#module) return this.#module;
    const imported = new Map(
      this.parts.map((part) => [
        part,
        { ...part, source: new Source(part.source.text, part.source.name, true) },
      ]),
    );
    const partsOf = (parts: readonly Part[]): Part[] => parts.map((part) => imported.get(part) as Part);
    this.#module = new Program(partsOf(this.parts), true, undefined, partsOf(this.active));
    return this.#module;
  }
}
