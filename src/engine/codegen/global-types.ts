import { ANY, FLOAT, INTEGER, type Type } from "../analysis/types.js";
import type { Node, Variable } from "../syntax/tree.js";
import type { Emitter } from "./emitter.js";
import { isBuiltIn } from "./overloads.js";
import { bindingOf } from "./variables.js";

const ARITHMETIC: ReadonlySet<string> = new Set(["+", "-", "*", "/", "%", "**"]);
const FLOAT_FUNCTIONS: ReadonlySet<string> = new Set(["PI", "E", "sqrt", "to_float"]);
/** Constants can build on each other without end. */
const DEEPEST = 16;

function constantType(e: Emitter, variable: Variable, depth: number): Type {
  const declared = e.names.globals.get(variable.name)?.node;
  if (!declared?.value || bindingOf(e, declared.variable) !== bindingOf(e, variable)) return ANY;
  const { value } = declared;
  return e.unit.once(declared, () => numberType(e, value, depth));
}

/**
 * The type of a constant such as `4.0 * PI() * PI()`, from its text alone, since a function that reads it as
 * `global::NAME` may be compiled without the top level.
 */
export function numberType(e: Emitter, node: Node, depth = 0): Type {
  const { floats, functions } = e.instance.fn.context;
  if (depth > DEEPEST || !floats || e.open || e.settings.lookUp) return ANY;
  if (node.kind === "literal") return node.type === "int" ? INTEGER : node.type === "float" ? FLOAT : ANY;
  if (node.kind === "variable") return constantType(e, node, depth + 1);
  if (node.kind !== "operator" && node.kind !== "call") return ANY;
  const types = node.args.map((arg) => numberType(e, arg, depth + 1));
  if (types.includes(ANY) || !isBuiltIn(e, node.name) || functions.named(node.name).length > 0) return ANY;
  if (node.kind === "call") return node.path.length === 0 && FLOAT_FUNCTIONS.has(node.name) ? FLOAT : ANY;
  return !ARITHMETIC.has(node.name) ? ANY : types.includes(FLOAT) ? FLOAT : INTEGER;
}
