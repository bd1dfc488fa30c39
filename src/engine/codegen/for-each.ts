import * as T from "../analysis/types.js";
import { crossing } from "../runtime/callback.js";
import { impureOnConstant } from "../runtime/faults.js";
import { ARRAY } from "../runtime/values/kinds.js";
import type { MethodStep } from "../syntax/tree.js";
import type { Emitter } from "./emitter.js";
import { arrayItem } from "./indexes.js";
import type { MethodPlan } from "./methods.js";
import { boxed, coerce, fresh, type Operand, unit } from "./operand.js";
import { isBuiltIn } from "./overloads.js";
import { ownSlot } from "./receiver.js";
import { emitDirectCall } from "./script-calls.js";
import { localSlot, type Slot } from "./variables.js";

/** `array.for_each(|| this += 1)` as a loop that calls the closure as a method of each item. */
export function planForEach(
  e: Emitter,
  { name, at }: MethodStep,
  type: T.Type,
  args: readonly Operand[],
): MethodPlan | undefined {
  const [pointer] = args;
  const closure = args.length === 1 && name === "for_each" ? pointer.closure : undefined;
  const item = T.itemOf(type);
  if (!closure || !T.must(type, ARRAY) || item === T.NEVER || closure.fn.node.params.length > 1)
    return undefined;
  if (!isBuiltIn(e, name)) return undefined;
  const callee = closure.instance(
    closure.fn.node.params.map(() => T.INT),
    item,
  );
  const writes = callee.written.has("this");
  const changed = writes ? T.join(item, callee.selfAfter) : item;
  return {
    writes,
    after: T.arrayOf(changed),
    emit({ value, slot, constant, watched }) {
      closure.consumed = true;
      e.at(at);
      if (constant) e.emit`if(${constant})throw ${impureOnConstant}(${name});`;
      if (writes) ownSlot(e, slot as Slot, ARRAY);
      const index = e.save(e.js`0`);
      e.emit`try{for(;${index}<${value.code}.length;${index}++){`;
      if (e.unit.mode === "abortable") e.emit`${e.checkpoint(1, at, true)}`;
      e.scoped(() => {
        const found = fresh(arrayItem(e, value, e.js`${index}+${value.code}.head`, item), item);
        const self = localSlot(e, e.save(coerce(e, found, changed)), changed);
        const receiver = { value: self.read(), slot: writes ? self : undefined, constant: false, watched };
        const call = (): unknown =>
          emitDirectCall(
            e,
            callee,
            callee.params.map(() => fresh(index, T.INT)),
            at,
            { receiver, pointer: pointer.code },
          );
        e.finishing(
          call,
          writes && watched === true,
          () => writes && e.emit`${value.code}.put(R,${index},${boxed(e, self.read())});`,
        );
      });
      e.emit`}}catch(x){throw ${crossing}(x,${name})}`;
      return unit(e);
    },
  };
}
