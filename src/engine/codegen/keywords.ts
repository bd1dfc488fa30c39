import { ANY, BOOL, must, NEVER, pointerOf, typeOf } from "../analysis/types.js";
import { asPointer, callPointer, curry, pointerTo } from "../runtime/calls.js";
import { display } from "../runtime/format.js";
import { evaluate, isDefinedFunction, isDefinedVariable } from "../runtime/names.js";
import type { Run } from "../runtime/run.js";
import { CAPTURED, Cell, CONSTANT, NO_CELL } from "../runtime/values/cell.js";
import * as K from "../runtime/values/kinds.js";
import { flat } from "../runtime/values/text.js";
import type { Value } from "../runtime/values/value.js";
import type { Offset } from "../syntax/source.js";
import { type Call, startOf } from "../syntax/tree.js";
import type { Code } from "./code.js";
import type { Emitter } from "./emitter.js";
import { callNative } from "./natives.js";
import { boxed, constant, fresh, type Operand, owned, test, unit } from "./operand.js";
import { Waiting, withOperands } from "./operands.js";
import { type Receiver, withCell } from "./receiver.js";
import { emitTargetCall, namedTarget, targetOf } from "./targets.js";
import { Root } from "./variables.js";

const POINTER = typeOf(K.POINTER);

function pointerCode(e: Emitter, pointer: Operand, at: Offset): Code {
  if (must(pointer.type, K.POINTER)) return pointer.code;
  const general = e.js`(p=${at},${asPointer}(R,${boxed(e, pointer)}))`;
  return e.save(e.js`${test(e, pointer, K.POINTER)}?${pointer.code}:${general}`);
}

/** `call(f, …)` and `curry(f, …)` refuse anything but a pointer before they evaluate the rest. */
export function emitPointerKeyword(e: Emitter, { name, args: [first, ...rest], at }: Call): Operand {
  const value = e.value(first);
  if (value.type === NEVER) return value;
  const waiting = new Waiting(e);
  const pointer = waiting.hold({
    ...value,
    code: pointerCode(e, value, startOf(first)),
    type: must(value.type, K.POINTER) ? value.type : POINTER,
    known: undefined,
  });
  const result = withOperands(e, rest, (args) =>
    (name === "call" ? callThrough : emitCurry)(e, pointer, args, at),
  );
  waiting.release();
  return result;
}

/** Calls through a function pointer: a closure directly, so that V8 can inline it here. */
export function callThrough(
  e: Emitter,
  pointer: Operand,
  args: readonly Operand[],
  at: Offset,
  receiver?: Receiver,
  pointerAt = at,
): Operand {
  const { js } = e;
  const callee = receiver
    ? undefined
    : targetOf(
        e,
        pointer.type,
        args.map(({ type }) => type),
      );
  if (callee) return emitTargetCall(e, callee, pointer, args, at);
  const f = pointerCode(e, pointer, pointerAt);
  const codes = args.map((arg) => boxed(e, arg));
  const result = e.local();
  const call = (self: Code): void => {
    const general = js`${callPointer}(R,d,${f},${self},[${codes}])`;
    const direct = js`${f}.arity===${args.length}&&${f}.environment===R.environment?${f}.entry(${[js`R,d+1`, f, self, ...codes]}):`;
    // A closure from an earlier run may have been compiled for a run that cannot wait.
    e.emit`p=${at};${result}=${e.unit.mode === "sync" ? direct : []}${general};`;
    e.wait(result);
  };
  if (receiver) withCell(e, receiver, call);
  else call(js`${NO_CELL}`);
  e.runsAnything();
  e.clearLater(result);
  e.checkSizes(fresh(result, ANY), at);
  return fresh(result, ANY);
}

/** Calls through a pointer in as little code as can be, with a `this` that it may not change. */
export function callSeldom(
  e: Emitter,
  pointer: Operand,
  self: Operand,
  args: readonly Operand[],
  at: Offset,
): Operand {
  e.at(at);
  const call = e.js`${callPointer}(R,d,${pointer.code},new ${Cell}(${self.code},${CONSTANT}),[${args.map((arg) => boxed(e, arg))}])`;
  const result = e.save(e.awaited(call));
  e.runsAnything();
  return fresh(result, ANY);
}

export function emitCurry(e: Emitter, pointer: Operand, args: readonly Operand[], at: Offset): Operand {
  const f = pointerCode(e, pointer, at);
  const codes = args.map((arg) => boxed(e, owned(e, arg)));
  e.allocates();
  return fresh(e.save(e.js`(p=${at},${curry}(R,${f},[${codes}]))`), POINTER);
}

export function isShared(e: Emitter, subject: Root | Operand): Operand {
  if (!(subject instanceof Root && subject.reachable)) return constant(e, false);
  return fresh(e.save(e.js`(${subject.code}.flags&${CAPTURED})!==0`), BOOL);
}

function output(run: Run, name: "print" | "debug", value: Value): void {
  run.settings[name](run, flat(run, display(run, value)));
}

/** A call to one of the functions whose names are keywords, or nothing if it is not one that they answer. */
export function emitKeywordCall(e: Emitter, node: Call, args: readonly Operand[]): Operand | undefined {
  const { js, source } = e;
  const { name, at } = node;
  const [first, ...rest] = args;
  const firstAt = first && startOf(node.args[0]);
  if (name === "print" || name === "debug") {
    const text = callNative(e, { name, at, args });
    e.emit`p=${at};R.origin=${{ source, at }};${output}(R,${name},${boxed(e, text)});`;
    return unit(e);
  }
  if (!first) return undefined;
  const codes = args.map((arg) => boxed(e, arg));
  if (name === "is_def_fn" && (args.length === 2 || args.length === 3)) {
    return fresh(e.save(js`(p=${at},${isDefinedFunction}(R,[${codes}]))`), BOOL);
  }
  if (rest.length > 0) return undefined;
  if (name === "Fn")
    return fresh(
      e.save(js`(p=${firstAt},${pointerTo}(R,${codes}))`),
      pointerOf(false, namedTarget(e, first)),
    );
  if (name === "is_def_var")
    return fresh(e.save(js`(p=${firstAt},${isDefinedVariable}(R,V,${codes}))`), BOOL);
  if (name === "is_shared") return constant(e, false);
  if (name !== "eval") return undefined;
  const result = e.save(js`(p=${firstAt},${evaluate}(R,d,V,${codes},${source},${firstAt}))`);
  e.wait(result);
  e.runsAnything();
  return fresh(result, ANY);
}
