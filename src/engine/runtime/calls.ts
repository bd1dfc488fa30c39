import { isName, isTaken, reservedMessage } from "../syntax/tokens.js";
import { distantFunction, findNative, invoke } from "./dispatch.js";
import type { Environment, Imported } from "./environment.js";
import { dataRace, functionNotFound, mismatch, notFound, syntaxError } from "./faults.js";
import type { Bound } from "./namespace.js";
import type { Later } from "./pause.js";
import type { Run } from "./run.js";
import { type Cell, LOCKED, NO_CELL } from "./values/cell.js";
import { untag } from "./values/container.js";
import { FnPtr } from "./values/pointer.js";
import { detach, flat, isStr } from "./values/text.js";
import type { Value } from "./values/value.js";
import type { Variables } from "./variables.js";

/** Calls a script function from `depth`, in its own environment. */
export function callScript(
  run: Run,
  depth: number,
  { fn, environment }: Bound,
  context: FnPtr | Variables | undefined,
  self: Cell,
  args: readonly Value[],
): Later<Value> {
  const entry = fn.entry(run, context !== undefined && !(context instanceof FnPtr));
  if (environment === run.environment) return entry(run, depth + 1, context, self, ...args);
  const { environment: outer, imports } = run;
  run.environment = environment;
  if (environment.imports?.length) run.imports = [...imports, ...environment.imports];
  let result: Later<Value>;
  try {
    result = entry(run, depth + 1, context, self, ...args);
  } finally {
    if (!(result instanceof Promise)) goBack(run, outer, imports);
  }
  return result instanceof Promise ? result.finally(goBack.bind(undefined, run, outer, imports)) : result;
}

function goBack(run: Run, environment: Environment, imports: readonly Imported[]): void {
  run.environment = environment;
  run.imports = imports;
}

/** The script function that a pointer means when it is given `count` arguments besides its own. */
export function scriptTarget(run: Run, pointer: FnPtr, count: number): Bound | undefined {
  const { name, closure, curried, environment = run.environment } = pointer;
  const arity = curried.length + count;
  if (closure) {
    const { length } = closure.node.params;
    return arity === length || (closure.variadic && arity > length)
      ? { fn: closure, environment }
      : undefined;
  }
  const fn = environment.functions.find(name, arity);
  return fn ? { fn, environment } : distantFunction(run, name, arity);
}

export function isPointer(value: Value): boolean {
  return untag(value) instanceof FnPtr;
}

export function asPointer(run: Run, value: Value): FnPtr {
  const pointer = untag(value);
  if (pointer instanceof FnPtr) return pointer;
  throw mismatch(run, pointer, "Fn");
}

/** Calls through a pointer, with `self` as `this` unless it is `NO_CELL`. */
export function callPointer(
  run: Run,
  depth: number,
  pointer: FnPtr,
  self: Cell,
  args: readonly Value[],
): Later<Value> {
  const all = pointer.curried.length > 0 ? [...pointer.curried, ...args] : args;
  const target = scriptTarget(run, pointer, args.length);
  if (target) {
    const isNear = target.environment === pointer.environment && run.mode === "sync" && !target.fn.variadic;
    if (isNear && pointer.arity !== args.length) pointer.remember(args.length, target.fn.entry(run));
    return callScript(run, depth, target, pointer, self, all);
  }
  const passed = [...(self === NO_CELL ? [] : [self.v]), ...pointer.cells.map(({ v }) => v), ...all];
  const native = findNative(run, pointer.name, passed);
  if (!native) throw functionNotFound(run, pointer.name, passed);
  run.depth = depth;
  return invoke(run, native, passed, self === NO_CELL ? undefined : self);
}

/** `Fn(name)` */
export function pointerTo(run: Run, tagged: Value): FnPtr {
  const text = untag(tagged);
  if (!isStr(text)) throw mismatch(run, text, "string");
  const name = flat(run, text);
  run.allocate(160 + 2 * name.length);
  if (isTaken(name)) throw syntaxError(reservedMessage(name));
  if (!isName(name)) throw notFound(name);
  return new FnPtr(detach(name), run.environment);
}

export function curry(run: Run, pointer: FnPtr, values: readonly Value[]): FnPtr {
  run.allocate(160 + 8 * (pointer.curried.length + values.length));
  return pointer.curry(values);
}

/** A method on a captured variable refuses a closure that has captured that variable. */
export function refuseRace(arg: Value, position: number, name: string): void {
  if (!(arg instanceof FnPtr) || !arg.cells.some(({ flags }) => flags & LOCKED)) return;
  throw dataRace(`argument #${position} of function '${name === "call" ? arg.name : name}'`);
}
