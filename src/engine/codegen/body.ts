import { ANY } from "../analysis/types.js";
import { stackOverflow } from "../runtime/faults.js";
import { closureVariables, keepVariables, lookUp, lookUpGlobal } from "../runtime/names.js";
import { drive } from "../runtime/pause.js";
import { leave } from "../runtime/unwind.js";
import { NO_CELL } from "../runtime/values/cell.js";
import { Variables } from "../runtime/variables.js";
import type { Let } from "../syntax/tree.js";
import { emitStatements, inBlock } from "./blocks.js";
import { type Code, filled, joined, named } from "./code.js";
import { Emitter } from "./emitter.js";
import type { Instance } from "./instance.js";
import { boxed, coerce, fresh } from "./operand.js";
import type { Unit } from "./unit.js";
import { bindingOf, declareVariable, pinInBlock, Root } from "./variables.js";

/**
 * V8 gathers no type feedback in a function until it has run for a while. The code before the first loop would
 * have none, and the optimised function would be discarded at its first call. So a function with a loop
 * is first run with a negative call level, which counts up to zero and does nothing else.
 */
const PRIMING_PASSES = 120;

/** A function with no loop and at most this many operations has no checkpoint: its callers count for it. */
const MOST_BRIEF_COST = 400;

/** Sets up `this`, and the variables that the function uses without declaring them. */
function bindOuter(e: Emitter): void {
  const { js, instance } = e;
  const { node, info } = instance.fn;
  const self = new Root(e, "this", "", instance.self ? js`T` : js`${NO_CELL}`, true);
  instance.types.set("this", instance.selfAfter);
  e.roots.set("this", self);
  if (instance.self && info.usesThis) {
    // A direct caller keeps the value findable, so the cell needs a pin only once it may hold another.
    const isHeld = instance.convention === "direct" && !instance.byName;
    const pin = pinInBlock(e, isHeld ? undefined : js`T`, () => instance.written.has("this"));
    if (isHeld) self.pin = pin;
  }
  const outer = [...info.outer.keys()];
  const hasScope = node.form === "script" || instance.convention === "in scope";
  if (instance.byName) {
    const names = e.unit.constants.refer(outer.map(({ name }) => name));
    const own = node.form === "closure" ? js`${closureVariables}(X,${names})` : js`new ${Variables}()`;
    e.emit`var V=${hasScope ? js`X` : own};`;
    if (node.form !== "script" || instance.convention === "in scope" || instance.fn.isFragment)
      e.blockStart = e.save(js`V.length`);
    pinInBlock(e, js`V`);
    return;
  }
  // A closure that calls nothing and changes nothing cannot make its caller lose hold of it.
  const mayBeLost = (): boolean =>
    node.form !== "closure" || e.calls + e.cells.writes > 0 || instance.written.has("this");
  if ((outer.length > 0 && node.form !== "named") || instance.keeps) pinInBlock(e, js`X`, mayBeLost);
  outer.forEach((binding, i) => {
    const { name } = binding;
    const found = hasScope ? js`${lookUp}(R,X,${name})` : js`${lookUpGlobal}(R,${name})`;
    const cell = e.save(node.form === "closure" ? js`X.cells[${i}]` : found);
    instance.types.set(binding, instance.types.get(binding) ?? instance.captures[i] ?? ANY);
    e.roots.set(binding, new Root(e, binding, name, cell, true));
  });
}

/** The top-level variables stay locals while the script runs, and join its scope when it ends, however it ends. */
function emitKeeping(e: Emitter, emitRest: () => void): void {
  const lets = e.instance.fn.node.body.body.filter((node): node is Let => node.kind === "let");
  e.emit`var q=0;`;
  e.finishing(emitRest, true, () => {
    const roots = lets.map(({ variable }) => e.roots.get(bindingOf(e, variable)) as Root);
    const values = roots.map((root) => (root.isCell ? root.code : boxed(e, root.peek())));
    const declared = e.unit.constants.refer(lets.map(({ variable, constant }) => [variable.name, constant]));
    e.emit`${keepVariables}(X,${declared},q,[${values}]);`;
  });
}

/**
 *     fn half(x) { x / 2.0 }
 *
 *     const f1 = function (R, d, a0) {
 *       try { if (d > 64) …; t0 = a0 / 2 }
 *       catch (x) { throw leave(x, source, p, "half") }
 *       return t0;
 *     };
 */
export function emitBody(unit: Unit, instance: Instance): Code {
  const e = new Emitter(unit, instance);
  const { js, source } = e;
  const { node } = instance.fn;
  const isDirect = instance.convention === "direct";
  const params = node.params.map((_, i) => named("a", i));
  const enter = e.reserve();
  const emitAll = (): void => {
    bindOuter(e);
    node.params.forEach((param, i) => {
      const value = { code: params[i], type: instance.params[i], owned: false };
      declareVariable(e, param, value, { borrowed: true, prepared: isDirect, local: params[i] });
    });
    const emitRest = (): void => {
      e.emit`${e.exit}:{`;
      e.result.add(emitStatements(e, node.body.body, true, true));
      e.emit`}`;
    };
    if (instance.keeps && !instance.byName) emitKeeping(e, emitRest);
    else emitRest();
  };
  // What a script imports at its top level stays imported.
  inBlock(e, node.form === "script" ? [] : node.body.body, emitAll, true);
  const isBrief = isDirect && node.form === "named" && e.loops + e.calls === 0 && e.cost <= MOST_BRIEF_COST;
  instance.cost = Math.max(instance.cost, isBrief ? e.cost : Infinity);
  const checkpoint = instance.cost < Infinity ? [] : e.checkpoint(e.cost, node.at, e.calls > 0);
  enter(js`if(d>${unit.run.maxDepth})throw ${stackOverflow}();${checkpoint}`);

  if (e.deep > 0) e.clearDeadLocals();
  // A generator and a plain function are called differently, so an instance that has paused stays one.
  instance.pauses ||= e.pauses;
  instance.allocates ||= e.growth > 0;
  instance.callsOut ||= e.callsOut > 0 || e.cells.writes > 0;
  instance.throws ||= e.throws;
  const result = e.result.finish(instance.result);
  instance.result = instance.grown(instance.result, result.type);

  const name = node.form === "script" ? undefined : node.name;
  const all = [
    js`R,d`,
    ...(isDirect && node.form !== "closure" ? [] : [js`X`]),
    ...(instance.self ? [js`T`] : []),
    ...params,
  ];
  const primes = e.loops > 0 && !instance.pauses;
  const body = js`(${all}){${primes ? js`if(d<0){while(++d<0);return}` : []}var p=${node.at}${e.throws ? js`,z` : []};${e.prologue()}
try{${joined(e.lines, "")}}catch(x){${e.epilogue()}throw ${leave}(x,${source},p,${name})}
${e.epilogue()}${e.throws ? js`if(z!==void 0)R.thrown=z.cross(${name});` : []}
return ${coerce(e, fresh(result.code, result.type), isDirect ? instance.result : ANY)}}`;

  const f = named("f", instance.id);
  const g = named("g", instance.id);
  if (!instance.pauses)
    return filled(
      js`const ${f}=(function${body});${primes ? js`${f}(0,${-PRIMING_PASSES});${f}(0,-1);` : []}`,
      e.fillings,
    );
  const generator = js`(function*${body})`;
  const driven = js`const ${g}=${generator},${f}=(${all})=>${drive}(${g}(${all}));`;
  return filled(isDirect ? js`const ${f}=${generator};` : driven, e.fillings);
}
