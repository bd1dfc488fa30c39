import { SyntaxFault } from "./source.js";
import type { Node } from "./tree.js";

/* A literal of the wrong type is a syntax error as a condition, as a thing to loop over, or as an index. */

const DESCRIPTIONS: Readonly<Record<string, string>> = {
  unit: "()",
  bool: "a boolean",
  int: "a number",
  float: "a floating-point number",
  char: "a character",
  string: "a string",
  array: "an array",
  map: "an object map",
  closure: "Fn",
};

function formOf(node: Node): string {
  if (node.kind === "literal") return node.type;
  return node.kind === "template" ? "string" : node.kind;
}

export function checkBoolean(node: Node): void {
  const form = formOf(node);
  if (form === "bool" || !DESCRIPTIONS[form]) return;
  throw new SyntaxFault(`Expecting a boolean expression, not ${DESCRIPTIONS[form]}`, node.at);
}

export function checkIterable(node: Node): void {
  const form = formOf(node);
  if (form === "string" || form === "array" || form === "closure" || !DESCRIPTIONS[form]) return;
  throw new SyntaxFault(`Expecting an iterable value, not ${DESCRIPTIONS[form]}`, node.at);
}

export function checkIndex(root: Node, index: Node): void {
  const owner = formOf(root);
  const form = index.kind === "logic" && index.name !== "??" ? "bool" : formOf(index);
  if (form === "array" || form === "map" || form === "closure" || !DESCRIPTIONS[form]) return;
  const found = form === "float" ? "a float" : DESCRIPTIONS[form];
  const at = index.kind === "logic" ? index.left.at : index.at;
  if (owner === "map" && form !== "string") {
    throw new SyntaxFault(`Object map expects string index, not ${found}`, at);
  }
  if ((owner === "array" || owner === "string" || owner === "int") && form !== "int") {
    const wanted = form === "string" ? "numeric" : "integer";
    throw new SyntaxFault(`Array, string or bit-field expects ${wanted} index, not ${found}`, at);
  }
}
