import { may, NEVER, only } from "../analysis/types.js";
import { refuseRace } from "../runtime/calls.js";
import { LOCKED, UNREADABLE } from "../runtime/values/cell.js";
import * as K from "../runtime/values/kinds.js";
import type { Offset } from "../syntax/source.js";
import type { Chain, MethodStep, Node, Step } from "../syntax/tree.js";
import type { Access } from "./access.js";
import { unitTest } from "./branches.js";
import { emitForReading } from "./constructors.js";
import { type Emitter, Merge } from "./emitter.js";
import { isShared } from "./keywords.js";
import { planMethod } from "./methods.js";
import { never, type Operand, unit } from "./operand.js";
import { isInert, Waiting, withOperands } from "./operands.js";
import { changePath, type Path, readPath, typeAlong } from "./paths.js";
import { bindingOf, Root, rootOf, type Slot } from "./variables.js";

/** The indexes and the arguments of a chain, which are all evaluated before it begins. */
export function indexesOf(steps: readonly Step[]): Node[] {
  return steps.flatMap((step) =>
    step.kind === "index" ? step.index : step.kind === "method" ? step.args : [],
  );
}

/** Pairs steps with their indexes, which it takes from the front of `keys`. */
export function accessesOf(
  steps: readonly Access["step"][],
  keys: Operand[],
  valueAt: Offset,
  endsChain = true,
): Access[] {
  return steps.map((step, i) => {
    // The reference gives an index that is not last the `?` of the index after it, and never its own.
    const next = steps[i + 1];
    const isOwn = step.kind === "property" || (endsChain && !next);
    const optional = isOwn ? step.optional : next?.kind === "index" && next.optional;
    return { step, key: step.kind === "index" ? keys.shift() : undefined, valueAt, optional };
  });
}

/** Calls a method on the end of a path. Only if it may change its receiver is the path owned first. */
function emitMethod(
  e: Emitter,
  path: Path,
  step: MethodStep,
  args: readonly Operand[],
  checkArguments: () => void,
): Operand {
  const { base } = path;
  if (step.name === "is_shared" && args.length === 0)
    return isShared(e, path.accesses.length === 0 ? base : readPath(e, path));
  const constant = base instanceof Root ? base.constant : base.constant === true;
  const type = only(typeAlong(e, path), step.optional ? ~K.UNIT : K.EVERY);
  const plan = type === NEVER ? undefined : planMethod(e, step, type, args);
  if (!plan?.writes) {
    const value = readPath(e, path);
    if (step.optional) path.skipIfUnit(value);
    checkArguments();
    return plan?.emit({ value, constant }) ?? never(e);
  }
  let result = never(e);
  const emit = (slot: Slot, watched: boolean): void => {
    if (step.optional) path.skipIfUnit(slot.read());
    checkArguments();
    result = plan.emit({ value: slot.read(), slot, constant, watched });
  };
  // A constant is worked on as a copy, in which any change is refused.
  const changed = constant === true && base instanceof Root ? { ...path, base: base.peek() } : path;
  changePath(e, changed, { kind: "method", after: plan.after, isNative: plan.isNative, emit }, step.at);
  return result;
}

function emitSteps(
  e: Emitter,
  start: Path["base"],
  steps: readonly Step[],
  operands: Operand[],
  skipIfUnit: Path["skipIfUnit"],
): Operand {
  const waiting = new Waiting(e);
  const racing = start instanceof Root && start.reachable;
  let base = start;
  let from = 0;
  for (const [i, step] of steps.entries()) {
    if (step.kind !== "method" || base.type === NEVER) continue;
    const accesses = accessesOf(steps.slice(from, i) as Access["step"][], operands, step.at, false);
    const args = operands.splice(0, step.args.length);
    const checkArguments = (): void => {
      for (const [n, { code, type }] of racing ? args.entries() : []) {
        if (may(type, K.POINTER)) e.emit`${refuseRace}(${code},${n + (from > 0 ? 2 : 1)},${step.name});`;
      }
    };
    base = emitMethod(
      e,
      { base: base instanceof Root ? base : waiting.hold(base), accesses, skipIfUnit },
      step,
      args,
      checkArguments,
    );
    from = i + 1;
  }
  const accesses = base.type === NEVER ? [] : accessesOf(steps.slice(from) as Access["step"][], operands, 0);
  const value = readPath(e, { base, accesses, skipIfUnit });
  waiting.release();
  return value;
}

/** A captured variable is locked from the first method called on it to the end of the chain. */
function locking(e: Emitter, root: Root, mayRace: boolean, emit: () => Operand): Operand {
  const lock = e.reserve();
  const { callsOut } = e;
  const value = emit();
  if (mayRace || e.callsOut !== callsOut) {
    lock(e.js`${root.code}.flags|=${LOCKED};try{`);
    e.emit`}finally{${root.code}.flags&=${~LOCKED}}`;
  }
  return value;
}

/** `a.b[i].f(x)?.c` */
export function emitChain(e: Emitter, node: Chain): Operand {
  const { root, steps } = node;
  const calls = steps.some(({ kind }) => kind === "method");
  const emitAll = (operands: Operand[]): Operand => {
    const base = root.kind === "variable" || root.kind === "this" ? rootOf(e, root) : emitForReading(e, root);
    if (base instanceof Root) base.check(UNREADABLE, root.at);
    const isSettled = (index: Node): boolean => index.kind !== "variable" || !bindingOf(e, index).captured;
    if (
      base instanceof Root &&
      !base.isCell &&
      !base.kept &&
      e.names.lastReads.has(node) &&
      indexesOf(steps).every(isSettled)
    ) {
      return readPath(
        e,
        { base, accesses: accessesOf(steps as Access["step"][], operands, 0), skipIfUnit() {} },
        true,
      );
    }
    const result = steps.some(({ optional }) => optional) ? new Merge(e) : undefined;
    const done = result && e.label();
    const skipIfUnit = (value: Operand): void => {
      if (!may(value.type, K.UNIT)) return;
      e.emit`if(${unitTest(e, value)}){`;
      result?.add(unit(e));
      e.emit`break ${done}}`;
    };
    const mayRace = operands.some(({ type }) => may(type, K.POINTER));
    const emit = (): Operand => emitSteps(e, base, steps, operands, skipIfUnit);
    if (result) e.emit`${done}:{`;
    const value = calls && base instanceof Root && base.reachable ? locking(e, base, mayRace, emit) : emit();
    if (!result) return value;
    result.add(value);
    e.emit`}`;
    return result.finish();
  };
  return withOperands(e, indexesOf(steps), emitAll, isInert(root) && !calls);
}
