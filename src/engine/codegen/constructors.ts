import { constantValue, internalised } from "../analysis/literals.js";
import * as T from "../analysis/types.js";
import { display } from "../runtime/format.js";
import { ARRAY_BYTES, emptyArray, RArray } from "../runtime/values/array.js";
import * as K from "../runtime/values/kinds.js";
import { emptyMap, RMap, recordBytes } from "../runtime/values/map.js";
import { BOX_BYTES } from "../runtime/values/scalars.js";
import { shapeOf } from "../runtime/values/shape.js";
import { NEAR_SLOTS } from "../runtime/values/slots.js";
import { concat } from "../runtime/values/text.js";
import { isConstantForm } from "../syntax/statements.js";
import type { ArrayLiteral, MapLiteral, Node, Template } from "../syntax/tree.js";
import type { Code } from "./code.js";
import type { Emitter } from "./emitter.js";
import { callNative } from "./natives.js";
import { boxed, constant, fresh, type Operand, owned } from "./operand.js";
import { withOperands } from "./operands.js";

/** A constant literal with more parts than this is built once and copied on write; any other, part by part. */
const MANY = 16;

export function made(e: Emitter, code: Code, type: T.Type, bytes: number, at: number): Operand {
  e.growth++;
  if (bytes > 0) e.emit`R.slack-=${bytes};`;
  const value = fresh(bytes > 0 ? e.save(code) : code, type);
  e.clearLater(value.code);
  e.checkSizes(value, at);
  return value;
}

const bytesOf = (parts: readonly Operand[]): number =>
  parts.reduce((sum, { type }) => sum + (T.may(type, K.FLOAT) ? BOX_BYTES : 8), 0);

/** Fills `container` one part at a time, and gives the type of all the parts. */
function fill(
  e: Emitter,
  container: Code,
  parts: readonly Node[],
  add: (value: Code, i: number) => void,
): T.Type {
  e.pin(container).settle(true);
  e.allocates();
  return parts.reduce((type, part, i) => {
    return e.scoped(() => {
      const value = owned(e, e.value(part));
      add(boxed(e, value), i);
      return T.join(type, value.type);
    });
  }, T.NEVER);
}

/** A literal, or an array or a map of literals, built once. Changing it makes a copy. */
export function emitConstant(e: Emitter, node: Node): Operand {
  const { fn } = e.instance;
  const built = e.unit.once(node, () => constant(e, constantValue(e.unit.run, node, fn.context.floats)));
  e.checkSizes(built, node.at);
  return node.kind === "literal" ? built : fresh(built.code, built.type);
}

/** Evaluates a node whose value is likely only to be read: looped over, searched or indexed. */
export function emitForReading(e: Emitter, node: Node): Operand {
  return isConstantForm(node) ? emitConstant(e, node) : e.value(node);
}

/**
 * `[]` for a variable of `type`. It is made in the form that V8 will need for the items, since a later change of
 * form would discard optimised code.
 */
export function emitEmptyArray(e: Emitter, type: T.Type, at: number): Operand {
  const item = T.itemOf(type);
  const floats = item.kinds === K.FLOAT;
  const hasForm = floats || (item !== T.NEVER && !T.may(item, K.INT));
  const items = hasForm ? e.save(floats ? e.js`[0.5]` : e.js`[R]`) : e.js`[]`;
  if (hasForm) e.emit`${items}.pop();`;
  if (hasForm) e.clearLater(items);
  return made(
    e,
    e.js`new ${RArray}(${items},${floats})`,
    T.arrayOf(floats ? item : T.NEVER),
    ARRAY_BYTES,
    at,
  );
}

/** `[a, b]` */
export function emitArray(e: Emitter, node: ArrayLiteral): Operand {
  const { js } = e;
  if (node.items.length > MANY) {
    if (isConstantForm(node)) return emitConstant(e, node);
    const array = e.save(js`${emptyArray}(R)`);
    const item = fill(e, array, node.items, (value) => e.emit`${array}.push(R,${value});`);
    return made(e, array, T.arrayOf(item), 0, node.at);
  }
  return withOperands(e, node.items, (operands) => {
    const items = operands.map((item) => owned(e, item));
    const type = items.reduce((all, item) => T.join(all, T.loosen(item.type)), T.NEVER);
    const floats = type.kinds === K.FLOAT;
    const codes = items.map((item) => (floats ? item.code : boxed(e, item)));
    return made(
      e,
      js`new ${RArray}([${codes}],${floats})`,
      T.arrayOf(type),
      ARRAY_BYTES + bytesOf(items),
      node.at,
    );
  });
}

/** `#{ b: x, a: y }` becomes `new RMap(shape, y, x)`. */
export function emitMap(e: Emitter, node: MapLiteral): Operand {
  const { js } = e;
  const keys = node.keys.map(internalised);
  const shape = e.unit.once(node.keys, () => shapeOf(keys));
  if (keys.length > MANY && !shape && isConstantForm(node)) return emitConstant(e, node);
  if (!shape) {
    const map = e.save(js`${emptyMap}(R)`);
    const entry = fill(e, map, node.values, (value, i) => e.emit`${map}.set(R,${keys[i]},${value});`);
    return made(e, map, T.dictionaryOf(entry), 0, node.at);
  }
  return withOperands(e, node.values, (operands) => {
    const fields = shape.keys.map((key) => owned(e, operands[keys.indexOf(key)]));
    const type = T.recordOf(
      shape,
      fields.map((field) => T.loosen(field.type)),
    );
    const slots = fields.map((field) => boxed(e, field));
    const map = e.save(js`new ${RMap}(${shape},${slots.slice(0, NEAR_SLOTS)})`);
    if (slots.length > NEAR_SLOTS) e.emit`${map}.far=[${slots.slice(NEAR_SLOTS)}];`;
    e.emit`R.slack-=${recordBytes(shape) + bytesOf(fields)};`;
    return made(e, map, type, 0, node.at);
  });
}

/** `` `a${b}` `` */
export function emitTemplate(e: Emitter, { parts, at }: Template): Operand {
  const text = e.save(e.js`${""}`);
  const pin = e.pin();
  const { deep } = e;
  parts.forEach((part, i) => {
    e.scoped(() => {
      const value = e.value(part);
      if (value.type === T.NEVER) return;
      const piece = T.must(value.type, K.STRING)
        ? value
        : callNative(e, { name: "to_string", at: part.at, args: [value] });
      const code = T.must(piece.type, K.STRING) ? piece.code : e.js`${display}(R,${boxed(e, piece)})`;
      e.emit`p=${part.at};${text}=${pin.prefix}${i === 0 ? code : e.js`${concat}(R,${text},${code})`};`;
    });
  });
  pin.settle(e.deep !== deep);
  e.allocates();
  return made(e, text, T.STRING, 0, at);
}
