import { ANY, may, NEVER } from "../analysis/types.js";
import { Jump as JumpSignal } from "../runtime/fault.js";
import { thrown } from "../runtime/faults.js";
import { caughtValue, intercept, rethrown } from "../runtime/unwind.js";
import { UNIT } from "../runtime/values/kinds.js";
import type { Jump, Try } from "../syntax/tree.js";
import { emitStatements, inBlock } from "./blocks.js";
import { emitInto } from "./branches.js";
import type { Code } from "./code.js";
import { type Emitter, Merge, type TryContext } from "./emitter.js";
import { boxed, fresh, never, type Operand, owned, unit } from "./operand.js";
import { bindingOf, declareVariable, emitVariable } from "./variables.js";

/** The `try` whose body is being emitted. */
function catcherOf(e: Emitter): TryContext | undefined {
  let { trying } = e;
  while (trying && !trying.label) trying = trying.outer;
  return trying;
}

/** Whether `raise` needs no exception here. */
export function raisesCheaply(e: Emitter): boolean {
  const { convention, fn } = e.instance;
  return (
    catcherOf(e) !== undefined ||
    (convention === "direct" && fn.node.form === "named" && e.names.forms.has("try"))
  );
}

/**
 * Raises a fault that has its place. A JavaScript exception takes microseconds, so where it can this
 * jumps to the `catch` block, or returns to a caller that will look at `R.thrown`.
 */
export function raise(e: Emitter, fault: Code): void {
  const trying = catcherOf(e);
  if (trying) e.emit`${trying.fault}=${fault};break ${trying.label};`;
  else if (raisesCheaply(e)) {
    e.throws = true;
    e.emit`z=${fault};break ${e.exit};`;
  } else e.emit`throw ${fault};`;
}

/** Leaves a loop or the function with a value. */
export function leaveWith(e: Emitter, to: Exclude<Jump["to"], "throw">, value: Operand): void {
  const { loop } = e;
  if (to === "return" ? e.instance.fn.isFragment : !loop) {
    e.emit`throw new ${JumpSignal}(${to},${boxed(e, owned(e, value))});`;
  } else if (to === "return" || !loop) {
    e.result.add(value);
    e.emit`break ${e.exit};`;
  } else {
    loop.jumps = true;
    if (to === "break") loop.result?.add(value);
    e.emit`break ${to === "break" ? loop.exit : loop.next};`;
  }
}

export function emitJump(e: Emitter, { to, value: node, at }: Jump): Operand {
  const isLast = to === "return" && node?.kind === "variable";
  const value = isLast ? emitVariable(e, node, true) : node ? e.value(node) : unit(e);
  if (value.type === NEVER) return value;
  if (to !== "throw") leaveWith(e, to, value);
  else {
    const { js, source, trying } = e;
    const fault = js`${thrown}(${boxed(e, owned(e, value))}).place(${source},${at})`;
    const again = trying && !trying.label && may(value.type, UNIT);
    raise(e, again ? js`${rethrown}(${fault},${trying.fault})` : fault);
  }
  return never(e);
}

/**
 *     try { a } catch (e) { b }
 *
 *     t = undefined; L1: try { a } catch (x) { t = intercept(x) } if (t !== undefined) { e = caughtValue(t); b }
 */
export function emitTry(e: Emitter, { body, caught, handler }: Try, used: boolean): Operand {
  const result = used ? new Merge(e) : undefined;
  const outer = e.trying;
  const fault = e.save(e.js`void 0`);
  const label = e.label();
  e.clearLater(fault);
  e.size = Math.max(e.size, 0);
  e.emit`${label}:try{`;
  e.trying = { fault, label, outer };
  emitInto(e, result, body);
  e.trying = { fault, label: undefined, outer };
  e.emit`}catch(x){${fault}=${intercept}(x,${e.source},p);R.top=n}if(${fault}!==void 0){`;
  e.sweep();
  const emitHandler = (): void => {
    const pin = e.pin(e.js`${fault}.value`);
    const { bulk } = e;
    if (caught && (e.instance.byName || bindingOf(e, caught).used))
      declareVariable(e, caught, fresh(e.js`${caughtValue}(R,${fault})`, ANY));
    emitStatements(e, handler.body, false);
    pin.settle(e.bulk !== bulk);
    e.growth++;
  };
  inBlock(e, handler.body, emitHandler);
  e.trying = outer;
  result?.add(unit(e));
  e.emit`}`;
  return result?.finish() ?? unit(e);
}
