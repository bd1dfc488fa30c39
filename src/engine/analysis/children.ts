import type { Node } from "../syntax/tree.js";

/** The nodes directly inside a node, without the names that it declares and the body of a closure. */
export function childrenOf(node: Node): readonly (Node | undefined)[] {
  switch (node.kind) {
    case "template":
      return node.parts;
    case "array":
      return node.items;
    case "map":
      return node.values;
    case "call":
    case "operator":
      return node.args;
    case "logic":
      return [node.left, node.right];
    case "chain":
      return [
        node.root,
        ...node.steps.flatMap((step) =>
          step.kind === "index" ? step.index : step.kind === "method" ? step.args : [],
        ),
      ];
    case "block":
      return node.body;
    case "if":
      return [node.condition, node.whenTrue, node.whenFalse];
    case "switch":
      return [node.subject, ...node.cases.flatMap(({ guard, body }) => [guard, body]), node.otherwise];
    case "loop":
      return [node.condition, node.body];
    case "for":
      return [node.iterable, node.body];
    case "try":
      return [node.body, node.handler];
    case "assign":
      return [node.value, node.target];
    case "let":
    case "jump":
      return [node.value];
    case "import":
      return [node.path];
    case "export":
      return [node.variable];
    case "custom":
      return node.inputs;
    default:
      return [];
  }
}
