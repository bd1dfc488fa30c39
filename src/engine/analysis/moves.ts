import type { Assign, Chain, Node, Step, Variable } from "../syntax/tree.js";
import { childrenOf } from "./children.js";

/** Made of variables, literals and operators, so evaluating it changes no variable. */
export function isSimple(node: Node | undefined): boolean {
  if (!node) return true;
  const isLeaf = node.kind === "literal" || node.kind === "variable" || node.kind === "this";
  return isLeaf || (["operator", "array", "map"].includes(node.kind) && childrenOf(node).every(isSimple));
}

function sameStep(a: Step, b: Step): boolean {
  if (a.optional || b.optional) return false;
  if (a.kind !== "index" || b.kind !== "index")
    return a.kind === "property" && b.kind === "property" && a.name === b.name;
  const [x, y] = [a.index, b.index];
  if (x.kind === "variable") return y.kind === "variable" && x.name === y.name;
  return (
    x.kind === "literal" &&
    y.kind === "literal" &&
    "value" in x &&
    "value" in y &&
    x.type === y.type &&
    x.value === y.value
  );
}

function samePlace(a: Node, b: Node | undefined): boolean {
  if (a.kind === "variable") return b?.kind === "variable" && a.name === b.name;
  if (a.kind !== "chain" || b?.kind !== "chain" || a.steps.length !== b.steps.length) return false;
  return samePlace(a.root, b.root) && a.steps.every((step, i) => sameStep(step, b.steps[i]));
}

/** The `a` on the right of `a = f(a)`, or the `m.a` of `m.a = f(m.a)`: its value is about to be replaced. */
export function overwrittenRead(target: Assign["target"], value: Node): Variable | Chain | undefined {
  if (!["call", "operator", "array", "map"].includes(value.kind)) return undefined;
  const parts = childrenOf(value);
  const read = parts.find((part) => samePlace(target, part)) as Variable | Chain | undefined;
  // An index must mean the same both times.
  const hasIndex = read?.kind === "chain" && read.steps.some(({ kind }) => kind === "index");
  return hasIndex && !parts.every((part) => part === read || isSimple(part)) ? undefined : read;
}
