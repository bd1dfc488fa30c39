import { parseDecimal } from "../numbers/decimal-text.js";
import type { Budget } from "../runtime/budget.js";
import { syntaxError } from "../runtime/faults.js";
import { plainFloat } from "../runtime/floats.js";
import { RArray } from "../runtime/values/array.js";
import { share } from "../runtime/values/container.js";
import * as K from "../runtime/values/kinds.js";
import { fromBigInt } from "../runtime/values/long.js";
import { RMap } from "../runtime/values/map.js";
import { charOf, Float } from "../runtime/values/scalars.js";
import { EMPTY_SHAPE, shapeOf } from "../runtime/values/shape.js";
import { wrap } from "../runtime/values/text.js";
import { kindOf, type Value } from "../runtime/values/value.js";
import type { Literal, Node } from "../syntax/tree.js";
import { ANY, arrayOf, dictionaryOf, join, NEVER, recordOf, type Type, typeOf } from "./types.js";

/** The one copy of a string that V8 keeps for property names, which it compares by address. */
export function internalised(text: string): string {
  return text.length > 64 ? text : Object.keys({ [text]: 0 })[0];
}

/** With floats disabled, a number with a point is a decimal. */
export function literalValue(node: Literal, floats: boolean): Value {
  switch (node.type) {
    case "unit":
      return undefined;
    case "bool":
      return node.value;
    case "int":
      return fromBigInt(node.value);
    case "char":
      return charOf(node.value.codePointAt(0) as number);
    case "string":
      return wrap(internalised(node.value));
    default: {
      if (floats) return new Float(Number(node.value));
      const decimal = parseDecimal(/e/i.test(node.value) ? plainFloat(Number(node.value)) : node.value);
      if (typeof decimal === "string") throw syntaxError(`Invalid number: '${node.value}'`);
      return decimal;
    }
  }
}

/** The value of a literal, or of an array or a map of literals. It is marked shared, as every run gets it. */
export function constantValue(budget: Budget, node: Node, floats: boolean): Value {
  if (node.kind === "array")
    return share(RArray.of(node.items.map((item) => constantValue(budget, item, floats))));
  if (node.kind !== "map") return literalValue(node as Literal, floats);
  const shape = shapeOf(node.keys) ?? EMPTY_SHAPE;
  const map = RMap.blank(shape);
  node.keys.forEach((key, i) => {
    map.set(budget, key, constantValue(budget, node.values[i], floats));
  });
  return share(map);
}

export function typeOfValue(value: Value): Type {
  if (value instanceof RArray) {
    let item = NEVER;
    for (let i = 0; i < value.length; i++) item = join(item, typeOfValue(value.at(i)));
    return arrayOf(item);
  }
  if (!(value instanceof RMap)) return kindOf(value) === K.TAGGED ? ANY : typeOf(kindOf(value));
  const types = [...value.values()].map(typeOfValue);
  return value.table ? dictionaryOf(types.reduce(join, NEVER)) : recordOf(value.shape, types);
}
