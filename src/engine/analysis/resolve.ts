import { SyntaxFault } from "../syntax/source.js";
import type {
  Assign,
  Call,
  Chain,
  FunctionNode,
  Let,
  Literal,
  Node,
  Tree,
  Variable,
} from "../syntax/tree.js";
import { childrenOf } from "./children.js";
import { overwrittenRead } from "./moves.js";
import type { Binding, FunctionNames, Names } from "./names.js";

export interface ResolveOptions {
  readonly shadowing: boolean;
  /** Closures see the variables around them. */
  readonly captures: boolean;
}

/** A binding while its block is being read. */
interface Declared {
  readonly binding: Binding;
  readonly block: BlockState;
  readonly shadowed: Declared | undefined;
  readonly loops: number;
  uses: number;
  /** Its latest use, if that could be its last: it is alone in its statement and not repeated by a loop. */
  latest: Variable | undefined;
  statement: number;
}

interface BlockState {
  readonly declared: Declared[];
  statement: number;
}

/** Arguments are passed as JavaScript's are, on the stack. */
const MOST_ARGUMENTS = 1000;

function checkCount(count: number, at: number): void {
  if (count > MOST_ARGUMENTS)
    throw new SyntaxFault(`Number of arguments exceeds the maximum limit (${MOST_ARGUMENTS})`, at);
}

class FunctionResolver {
  readonly info: FunctionNames = { outer: new Map(), byName: false, usesThis: false };
  readonly #visible = new Map<string, Declared>();
  readonly #outer = new Map<string, Binding>();
  #block: BlockState = { declared: [], statement: 0 };
  #loops = 0;
  #tries = 0;
  #jumps = 0;

  constructor(
    private readonly fn: FunctionNode,
    private readonly names: Names,
    private readonly options: ResolveOptions,
    private readonly parent?: FunctionResolver,
  ) {}

  run(): void {
    checkCount(this.fn.params.length, this.fn.at);
    this.names.functions.set(this.fn, this.info);
    this.#inBlock(this.fn.params, this.fn.body.body);
  }

  #inBlock(variables: readonly (Variable | undefined)[], statements: readonly Node[]): void {
    const outer = this.#block;
    const block: BlockState = { declared: [], statement: 0 };
    this.#block = block;
    for (const variable of variables) if (variable) this.#declare(variable, false);
    for (const statement of statements) {
      block.statement++;
      this.#visit(statement);
    }
    for (const { binding, shadowed, latest } of block.declared.reverse()) {
      if (latest) this.names.lastReads.add(latest);
      if (shadowed) this.#visible.set(binding.name, shadowed);
      else this.#visible.delete(binding.name);
    }
    this.#block = outer;
  }

  #declare(variable: Variable, constant: boolean, literal?: Literal): void {
    const binding: Binding = {
      name: variable.name,
      at: variable.at,
      constant,
      literal,
      assigned: false,
      captured: false,
    };
    const shadowed = this.#visible.get(variable.name);
    const declared = {
      binding,
      block: this.#block,
      shadowed,
      loops: this.#loops,
      uses: 0,
      latest: undefined,
      statement: -1,
    };
    this.names.bindings.set(variable, binding);
    this.#visible.set(variable.name, declared);
    this.#block.declared.push(declared);
  }

  #find(variable: Variable): Binding {
    const { name } = variable;
    const declared = this.#visible.get(name);
    if (declared) {
      const alone = declared.statement !== declared.block.statement && declared.loops === this.#loops;
      declared.latest = alone ? variable : undefined;
      declared.statement = declared.block.statement;
      declared.uses++;
      declared.binding.used = true;
      return declared.binding;
    }
    const meaning = this.parent ? this.parent.#find(variable) : undefined;
    if (meaning) meaning.captured = true;
    else if (!this.info.byName) this.names.unknown.set(variable, this.fn);
    let binding = this.#outer.get(name);
    if (!binding) {
      binding = {
        name,
        at: variable.at,
        constant: false,
        literal: meaning?.literal,
        assigned: false,
        captured: true,
      };
      this.#outer.set(name, binding);
      this.info.outer.set(binding, meaning);
    }
    return binding;
  }

  #visit(node: Node | undefined): void {
    if (!node) return;
    const { names } = this;
    names.forms.add(node.kind);
    switch (node.kind) {
      case "variable":
        names.bindings.set(node, this.#find(node));
        return;
      case "block":
        this.#inBlock([], node.body);
        return;
      case "closure":
        new FunctionResolver(node.fn, names, this.options, this.options.captures ? this : undefined).run();
        return;
      case "let":
        this.#visit(node.value);
        if (!this.options.shadowing && this.#visible.has(node.variable.name)) {
          throw new SyntaxFault(`Variable already defined: ${node.variable.name}`, node.variable.at);
        }
        this.#declare(
          node.variable,
          node.constant,
          node.constant && node.value?.kind === "literal" ? node.value : undefined,
        );
        return;
      case "for":
      case "loop":
        if (node.kind === "for") this.#visit(node.iterable);
        this.#loops++;
        if (node.kind === "loop") this.#visit(node.condition);
        this.#inBlock(node.kind === "for" ? [node.counter, node.item] : [], node.body.body);
        this.#loops--;
        return;
      case "try":
        this.#tries++;
        this.#visit(node.body);
        this.#tries--;
        this.#inBlock([node.caught], node.handler.body);
        return;
      case "assign":
        this.#assign(node);
        return;
      default:
        this.#note(node);
        for (const child of childrenOf(node)) this.#visit(child);
    }
  }

  #note(node: Node): void {
    const { names } = this;
    if (node.kind === "this") this.info.usesThis = true;
    else if (node.kind === "jump") this.#jumps++;
    else if (node.kind === "import") names.open = true;
    else if (node.kind === "custom") this.info.byName = names.open = true;
    else if (node.kind === "literal" && node.type === "string") names.keys.add(node.value);
    else if (node.kind === "map") for (const key of node.keys) names.keys.add(key);
    else if (node.kind === "operator") names.called.add(node.name);
    else if (node.kind === "call") this.#noteCall(node);
    else if (node.kind === "chain") this.#noteChain(node);
  }

  #noteCall({ name, inCallerScope, args, at }: Call): void {
    checkCount(args.length, at);
    this.names.called.add(name);
    if (name === "eval") this.names.open = true;
    if (inCallerScope || name === "eval" || name === "is_def_var") this.info.byName = true;
  }

  #noteChain({ steps }: Chain): void {
    for (const step of steps) {
      if (step.kind === "method") checkCount(step.args.length, step.at);
      if (step.kind !== "index") this.names.called.add(step.name);
    }
  }

  #assign({ target, operator, value }: Assign): void {
    const root = target.kind === "chain" ? target.root : target;
    const owner = root.kind === "variable" ? this.#visible.get(root.name) : undefined;
    const uses = owner?.uses ?? 0;
    const jumps = this.#jumps;
    this.#visit(value);
    const certain = !operator && this.#tries === 0 && this.#jumps === jumps;
    const read = certain && owner?.uses === uses + 1 && overwrittenRead(target, value);
    if (read) this.names.lastReads.add(read);
    this.#visit(target);
    if (operator) this.names.called.add(operator).add(`${operator}=`);
    const last = target.kind === "chain" ? target.steps.at(-1) : undefined;
    if (last?.kind === "property") this.names.keys.add(last.name);
    if (!owner || target.kind !== "variable") return;
    if (owner.binding.constant) throw new SyntaxFault(`Cannot assign to constant ${target.name}`, target.at);
    owner.binding.assigned = true;
  }
}

/** Binds each use of a name to its variable, or throws a `SyntaxFault`. */
export function resolveNames({ main, functions }: Tree, options: ResolveOptions): Names {
  const names: Names = {
    bindings: new Map(),
    functions: new Map(),
    lastReads: new Set(),
    unknown: new Map(),
    called: new Set(),
    keys: new Set(),
    forms: new Set(),
    globals: new Map(),
    open: false,
  };
  const constants = main.body.body.filter((node): node is Let => node.kind === "let" && node.constant);
  constants.forEach((node, index) => {
    names.globals.set(
      node.variable.name,
      names.globals.has(node.variable.name) ? undefined : { index, node },
    );
  });
  for (const fn of [...functions.filter(({ form }) => form === "named"), main]) {
    new FunctionResolver(fn, names, options).run();
  }
  return names;
}
