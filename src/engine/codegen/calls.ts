import { ANY, NEVER } from "../analysis/types.js";
import { CallSite, callFunction } from "../runtime/dispatch.js";
import { callQualified, moduleVariable, PathSite } from "../runtime/modules.js";
import { callInScope, callPointerInScope } from "../runtime/names.js";
import { UNREADABLE } from "../runtime/values/cell.js";
import { isConstantForm } from "../syntax/statements.js";
import { KEYWORD_FUNCTIONS } from "../syntax/tokens.js";
import type { Call, ModuleVariable } from "../syntax/tree.js";
import type { Code } from "./code.js";
import type { CompiledFunction } from "./compiled.js";
import { emitConstant } from "./constructors.js";
import type { Emitter } from "./emitter.js";
import { numberType } from "./global-types.js";
import { emitKeywordCall, emitPointerKeyword, isShared } from "./keywords.js";
import { callNative, emitPlan } from "./natives.js";
import { boxed, fresh, never, type Operand, unboxed } from "./operand.js";
import { Waiting, withOperands } from "./operands.js";
import { planCall } from "./overloads.js";
import { withCell } from "./receiver.js";
import { calleeOf, emitDirectCall } from "./script-calls.js";
import { type Root, readRoot, rootOf } from "./variables.js";

/** `a::b::name`. A constant of `global::` is found by its position, and one of literals is built in. */
export function emitModuleVariable(e: Emitter, { path, name, at, nameAt }: ModuleVariable): Operand {
  const { js, names } = e;
  const general = js`(p=${at},${moduleVariable}(R,${new PathSite(path, name, e.source, at, nameAt)}))`;
  const global =
    path.length === 1 && path[0] === "global" && !names.forms.has("import") && names.globals.get(name);
  if (!global) return { ...fresh(e.save(general), ANY), constant: true };
  const declared = js`R.environment.declarer===${names.globals}&&R.environment.declared.length>${global.index}`;
  const { value } = global.node;
  if (e.open || !value || !isConstantForm(value) || e.settings.optimization === "none") {
    const type = value && e.settings.optimization !== "none" ? numberType(e, value) : ANY;
    const found = js`(${declared}?R.environment.declared[${global.index}]:${general})`;
    return { ...fresh(e.save(unboxed(e, found, type)), type), constant: true };
  }
  e.emit`if(!(${declared}))${general};`;
  return { ...emitConstant(e, value), constant: true };
}

/** Emits a call through the runtime that may run anything. `place` is a variable that it may change. */
function emitOpenCall(e: Emitter, node: Call, callee: Code, args: readonly Operand[], place?: Root): Operand {
  const result = e.local();
  const call = (cell?: Code): void => {
    const codes = args.map((arg, i) => (cell && i === 0 ? e.js`${cell}.v` : boxed(e, arg)));
    e.emit`p=${node.at};${result}=${callee},[${codes}]${cell ? e.js`,${cell}` : []});`;
    e.wait(result);
  };
  place?.change(ANY);
  if (!place || place.isCell) call(place && (place.slot().cell ?? place.code));
  else withCell(e, { value: args[0], slot: place.slot(), constant: false, watched: e.watched }, call);
  e.runsAnything();
  e.clearLater(result);
  for (const value of [fresh(result, ANY), ...(place ? [place.slot().read()] : [])])
    e.checkSizes(value, node.at);
  return fresh(result, ANY);
}

/** A native function may change its first argument if that is a variable. */
function emitNativeCall(e: Emitter, node: Call, args: readonly Operand[], place: Root | undefined): Operand {
  const { name, at } = node;
  const plan = place && planCall(e, name, args, "function");
  if (!place || !plan?.writes) return callNative(e, { name, at, args }, node);
  if (place.isCell) {
    const site = new CallSite(name, plan.overloads, e.source, at, plan.distant);
    return emitOpenCall(e, node, e.js`${callFunction}(R,d,${site}`, args, place);
  }
  place.change(plan.after);
  const slot = place.slot();
  const result = emitPlan(e, plan, at, args.slice(1), {
    value: slot.read(),
    slot,
    constant: false,
    watched: e.watched,
  });
  e.checkSizes(slot.read(), at);
  return result;
}

function emitWithArguments(e: Emitter, node: Call, args: readonly Operand[], place?: Root): Operand {
  const { js } = e;
  const { name, path, at } = node;
  if (path.length > 0) {
    const site = new PathSite(path, name, e.source, node.pathAt, at);
    const natives = e.open || mayChangeFirst(e, node);
    return emitOpenCall(e, node, js`${callQualified}(R,d,${site}`, args, natives ? place : undefined);
  }
  if (node.inCallerScope && name === "call" && args.length > 0)
    return emitOpenCall(e, node, js`${callPointerInScope}(R,d,V`, args);
  const keyword = KEYWORD_FUNCTIONS.has(name) && emitKeywordCall(e, node, args);
  if (keyword) return keyword;
  const fn = e.instance.fn.context.functions.find(name, args.length) as CompiledFunction | undefined;
  if (!fn) return emitNativeCall(e, node, args, place);
  if (node.inCallerScope) return emitOpenCall(e, node, js`${callInScope}(R,d,V,${name}`, args);
  return emitDirectCall(e, calleeOf(e, fn, args), args, at);
}

/** Whether a function of a static module by this name changes its first argument. */
function mayChangeFirst(e: Emitter, { name, path }: Call): boolean {
  const modules = [...(e.settings.library.staticModules.get(path[0])?.family() ?? [])];
  return modules.some(({ natives }) => natives.named(name).some(({ effect }) => effect !== "reads"));
}

/** `f(a, b)`. A variable as the first argument is read last. */
export function emitCall(e: Emitter, node: Call): Operand {
  const [first, ...rest] = node.args;
  const isVariable = first?.kind === "variable" || first?.kind === "this";
  if (isVariable && node.name === "is_shared" && rest.length === 0) {
    const root = rootOf(e, first);
    root.check(UNREADABLE, first.at);
    return isShared(e, root);
  }
  const takesPointer =
    node.name === "call" ? first && !node.inCallerScope : node.name === "curry" && rest.length > 0;
  if (takesPointer) return emitPointerKeyword(e, node);
  if (!isVariable || node.inCallerScope || KEYWORD_FUNCTIONS.has(node.name)) {
    const isSearched = (i: number): boolean => i === 0 && node.name === "contains";
    return withOperands(e, node.args, (args) => emitWithArguments(e, node, args), false, isSearched);
  }
  return withOperands(e, rest, (others) => {
    const root = rootOf(e, first);
    const value = readRoot(e, root, first);
    if (value.type === NEVER) return never(e);
    const waiting = new Waiting(e);
    const args = [root.reachable ? waiting.hold(value) : value, ...others];
    const result = emitWithArguments(e, node, args, root.constant === true ? undefined : root);
    waiting.release();
    return result;
  });
}
