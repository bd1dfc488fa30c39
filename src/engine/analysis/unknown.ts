import type { FunctionTable } from "../runtime/environment.js";
import type { Fault } from "../runtime/fault.js";
import { moduleNotFound, notFound, variableNotFound } from "../runtime/faults.js";
import type { Library } from "../runtime/library.js";
import type { Namespace } from "../runtime/namespace.js";
import type { Offset, Source } from "../syntax/source.js";
import { KEYWORD_FUNCTIONS } from "../syntax/tokens.js";
import type { Call, FunctionNode, MethodStep, ModuleVariable, Node, Tree } from "../syntax/tree.js";
import { childrenOf } from "./children.js";
import type { Names } from "./names.js";

/** One text of a script. */
export interface Analysed {
  readonly source: Source;
  readonly tree: Tree;
  readonly names: Names;
}

/** What a script will have around it. */
export interface Surroundings {
  readonly library: Library;
  readonly functions: FunctionTable;
  hasVariable(name: string): boolean;
}

export function nodesOf({ main, functions }: Tree): Node[] {
  const nodes: Node[] = [main, ...functions].map(({ body }) => body);
  for (let i = 0; i < nodes.length; i++) {
    for (const child of childrenOf(nodes[i])) if (child) nodes.push(child);
  }
  return nodes;
}

function unknownVariables(
  { tree, names }: Analysed,
  nodes: readonly Node[],
  around: Surroundings,
): [Fault, Offset][] {
  const sharing = new Set(
    nodes.flatMap((node) => (node.kind === "call" && node.inCallerScope ? node.name : [])),
  );
  // Custom syntax may declare the names that it is given.
  const given = new Set(nodes.flatMap((node) => (node.kind === "custom" ? node.inputs : [])));
  const inScope = (name: string, fn: FunctionNode): boolean =>
    fn === tree.main ? around.hasVariable(name) : sharing.has(fn.name);
  return [...names.unknown]
    .filter(
      ([node, fn]) =>
        !given.has(node) && !inScope(node.name, fn) && around.functions.named(node.name).length === 0,
    )
    .filter(([{ name }]) => !around.library.globalModules.some(({ variables }) => variables.has(name)))
    .map(([{ name, at }]) => [variableNotFound(name), at]);
}

function offers(module: Namespace, name: string, count: number, isMethod: boolean): boolean {
  const native = module.natives.named(name).some(({ params }) => params.length === count + Number(isMethod));
  return native || module.exported(name, count) !== undefined;
}

/** A method for one type, as in `fn int.name()`, needs no path. */
function offersTypedMethod({ environment }: Namespace, name: string, count: number): boolean {
  return (environment?.functions.named(name) ?? []).some(
    ({ node }) => node.thisType !== undefined && !node.isPrivate && node.params.length === count,
  );
}

function missingFunction(name: string, count: number): Fault {
  return notFound(`${name} (${Array(count).fill("?").join(", ")})`);
}

/** The error for `a::b::name`, unless it may be found. What an import brings is not known before it runs. */
function unknownInModule(
  node: Call | ModuleVariable,
  aliases: ReadonlySet<unknown>,
  library: Library,
): Fault | undefined {
  const { path, name } = node;
  if (path[0] === "global" || aliases.has(path[0])) return undefined;
  const root = library.staticModules.get(path[0]);
  if (!root) return moduleNotFound(path.join("::"));
  const module = path
    .slice(1)
    .reduce<Namespace | undefined>((parent, child) => parent?.children.get(child), root);
  const full = [...path, name].join("::");
  if (node.kind === "moduleVariable") return module?.variables.has(name) ? undefined : variableNotFound(full);
  return module && offers(module, name, node.args.length, false)
    ? undefined
    : missingFunction(full, node.args.length);
}

/** The errors that running a script would give for names that nothing defines, in the order of the text. */
export function findUnknown(analysed: Analysed, around: Surroundings): Fault[] {
  const { source, tree, names } = analysed;
  const { library, functions } = around;
  const nodes = nodesOf(tree);
  const aliases = new Set(nodes.flatMap((node) => (node.kind === "import" ? node.alias : [])));
  const found = unknownVariables(analysed, nodes, around);
  const checkCall = ({ kind, name, args, at }: Call | MethodStep): void => {
    const isMethod = kind === "method";
    const count = args.length + Number(isMethod);
    const known =
      KEYWORD_FUNCTIONS.has(name) ||
      functions
        .named(name)
        .some(({ node }) => node.params.length === args.length && (isMethod || !node.thisType)) ||
      library.named(name).some(({ params }) => params.length === count) ||
      library.globalModules.some((module) => offers(module, name, args.length, isMethod)) ||
      (isMethod && library.modules().some((module) => offersTypedMethod(module, name, args.length))) ||
      (isMethod && (names.keys.has(name) || names.forms.has("import")));
    if (!known) found.push([missingFunction(name, count), at]);
  };
  for (const node of nodes) {
    if (node.kind === "chain") for (const step of node.steps) step.kind === "method" && checkCall(step);
    if (node.kind !== "call" && node.kind !== "moduleVariable") continue;
    const fault = node.path.length > 0 && unknownInModule(node, aliases, library);
    if (fault)
      found.push([fault, node.kind === "call" && fault.kind === "ModuleNotFound" ? node.pathAt : node.at]);
    else if (node.kind === "call" && node.path.length === 0) checkCall(node);
  }
  return found.sort(([, a], [, b]) => a - b).map(([fault, at]) => fault.place(source, at));
}
