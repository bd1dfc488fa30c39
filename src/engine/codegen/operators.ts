import { resultBounds } from "../analysis/bounds.js";
import { BOOL, INT, may, must } from "../analysis/types.js";
import { multiplyModulo } from "../runtime/integers.js";
import * as K from "../runtime/values/kinds.js";
import type { Node, Operator } from "../syntax/tree.js";
import { unitTest } from "./branches.js";
import type { Code } from "./code.js";
import { type Emitter, Merge } from "./emitter.js";
import { callNative } from "./natives.js";
import { constant, fresh, knownInt, type Operand, test } from "./operand.js";
import { withOperands } from "./operands.js";
import { isStandard } from "./overloads.js";
import { refuseZero } from "./refusals.js";
import { bindingOf } from "./variables.js";

const isOperator = (node: Node, name: string): node is Operator =>
  node.kind === "operator" && node.name === name && node.args.length === 2;

/** Reading it can neither fail nor be told from reading it a moment later. */
function isSettled(e: Emitter, node: Node): boolean {
  return (
    node.kind === "literal" ||
    (node.kind === "variable" && !e.instance.byName && !bindingOf(e, node).captured)
  );
}

const apply = (e: Emitter, { name, at }: Operator, ...args: Operand[]): Operand =>
  callNative(e, { name, at, args });

/**
 * `(a * b + c) % m` and `(a * b + c) & mask`, the heart of hashes and random numbers, where the product
 * passes 2⁵³ and the result does not. They take a short cut that makes no wide integer.
 */
function emitReduction(e: Emitter, node: Operator): Operand | undefined {
  const [left, right] = node.args;
  const sum = isOperator(left, "+") ? left : undefined;
  const product = sum ? sum.args[0] : left;
  const later = [...(sum ? [sum.args[1]] : []), right];
  if (!isOperator(product, "*") || !later.every((part) => isSettled(e, part))) return undefined;
  if (e.settings.bits !== 64 || !["*", "+", node.name].every((name) => isStandard(e, name))) return undefined;
  const emitBoth = (operands: Operand[]): Operand => {
    const { js } = e;
    const [a, b] = operands;
    const m = operands.at(-1) as Operand;
    const c = sum ? operands[2] : constant(e, 0);
    const plainly = (): Operand =>
      apply(e, node, sum ? apply(e, sum, apply(e, product, a, b), c) : apply(e, product, a, b), m);
    const mask = knownInt(m) ?? -1;
    const suits =
      operands.every(({ type }) => may(type, K.INT)) && (node.name === "%" || (mask >= 0 && mask < 2 ** 32));
    if (!suits || resultBounds("*", [a, b], 64)) return plainly();
    const result = new Merge(e);
    const t = e.local();
    const reduced: Code =
      node.name === "%"
        ? js`(${t}=${multiplyModulo}(${a.code},${b.code},${c.code},${m.code}))>=0`
        : js`${t}<${2 ** 63 - 2 ** 54}&&(${t}=(Math.imul(${a.code},${b.code})+(${c.code}|0)&${mask})>>>0,true)`;
    // A mask needs no test for width, and a test that goes both ways would be mispredicted.
    const wide = js`(${t}=${a.code}*${b.code})>${node.name === "%" ? Number.MAX_SAFE_INTEGER : -(2 ** 62)}`;
    e.choose([
      {
        tests: [...operands.flatMap((operand) => test(e, operand, K.INT)), wide, reduced],
        emit: () => result.add(fresh(t, INT)),
      },
      { tests: [], emit: () => e.scoped(() => result.add(plainly())) },
    ]);
    const value = result.finish();
    const isInt = must(value.type, K.INT);
    return isInt ? { ...value, bounds: resultBounds(node.name, [{ type: INT }, m], 64) } : value;
  };
  return withOperands(e, [...product.args, ...later], emitBoth, true);
}

export function emitOperator(e: Emitter, node: Operator): Operand {
  const { name, at } = node;
  const reduction = (isOperator(node, "%") || isOperator(node, "&")) && emitReduction(e, node);
  if (reduction) return reduction;
  const emitUse = (args: Operand[]): Operand => {
    if (name === "+" && args.length === 2 && args.every(({ type }) => must(type, K.ARRAY))) args[0].claim?.();
    refuseZero(e, name, at, args);
    const unit =
      args.length === 2 && (name === "==" || name === "!=")
        ? args.findIndex(({ type }) => must(type, K.UNIT))
        : -1;
    if (unit < 0 || !isStandard(e, name)) return callNative(e, { name, at, args }, node);
    const isUnit = unitTest(e, args[1 - unit]);
    return fresh(e.save(name === "==" ? isUnit : e.js`!(${isUnit})`), BOOL);
  };
  return withOperands(e, node.args, emitUse, true);
}
