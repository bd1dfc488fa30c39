import type { Offset, Source } from "../syntax/source.js";
import { callScript } from "./calls.js";
import { Fault } from "./fault.js";
import { functionNotFound, impureOnConstant, mismatch } from "./faults.js";
import type { Bound } from "./namespace.js";
import { accepts, type Native, type Param } from "./native.js";
import { after, type Later } from "./pause.js";
import type { Origin, Run } from "./run.js";
import { CAPTURED, Cell, CONSTANT, NO_CELL } from "./values/cell.js";
import { HostValue, own, retag, share, untag } from "./values/container.js";
import * as K from "./values/kinds.js";
import { type Int, toNumber } from "./values/long.js";
import { Char, charOf, Float } from "./values/scalars.js";
import { flat, type Str, toStr } from "./values/text.js";
import { kindOf, typeName, type Value } from "./values/value.js";

/** A native function that takes and gives plain values. */
export type Quick = (run: Run, a: Value, b?: Value) => Value;

/** A call whose function depends on the types of its arguments. It remembers what each mix of types chose. */
export class CallSite implements Origin {
  #chosen: Map<number, Native> | undefined = undefined;
  /** The kinds that it has seen last and before that, and their functions: see `quick-calls.ts`. */
  kinds = 0;
  quick: Quick | undefined = undefined;
  otherKinds = 0;
  otherQuick: Quick | undefined = undefined;

  constructor(
    readonly name: string,
    readonly overloads: readonly Native[],
    readonly source: Source | undefined,
    readonly at: Offset,
    /** Functions that were out of sight when it was compiled may answer it. If not, its types are known. */
    readonly open = true,
  ) {}

  choose(args: readonly Value[]): Native | undefined {
    let key = 0;
    let kinds = 0;
    for (let i = 0; i < args.length; i++) {
      const kind = kindOf(args[i]);
      kinds |= kind;
      key = (key << 5) | Math.clz32(kind);
    }
    const cacheable = args.length <= 6 && (kinds & (K.HOST | K.TAGGED)) === 0;
    let native = cacheable ? this.#chosen?.get(key) : undefined;
    if (native) return native;
    native = this.overloads.find((overload) => accepts(overload, args));
    if (!native || !cacheable) return native;
    this.#chosen ??= new Map();
    this.#chosen.set(key, native);
    return native;
  }
}

/** An argument in the form that its parameter asks for. */
export function pass(run: Run, { kinds, form, kept }: Param, tagged: Value): unknown {
  const value = kinds === K.EVERY ? tagged : untag(tagged);
  if (form === "value") return kept ? share(value) : value;
  if (form === "float") return value instanceof Float ? value.v : toNumber(value as Int);
  if (form === "size") return toNumber(value as Int);
  if (form === "char") return (value as Char).code;
  return value instanceof Char ? String.fromCodePoint(value.code) : flat(run, value as Str);
}

export function box(run: Run, { result: { form } }: Native, result: unknown): Value {
  if (form === "float") return new Float(result as number);
  if (form === "char") return charOf(result as number);
  return form === "string" ? toStr(run, result as string) : (result as Value);
}

/** Calls a native function. `place` holds the first argument, if a change to that is to be seen. */
export function invoke(run: Run, native: Native, args: readonly Value[], place?: Cell): Later<Value> {
  const { params, effect } = native;
  const fn = native.fn as (run: Run, ...args: unknown[]) => unknown;
  if (place && place.flags & CONSTANT && !native.pure) throw impureOnConstant(native.name);
  if (effect === "reads" && args.length === 2) {
    return box(run, native, fn(run, pass(run, params[0], args[0]), pass(run, params[1], args[1])));
  }
  if (effect === "reads" && args.length === 1)
    return box(run, native, fn(run, pass(run, params[0], args[0])));
  if (effect === "assigns" && place && args.length === 1) return box(run, native, fn(run, place));
  const passed = params.map((param, i) => pass(run, param, args[i]));
  if (effect === "reads") return box(run, native, fn(run, ...passed));
  const cell = place ?? new Cell(share(args[0]), 0);
  if (effect === "replaces") {
    cell.v = retag(cell.v, box(run, native, fn(run, ...passed)));
    return undefined;
  }
  if (effect === "changes") {
    const changing = own(run, untag(cell.v));
    cell.v = retag(cell.v, changing);
    passed[0] = changing;
  } else passed[0] = cell;
  return box(run, native, fn(run, ...passed));
}

export const COMPARISONS: ReadonlySet<string> = new Set(["==", "!=", "<", "<=", ">", ">="]);

/** Values of unrelated types are unequal and unordered, with no error. */
function unrelated(name: string, a: Value, b: Value): boolean {
  if (a instanceof HostValue && b instanceof HostValue) return a.type !== b.type;
  const [left, right] = [kindOf(a), kindOf(b)];
  const related =
    (left | right) === (K.FLOAT | K.DECIMAL) ||
    (left === K.BLOB && right === K.CHAR) ||
    ((left | right) === K.RANGES && name !== "!=");
  return left !== right && !related;
}

function importedNative(run: Run, name: string, args: readonly Value[]): Native | undefined {
  for (const { module } of run.imports.toReversed()) {
    for (const member of module.family()) {
      const native = member.globalNatives.find(name, args);
      if (native) return native;
    }
  }
  return undefined;
}

/** A script function that was not in sight when the calling code was compiled. */
export function distantFunction(run: Run, name: string, arity: number, thisType?: string): Bound | undefined {
  for (const environment of [run.environment, run.main]) {
    const fn = environment.functions.find(name, arity, thisType);
    if (fn) return { fn, environment };
  }
  const { globalModules, staticModules } = run.library;
  const exposing = thisType
    ? [...run.imports.map(({ module }) => module).reverse(), ...staticModules.values()]
    : [];
  for (const module of [...globalModules, ...exposing.flatMap((module) => [...module.family()])]) {
    const bound = module.exported(name, arity, thisType);
    if (bound) return bound;
  }
  return undefined;
}

function callUnbound(
  run: Run,
  name: string,
  args: readonly Value[],
  place?: Cell,
  isMethod = false,
): Later<Value> {
  const bound = isMethod
    ? (distantFunction(run, name, args.length - 1, typeName(run, args[0])) ??
      distantFunction(run, name, args.length - 1))
    : distantFunction(run, name, args.length);
  if (bound && isMethod) return callScript(run, run.depth, bound, undefined, place as Cell, args.slice(1));
  if (bound) return callScript(run, run.depth, bound, undefined, NO_CELL, args);
  const native = importedNative(run, name, args);
  if (native) return invoke(run, native, args, place);
  return unanswered(run, name, args);
}

function unanswered(run: Run, name: string, args: readonly Value[]): boolean {
  if (COMPARISONS.has(name) && args.length === 2 && unrelated(name, untag(args[0]), untag(args[1])))
    return name === "!=";
  throw functionNotFound(run, name, args);
}

/** A value as a condition. */
export function truth(run: Run, tagged: Value): boolean {
  const value = untag(tagged);
  if (typeof value !== "boolean") throw mismatch(run, value, "bool");
  return value;
}

/** Notes where a call is made, for the function that it finds. */
function enter(run: Run, depth: number, site: CallSite, args: readonly Value[]): Native | undefined {
  run.depth = depth;
  run.origin = site;
  return site.choose(args);
}

/** `name(…args)`. A `place` is given when the first argument is a variable. */
export function callFunction(
  run: Run,
  depth: number,
  site: CallSite,
  args: Value[],
  place?: Cell,
): Later<Value> {
  const native = enter(run, depth, site, args);
  // A function is given a copy of a constant or a captured variable.
  const changeable = place && !(place.flags & (CONSTANT | CAPTURED)) ? place : undefined;
  if (native) return invoke(run, native, args, changeable);
  return (site.open ? callUnbound : unanswered)(run, site.name, args, changeable);
}

/** `place.name(…)`, with the value of `place` as the first of `args`. */
export function callMethod(
  run: Run,
  depth: number,
  site: CallSite,
  args: Value[],
  place: Cell,
): Later<Value> {
  const native = enter(run, depth, site, args);
  if (native) return invoke(run, native, args, place);
  return (site.open ? callUnbound : unanswered)(run, site.name, args, place, true);
}

const DROPS_TAG = new Set(["&", "|", "^", "<<", ">>"]);

/** `place += value`, by a function named `+=` or else by `+`. The site has the overloads of both. */
export function callAssignment(
  run: Run,
  depth: number,
  site: CallSite,
  args: Value[],
  place: Cell,
): Later<Value> {
  const native =
    enter(run, depth, site, args) ?? (site.open ? importedNative(run, `${site.name}=`, args) : undefined);
  if (!native && !site.open) return unanswered(run, site.name, args);
  if (native && native.name !== site.name) return invoke(run, native, args, place);
  return after(native ? invoke(run, native, args) : callUnbound(run, site.name, args), (value) => {
    const keepsTag =
      args[0] !== untag(args[0]) &&
      typeName(run, value) === typeName(run, args[0]) &&
      !(DROPS_TAG.has(site.name) && typeof value !== "boolean");
    place.v = keepsTag ? retag(args[0], value) : value;
    return undefined;
  });
}

export function findNative(run: Run, name: string, args: readonly Value[]): Native | undefined {
  return run.library.named(name).find((native) => accepts(native, args)) ?? importedNative(run, name, args);
}

/** Calls a native function from code that cannot wait. With `hostOnly`, finding none of the host's gives `()`. */
export function callNow(run: Run, name: string, args: readonly Value[], hostOnly = false): Value {
  let native = findNative(run, name, args);
  if (hostOnly && native?.signature) native = importedNative(run, name, args);
  if (hostOnly && !native) return undefined;
  if (native?.waits)
    throw new Fault("System", `The function '${name}' is async, and cannot be waited for here`);
  return (native ? invoke(run, native, args) : callUnbound(run, name, args)) as Value;
}
