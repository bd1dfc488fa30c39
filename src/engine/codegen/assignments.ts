import { NEVER } from "../analysis/types.js";
import { constantChanged, impureOnConstant } from "../runtime/faults.js";
import { UNWRITABLE } from "../runtime/values/cell.js";
import { untag } from "../runtime/values/container.js";
import { RMap } from "../runtime/values/map.js";
import type { Assign, IndexStep, PropertyStep, This, Variable } from "../syntax/tree.js";
import { unitTest } from "./branches.js";
import { accessesOf, indexesOf } from "./chains.js";
import { joined } from "./code.js";
import type { Emitter } from "./emitter.js";
import { emitPlan } from "./natives.js";
import { boxed, never, type Operand, unit } from "./operand.js";
import { withOperands } from "./operands.js";
import { planCall } from "./overloads.js";
import { type Change, changePath, type Path, typeAlong } from "./paths.js";
import { rootOf } from "./variables.js";

function changeOf(e: Emitter, { operator, at }: Assign, path: Path, value: Operand): Change {
  if (!operator) return { kind: "assign", value };
  const plan = planCall(e, operator, [{ type: typeAlong(e, path) }, value], "assignment");
  return {
    kind: "operator",
    value,
    after: plan.after,
    emit: (slot) => emitPlan(e, plan, at, [value], { value: slot.read(), slot, constant: false }),
  };
}

/** `a[i].x += v`, which evaluates `v`, then `i`, and then finds `a`. */
export function emitAssign(e: Emitter, node: Assign): Operand {
  const { target } = node;
  const start = target.kind === "chain" ? target.root : target;
  const steps = (target.kind === "chain" ? target.steps : []) as readonly (IndexStep | PropertyStep)[];
  const emitStore = ([value, ...keys]: Operand[]): Operand => {
    const root =
      start.kind === "moduleVariable" ? e.value(start) && undefined : rootOf(e, start as Variable | This);
    const [step] = steps;
    // A property that is not a map's is set by a function, and it is that which a constant refuses.
    if (
      root &&
      steps.length === 1 &&
      step.kind === "property" &&
      root.constant !== false &&
      e.settings.library.named(`set$${step.name}`).length > 0
    ) {
      const tests = [e.js`${root.constant}`, e.js`!(${untag}(${boxed(e, root.peek())}) instanceof ${RMap})`];
      e.emit`if(${joined(tests, "&&")}){p=${step.at};throw ${impureOnConstant}(${`set$${step.name}`})}`;
    }
    if (!root || root.constant === true) {
      e.emit`p=${start.kind === "moduleVariable" ? start.nameAt : start.at};throw ${constantChanged}(${(start as Variable).name});`;
      return never(e);
    }
    root.check(UNWRITABLE, start.at);
    if (root.type === NEVER) return never(e);
    const accesses = accessesOf(steps, keys, node.at);
    const done = accesses.some(({ optional }) => optional) ? e.label() : undefined;
    const path: Path = {
      base: root,
      accesses,
      skipIfUnit: (part) => e.emit`if(${unitTest(e, part)})break ${done};`,
    };
    if (done) e.emit`${done}:{`;
    changePath(e, path, changeOf(e, node, path, value), node.at);
    if (done) e.emit`}`;
    return unit(e);
  };
  return withOperands(e, [node.value, ...indexesOf(steps)], emitStore, true);
}
