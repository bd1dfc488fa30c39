import { box, type CallSite, callAssignment, callFunction, pass, type Quick } from "./dispatch.js";
import type { Native, Param } from "./native.js";
import { after, type Later } from "./pause.js";
import type { Run } from "./run.js";
import { Cell } from "./values/cell.js";
import { HOST, TAGGED } from "./values/kinds.js";
import { Float } from "./values/scalars.js";
import { kindOf, type Value } from "./values/value.js";

/*
 * Calls of one or two arguments whose types are unknown: most operators, and most methods that only read.
 * A site keeps the last two mixes of types that it saw, each with a function that converts just what it must.
 */

const asFloat = (value: Value): number => (typeof value === "number" ? value : (value as Float).v);

function quickOf(native: Native, args: readonly Value[]): Quick {
  const fn = native.fn as (run: Run, a: unknown, b: unknown) => unknown;
  const { params, result } = native;
  const [first, second = first] = params;
  const asItIs = ({ form, kept }: Param, i: number): boolean =>
    form === "value" ? !kept : typeof args[i] !== "object";
  if (params.every(asItIs))
    return result.form === "value" ? (fn as Quick) : (run, a, b) => box(run, native, fn(run, a, b));
  const floats = params.every(
    ({ form }, i) => form === "float" && (args[i] instanceof Float || typeof args[i] === "number"),
  );
  if (floats && params.length === 2) return (run, a, b) => box(run, native, fn(run, asFloat(a), asFloat(b)));
  if (params.length === 1) return (run, a) => box(run, native, fn(run, pass(run, first, a), undefined));
  return (run, a, b) => box(run, native, fn(run, pass(run, first, a), pass(run, second, b)));
}

function keyOf(a: Value, b: Value): number {
  return (Math.clz32(kindOf(a)) << 5) | Math.clz32(kindOf(b));
}

/** Remembers the function for these arguments, if it is one that needs nothing but them. */
function learn(site: CallSite, key: number, args: readonly Value[]): Quick | undefined {
  if (key === site.otherKinds) return site.otherQuick;
  const native = args.some((arg) => kindOf(arg) & (HOST | TAGGED)) ? undefined : site.choose(args);
  const plain = native?.effect === "reads" && native.name === site.name && !native.callsBack && !native.waits;
  site.otherKinds = site.kinds;
  site.otherQuick = site.quick;
  site.kinds = key;
  site.quick = plain ? quickOf(native, args) : undefined;
  return site.quick;
}

export function callUnary(run: Run, depth: number, site: CallSite, a: Value): Later<Value> {
  const key = kindOf(a);
  const quick = key === site.kinds ? site.quick : learn(site, key, [a]);
  return quick === undefined ? callFunction(run, depth, site, [a]) : quick(run, a);
}

export function callBinary(run: Run, depth: number, site: CallSite, a: Value, b: Value): Later<Value> {
  const key = keyOf(a, b);
  const quick = key === site.kinds ? site.quick : learn(site, key, [a, b]);
  return quick === undefined ? callFunction(run, depth, site, [a, b]) : quick(run, a, b);
}

/** The value that `a += b` leaves in the place of `a`. */
export function assignWith(run: Run, depth: number, site: CallSite, a: Value, b: Value): Later<Value> {
  const key = keyOf(a, b);
  const quick = key === site.kinds ? site.quick : learn(site, key, [a, b]);
  if (quick !== undefined) return quick(run, a, b);
  const place = new Cell(a, 0);
  return after(callAssignment(run, depth, site, [a, b], place), () => place.v);
}
