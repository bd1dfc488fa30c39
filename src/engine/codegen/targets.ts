import { hasTarget, must, NEVER, same, type Target, type Type } from "../analysis/types.js";
import { POINTER } from "../runtime/values/kinds.js";
import type { Offset } from "../syntax/source.js";
import type { CompiledFunction } from "./compiled.js";
import type { Emitter } from "./emitter.js";
import type { Instance } from "./instance.js";
import type { Operand } from "./operand.js";
import type { Receiver } from "./receiver.js";
import { emitDirectCall } from "./script-calls.js";
import type { Root } from "./variables.js";

/*
 * A pointer's type says where it was made, so that a call through it can be a direct one:
 *
 *     let half = |x| x / 2.0; half.call(y)      t = f1(R, d + 1, half, y)
 *
 * What a closure stores in the variables that it captures is allowed for where it is written, for any arguments.
 */

export interface ClosureTarget extends Target {
  readonly fn: CompiledFunction;
  readonly captures: readonly Type[];
}

/** `Fn("name")` */
interface NamedTarget extends Target {
  readonly origin: readonly CompiledFunction[];
}

export function closureTarget(
  e: Emitter,
  fn: CompiledFunction,
  roots: readonly (Root | undefined)[],
  captures: Type[],
): Target | undefined {
  const { instance } = e;
  // One that may come to capture itself would need a new version at every pass.
  const mayCycle = roots.some((root) => root?.key && instance.written.has(root.key) && hasTarget(root.type));
  if (mayCycle || instance.byName || fn.needsNames(e.settings)) return undefined;
  const last = instance.closures.get(fn);
  if (last?.captures.every((type, i) => same(type, captures[i]))) return last;
  const target = { origin: last?.origin ?? {}, version: (last?.version ?? 0) + 1, fn, captures };
  instance.closures.set(fn, target);
  return target;
}

export function namedTarget(e: Emitter, { known }: Operand): Target | undefined {
  const origin = typeof known?.value === "string" ? e.instance.fn.context.functions.named(known.value) : [];
  return origin.length > 0 && !e.open ? { origin, version: 0 } : undefined;
}

/** The closure that every value of a type is, if there is one. */
export function closureOf(type: Type): ClosureTarget | undefined {
  const { target } = type;
  return target && must(type, POINTER) && "fn" in target ? (target as ClosureTarget) : undefined;
}

/** The instance that a call through a pointer of `type` reaches, if that is known. */
export function targetOf(e: Emitter, type: Type, params: readonly Type[], self?: Type): Instance | undefined {
  if (!type.target || !must(type, POINTER) || self === NEVER) return undefined;
  const closure = closureOf(type);
  const fn = (closure ? [closure.fn] : (type.target as NamedTarget).origin).find(
    ({ node }) => node.params.length === params.length && node.thisType === undefined,
  );
  return fn && e.unit.instance(e.instance, fn, "direct", { params, self, captures: closure?.captures ?? [] });
}

export function emitTargetCall(
  e: Emitter,
  callee: Instance,
  pointer: Operand,
  args: readonly Operand[],
  at: Offset,
  receiver?: Receiver,
): Operand {
  const isClosure = callee.fn.node.form === "closure";
  // It may read a variable that a call in progress has locked.
  if (callee.captures.length > 0) e.callsOut++;
  return emitDirectCall(e, callee, args, at, {
    receiver,
    pointer: isClosure ? pointer.code : undefined,
    levels: 1,
  });
}
