import { may, must, type Type, UNIT } from "../analysis/types.js";
import { CallSite, callFunction, callMethod, invoke, pass } from "../runtime/dispatch.js";
import { Fault } from "../runtime/fault.js";
import { mayPromise, type Native, type Param } from "../runtime/native.js";
import { assignWith, callBinary, callUnary } from "../runtime/quick-calls.js";
import { share } from "../runtime/values/container.js";
import * as K from "../runtime/values/kinds.js";
import { Char } from "../runtime/values/scalars.js";
import { charText, toStr } from "../runtime/values/text.js";
import type { Value } from "../runtime/values/value.js";
import type { Offset } from "../syntax/source.js";
import type { Code } from "./code.js";
import type { Branch, Emitter } from "./emitter.js";
import {
  boxed,
  coerce,
  constant,
  fresh,
  narrow,
  type Operand,
  owned,
  test,
  unboxed,
  unit,
} from "./operand.js";
import { type Choice, type Plan, planCall, replaces } from "./overloads.js";
import { ownSlot, type Receiver, temporaryReceiver, withCell } from "./receiver.js";
import { refuseForeseen } from "./refusals.js";
import type { Slot } from "./variables.js";

function passed(e: Emitter, param: Param, arg: Operand): Code {
  const { form, kept } = param;
  const { type, code } = arg;
  if (form === "value") return boxed(e, kept ? owned(e, arg) : arg);
  if (form === "char" || must(type, K.INT) || must(type, K.FLOAT) || must(type, K.SHORT)) return code;
  if (type.kinds === K.CHAR) {
    const known = arg.known?.value;
    return known instanceof Char ? e.js`${String.fromCodePoint(known.code)}` : e.js`${charText}(${code})`;
  }
  const general = e.js`${pass}(R,${param},${boxed(e, arg)})`;
  const quick = form === "string" ? K.SHORT : K.INT;
  return may(type, quick) ? e.js`(${test(e, arg, quick)}?${code}:${general})` : general;
}

/** What a native function or an intrinsic returned, as its type is held. */
function received(e: Emitter, { native, intrinsic, result }: Choice, code: Code): Operand {
  const { form } = native.result;
  if (intrinsic || form === "float" || form === "char") return fresh(code, result);
  return fresh(form === "string" ? e.js`${toStr}(R,${code})` : unboxed(e, code, result), result);
}

interface NativeCall {
  readonly plan: Plan;
  readonly at: Offset;
  readonly args: readonly Operand[];
  readonly receiver: Receiver | undefined;
  /** Takes the value of the call. */
  deliver(value: Operand): void;
}

function siteOf(e: Emitter, { plan, at }: NativeCall): CallSite {
  return new CallSite(plan.name, plan.overloads, e.source, at, plan.distant);
}

function emitChoice(
  e: Emitter,
  call: NativeCall,
  choice: Choice,
  given: readonly Operand[],
  scratch: Code,
): void {
  const { js } = e;
  const { native, intrinsic } = choice;
  const slot = call.receiver?.slot as Slot;
  // An argument may be the receiver itself, so it is marked before the receiver decides whether to copy.
  const args = given.map((arg, i) => (native.params[i].kept ? owned(e, arg) : arg));
  if (!intrinsic || intrinsic.fails || native.effect !== "reads") e.at(call.at);
  if (native.effect === "changes") ownSlot(e, slot, choice.kinds[0]);
  if (native.callsBack || native.waits) e.emit`R.depth=d;R.origin=${siteOf(e, call)};`;
  const finish = (code: Code): void => {
    const mayWait = mayPromise(native);
    if (mayWait) e.emit`${scratch}=${code};`;
    if (mayWait) e.wait(scratch);
    const value = received(e, choice, mayWait ? scratch : code);
    const replaced = replaces(native, call.plan);
    if (replaced) e.emit`${slot.write(value)}`;
    call.deliver(replaced ? unit(e) : value);
  };
  const codes = intrinsic ? [] : args.map((arg, i) => passed(e, native.params[i], arg));
  if (!intrinsic) refuseForeseen(e, native, call.at, codes, scratch);
  const callWith = (all: readonly Code[]): void => finish(js`${native.fn}(${[js`R`, ...all]})`);
  if (intrinsic) finish(intrinsic.code(e, args, scratch));
  else if (native.effect !== "assigns" && native.effect !== "lends") callWith(codes);
  else
    withCell(e, call.receiver ?? { value: args[0], constant: true }, (cell) =>
      callWith([cell, ...codes.slice(1)]),
    );
}

/** The branches of a call that need no look-up at run time. */
export function choiceBranches(e: Emitter, call: NativeCall): Branch[] {
  const constant = call.receiver?.constant ?? false;
  const scratch = e.local();
  return call.plan.choices.flatMap((choice) => {
    const refusable = constant !== false && !choice.native.pure;
    if (refusable && constant === true) return [];
    const args = call.args.map((arg, i) => narrow(e, arg, choice.kinds[i]));
    const tests = [
      ...call.args.flatMap((arg, i) => test(e, arg, choice.kinds[i])),
      ...(refusable ? [e.js`!${constant}`] : []),
      ...(choice.intrinsic?.when?.(e, args, scratch) ?? []),
    ];
    return { tests, emit: () => emitChoice(e, call, choice, args, scratch) };
  });
}

/** The call for whatever types the choices leave, which finds its function at run time. */
function emitDispatch(e: Emitter, call: NativeCall): void {
  const { js } = e;
  const { plan, receiver } = call;
  const site = siteOf(e, call);
  const waits = plan.distant || plan.candidates.some(mayPromise);
  const codes = call.args.map((arg) => boxed(e, arg));
  const result = (code: Code, type: Type): Operand =>
    fresh(unboxed(e, waits ? e.awaited(code) : code, type), type);
  const refusable = plan.style === "method" && (plan.distant || plan.candidates.some(({ pure }) => !pure));
  e.at(call.at);
  if (receiver?.slot && plan.style === "assignment") {
    e.emit`${receiver.slot.write(result(js`${assignWith}(R,d,${site},${codes})`, receiver.slot.type))}`;
  } else if (receiver && (plan.writes || refusable)) {
    const dispatcher = plan.style === "method" ? callMethod : callFunction;
    withCell(e, receiver, (cell) =>
      call.deliver(
        result(js`${dispatcher}(R,d,${site},[${codes.with(0, js`${cell}.v`)}],${cell})`, plan.result),
      ),
    );
  } else if (codes.length === 1 || codes.length === 2) {
    call.deliver(
      result(js`${codes.length === 1 ? callUnary : callBinary}(R,d,${site},${codes})`, plan.result),
    );
  } else call.deliver(result(js`${callFunction}(R,d,${site},[${codes}])`, plan.result));
}

/** Notes what the functions that a plan may call can do. */
export function noteEffects(e: Emitter, { candidates, distant, result }: Plan): void {
  const grows = ({ effect, result: { kinds } }: Native): boolean =>
    effect !== "reads" || (kinds & K.BULKY) !== 0;
  if (distant || candidates.some(({ callsBack }) => callsBack)) e.runsAnything();
  else if (may(result, K.BULKY) || candidates.some(grows)) e.allocates();
}

/**
 * Calls a native function: inline or directly for the likely types, each behind the tests that inference
 * could not decide, and through a `CallSite` for the rest.
 *
 *     a + b      if (typeof a === "number" && typeof b === "number" && ((t = a + b) | 0) === t) r = t;
 *                else r = callBinary(R, d, site, a, b);
 */
export function emitPlan(
  e: Emitter,
  plan: Plan,
  at: Offset,
  rest: readonly Operand[],
  receiver?: Receiver,
): Operand {
  const type: Type = plan.result;
  const result = e.local();
  const args = receiver ? [narrow(e, receiver.value, plan.first.kinds), ...rest] : rest;
  const deliver = (value: Operand): void => {
    if (type !== UNIT) e.emit`${result}=${coerce(e, value, type)};`;
    else if (!value.known) e.emit`${value.code};`;
  };
  const call = { plan, at, args, receiver, deliver };
  e.scoped(() => e.choose([...choiceBranches(e, call), { tests: [], emit: () => emitDispatch(e, call) }]));
  noteEffects(e, plan);
  if (type === UNIT) return unit(e);
  if (may(type, K.BULKY)) e.clearLater(result);
  e.checkSizes(fresh(result, type), at);
  return { ...fresh(result, type), bounds: plan.bounds };
}

/** With full optimisation, a host's pure function of constants runs once, now. One that fails runs later. */
function folded(e: Emitter, plan: Plan, args: readonly Operand[], key: object): Operand | undefined {
  const [native] = plan.candidates;
  if (e.settings.optimization !== "full" || !plan.complete || !native.foldable) return undefined;
  if (!args.every(({ known }) => known)) return undefined;
  return e.unit.once(key, () => {
    try {
      return constant(
        e,
        share(
          invoke(
            e.unit.run,
            native,
            args.map(({ known }) => known?.value),
          ) as Value,
        ),
      );
    } catch (error) {
      if (error instanceof Fault && !error.fatal) return undefined;
      throw error;
    }
  });
}

export interface FunctionCall {
  readonly name: string;
  readonly at: Offset;
  readonly args: readonly Operand[];
}

/** `name(…args)`, where the first argument is no variable. `node` identifies the call, if it may be folded. */
export function callNative(e: Emitter, { name, at, args }: FunctionCall, node?: object): Operand {
  const plan = planCall(e, name, args, "function");
  if (!plan.writes) return (node && folded(e, plan, args, node)) ?? emitPlan(e, plan, at, args);
  const pin = e.pin();
  const { deep } = e;
  const result = emitPlan(e, plan, at, args.slice(1), temporaryReceiver(e, args[0], plan.after, pin));
  pin.settle(e.deep !== deep);
  return result;
}
