import { internalised } from "../analysis/literals.js";
import * as T from "../analysis/types.js";
import { isPointer } from "../runtime/calls.js";
import { methodOf, PropertySite } from "../runtime/properties.js";
import * as K from "../runtime/values/kinds.js";
import { FnPtr } from "../runtime/values/pointer.js";
import { kindsNamed, typeName } from "../runtime/values/value.js";
import { type MethodStep, pointOf } from "../syntax/tree.js";
import { callbackLoop, narrowComparer } from "./callbacks.js";
import { type Code, named } from "./code.js";
import type { CompiledFunction } from "./compiled.js";
import { type Emitter, Merge } from "./emitter.js";
import { planForEach } from "./for-each.js";
import { callSeldom, callThrough, emitCurry } from "./keywords.js";
import { emitPlan } from "./natives.js";
import { boxed, fresh, narrow, type Operand, test } from "./operand.js";
import { planCall } from "./overloads.js";
import type { Receiver } from "./receiver.js";
import { calleeOf, emitDirectCall } from "./script-calls.js";
import { emitTargetCall, targetOf } from "./targets.js";

/** One thing that a method call may turn out to be. */
export interface MethodPlan {
  readonly writes: boolean;
  /** The receiver afterwards. */
  readonly after: T.Type;
  /** A native function may be what changes it. */
  readonly isNative?: boolean;
  emit(receiver: Receiver): Operand;
}

interface Alternative extends MethodPlan {
  /** Absent for the one that takes whatever is left. */
  tests?(receiver: Operand): Code[];
}

const reading = ({ value, constant }: Receiver): Receiver => ({ value, constant });

/** `map.f(x)` calls the function that the map holds as `f`, with the map as `this`. */
function heldFunction(
  e: Emitter,
  { name, at }: MethodStep,
  type: T.Type,
  args: readonly Operand[],
  rivalled: boolean,
): Alternative[] {
  const slot = type.shape?.slots.get(name);
  const held = type.fields ? (type.fields[slot ?? -1] ?? T.NEVER) : T.entryOf(type);
  if (!T.may(held, K.POINTER)) return [];
  // Were every `x.len()` taken to change `x`, no argument could be lent. So a function that hides another
  // may change its map only if the script spells out its key somewhere, or gets maps from elsewhere.
  const expected = !rivalled || e.names.keys.has(name) || e.open || e.instance.keeps;
  const writes = expected && !held.plain;
  const pointer = e.local();
  const site = new PropertySite(internalised(name), e.source, at);
  return [
    {
      writes,
      after: writes ? T.ANY : type,
      tests({ code }) {
        const general = e.js`(${pointer}=${methodOf}(${site},${code}))!==void 0`;
        if (rivalled) return [e.js`${code}?.shape!==${site}.lacking`, general];
        return [
          e.js`(${code}?.shape===${site}.shape&&(${pointer}=${code}[${site}.slotName]) instanceof ${FnPtr}||${general})`,
        ];
      },
      emit(receiver) {
        const operand = fresh(pointer, T.typeOf(K.POINTER));
        if (!expected) return callSeldom(e, operand, receiver.value, args, at);
        return callThrough(e, operand, args, at, writes ? receiver : reading(receiver));
      },
    },
  ];
}

/** The same, where it is known which function the map holds. */
function heldTarget(
  e: Emitter,
  { name, at }: MethodStep,
  type: T.Type,
  args: readonly Operand[],
): MethodPlan | undefined {
  const slot = type.shape?.slots.get(name);
  if (slot === undefined || !type.fields || !T.must(type, K.MAP)) return undefined;
  const held = type.fields[slot];
  const self = held.plain ? undefined : type;
  const callee = targetOf(
    e,
    held,
    args.map((arg) => arg.type),
    self,
  );
  if (!callee) return undefined;
  const writes = self !== undefined && callee.written.has("this");
  return {
    writes,
    after: writes ? callee.selfAfter : type,
    emit(receiver) {
      const pointer = fresh(e.save(e.js`${receiver.value.code}.${named("s", slot)}`), held);
      return emitTargetCall(e, callee, pointer, args, at, self && (writes ? receiver : reading(receiver)));
    },
  };
}

function scriptMethod(
  e: Emitter,
  fn: CompiledFunction,
  at: number,
  type: T.Type,
  args: readonly Operand[],
): MethodPlan {
  const callee = calleeOf(e, fn, args, type);
  const writes = callee.written.has("this");
  return {
    writes,
    after: writes ? callee.selfAfter : type,
    emit: (receiver) =>
      emitDirectCall(e, callee, args, at, { receiver: writes ? receiver : reading(receiver) }),
  };
}

/** `fn int.f() { … }` answers only for its type. */
function typedMethods(
  e: Emitter,
  { name, at }: MethodStep,
  type: T.Type,
  args: readonly Operand[],
): Alternative[] {
  return (e.instance.fn.context.functions.named(name) as CompiledFunction[]).flatMap((fn) => {
    const { thisType, params } = fn.node;
    if (thisType === undefined || params.length !== args.length) return [];
    const kinds = kindsNamed(e.settings, thisType);
    const byName = T.may(type, K.HOST | K.TAGGED);
    if (!byName && !T.may(type, kinds)) return [];
    const tests = (value: Operand): Code[] =>
      byName ? [e.js`${typeName}(R,${boxed(e, value)})===${thisType}`] : test(e, value, kinds);
    return { ...scriptMethod(e, fn, at, byName ? type : T.only(type, kinds), args), tests };
  });
}

/** `f.call(x)` calls `f`; anything else `.call(f, x)` is the `this` of `f`. */
function planPointerCall(
  e: Emitter,
  step: MethodStep,
  type: T.Type,
  args: readonly Operand[],
): Alternative[] {
  const [pointer, ...rest] = args;
  const calling: Alternative = {
    writes: false,
    after: type,
    emit: ({ value }) => callThrough(e, value, args, step.at),
  };
  if (!pointer || T.must(type, K.POINTER)) return [calling];
  const writes = T.may(pointer.type, K.POINTER) && !pointer.type.plain;
  const binding: Alternative = {
    writes,
    after: writes ? T.ANY : type,
    emit: (receiver) =>
      callThrough(e, pointer, rest, step.at, writes ? receiver : reading(receiver), pointOf(step.args[0])),
  };
  return T.may(type, K.POINTER)
    ? [{ ...calling, tests: ({ code }) => [e.js`${isPointer}(${code})`] }, binding]
    : [binding];
}

function alternativesOf(e: Emitter, step: MethodStep, type: T.Type, args: readonly Operand[]): Alternative[] {
  const { name, at } = step;
  if (name === "call") return planPointerCall(e, step, type, args);
  if (name === "curry")
    return [{ writes: false, after: type, emit: ({ value }) => emitCurry(e, value, args, at) }];
  const held = heldTarget(e, step, type, args);
  if (held) return [held];
  const typed = typedMethods(e, step, type, args);
  const fn = e.instance.fn.context.functions.find(name, args.length) as CompiledFunction | undefined;
  if (fn) return [...heldFunction(e, step, type, args, true), ...typed, scriptMethod(e, fn, at, type, args)];
  const visiting = typed.length === 0 && planForEach(e, step, type, args);
  if (visiting) return [visiting];
  const loop = typed.length === 0 && callbackLoop(e, step, type, args);
  const looping: Alternative[] = loop
    ? [
        {
          writes: false,
          after: type,
          tests: (value) => test(e, value, K.ARRAY),
          emit: ({ value }) => loop(value),
        },
      ]
    : [];
  if (loop && T.must(type, K.ARRAY)) return looping;
  if (typed.length === 0) narrowComparer(e, step, type, args);
  const plan = planCall(e, name, [{ type }, ...args], "method");
  const native: Alternative = {
    ...plan,
    isNative: plan.writes,
    emit: (receiver) => emitPlan(e, plan, at, args, plan.writes ? receiver : reading(receiver)),
  };
  return [
    ...looping,
    ...heldFunction(e, step, type, args, plan.candidates.length + typed.length > 0),
    ...typed,
    native,
  ];
}

/** Plans `receiver.name(…args)` for a receiver of `type`. */
export function planMethod(e: Emitter, step: MethodStep, type: T.Type, args: readonly Operand[]): MethodPlan {
  const alternatives = alternativesOf(e, step, type, args);
  return {
    writes: alternatives.some(({ writes }) => writes),
    after: alternatives.reduce((all, { after }) => T.join(all, after), type),
    isNative: alternatives.some(({ isNative }) => isNative),
    emit(given) {
      const receiver = { ...given, value: narrow(e, given.value, type.kinds) };
      if (alternatives.length === 1) return alternatives[0].emit(receiver);
      const result = new Merge(e);
      e.choose(
        alternatives.map(({ tests, emit }) => ({
          tests: tests?.(receiver.value) ?? [],
          emit: () => e.scoped(() => result.add(emit(receiver))),
        })),
      );
      return result.finish();
    },
  };
}
