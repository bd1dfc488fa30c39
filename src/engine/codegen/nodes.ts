import { literalValue } from "../analysis/literals.js";
import type { Node } from "../syntax/tree.js";
import { emitAssign } from "./assignments.js";
import { emitBlock, emitImport } from "./blocks.js";
import { emitIf, emitLogic, emitSwitch } from "./branches.js";
import { emitCall, emitModuleVariable } from "./calls.js";
import { emitChain } from "./chains.js";
import { emitClosure } from "./closures.js";
import { emitArray, emitMap, emitTemplate } from "./constructors.js";
import { emitCustom } from "./custom.js";
import type { Emitter } from "./emitter.js";
import { emitJump, emitTry } from "./jumps.js";
import { emitFor, emitLoop } from "./loops.js";
import { constant, type Operand, unit } from "./operand.js";
import { emitOperator } from "./operators.js";
import { emitVariable } from "./variables.js";

/** Emits the statements that evaluate a node, and gives its value, which is meaningless unless `used`. */
export function emitNode(e: Emitter, node: Node, used: boolean): Operand {
  e.cost++;
  e.unit.step(e.lines.length);
  switch (node.kind) {
    case "literal":
      return e.unit.once(node, () => constant(e, literalValue(node, e.instance.fn.context.floats)));
    case "variable":
    case "this":
      return emitVariable(e, node);
    case "moduleVariable":
      return emitModuleVariable(e, node);
    case "template":
      return emitTemplate(e, node);
    case "array":
      return emitArray(e, node);
    case "map":
      return emitMap(e, node);
    case "closure":
      return emitClosure(e, node);
    case "call":
      return emitCall(e, node);
    case "operator":
      return emitOperator(e, node);
    case "logic":
      return emitLogic(e, node);
    case "chain":
      return emitChain(e, node);
    case "assign":
      return emitAssign(e, node);
    case "block":
      return emitBlock(e, node, used);
    case "if":
      return emitIf(e, node, used);
    case "switch":
      return emitSwitch(e, node, used);
    case "loop":
      return emitLoop(e, node, used);
    case "for":
      return emitFor(e, node, used);
    case "try":
      return emitTry(e, node, used);
    case "jump":
      return emitJump(e, node);
    case "import":
      return emitImport(e, node);
    case "custom":
      return emitCustom(e, node);
    case "export":
      emitVariable(e, node.variable);
      return unit(e);
    case "let":
      return emitBlock(e, { kind: "block", body: [node], at: node.at }, used);
  }
}
