import type { Offset, Source } from "../syntax/source.js";
import { asPointer, callPointer, callScript, scriptTarget } from "./calls.js";
import { distantFunction } from "./dispatch.js";
import { Fault } from "./fault.js";
import { constantChanged, dataRace, mismatch, stackOverflow, variableNotFound } from "./faults.js";
import { variableOf } from "./modules.js";
import type { Bound } from "./namespace.js";
import { attempt, ensure, type Later } from "./pause.js";
import type { Run } from "./run.js";
import { CAPTURED, Cell, CONSTANT, LOCKED, MISSING, NO_CELL } from "./values/cell.js";
import { share, untag } from "./values/container.js";
import { isInt, toNumber } from "./values/long.js";
import { FnPtr } from "./values/pointer.js";
import { flat, isStr } from "./values/text.js";
import type { Value } from "./values/value.js";
import { Variables } from "./variables.js";

/* Whatever finds a variable or a function by its name while a script runs. */

/** A name that no variable has: it may be a function's, or a constant of a global module. */
export function lookUpGlobal(run: Run, name: string): Cell {
  if (run.environment.functions.named(name).length > 0)
    return new Cell(new FnPtr(name, run.environment), CONSTANT);
  for (const module of run.library.globalModules) {
    const value = variableOf(run, module, name);
    if (value !== NO_CELL) return new Cell(value as Value, CONSTANT);
  }
  return NO_CELL;
}

export function lookUp(run: Run, variables: Variables, name: string): Cell {
  return variables.find(name) ?? lookUpGlobal(run, name);
}

/** `lookUp` for code that keeps all its variables by name, where the host's hook is asked first. */
export function lookUpEach(run: Run, depth: number, variables: Variables, name: string): Cell {
  run.depth = depth;
  run.work(variables.length);
  return run.settings.lookUp?.(run, name, variables) ?? lookUp(run, variables, name);
}

/** Why a cell cannot be read or written. `this` has no name. */
export function refusal({ flags }: Cell, name: string): Fault {
  if (flags & MISSING) return name ? variableNotFound(name) : new Fault("UnboundThis", "'this' not bound");
  return flags & LOCKED ? dataRace("") : constantChanged(name);
}

export function capture(cell: Cell, name: string): Cell {
  if (cell.flags & MISSING) throw refusal(cell, name);
  cell.flags |= CAPTURED;
  return cell;
}

export function tooManyVariables(run: Run): Fault {
  return new Fault("TooManyVariables", "Too many variables defined").hinting(
    `the limit is ${run.limits.variables}`,
  );
}

/** Asks the host before a `let` or a `const` runs. */
export function checkDefinition(
  run: Run,
  depth: number,
  variables: Variables,
  name: string,
  constant: boolean,
): void {
  run.depth = depth;
  if (run.settings.mayDefine?.(run, name, constant, variables.find(name) !== undefined) !== false) return;
  throw new Fault("ForbiddenVariable", `Forbidden variable name: ${name}`, { variable: name });
}

export function declare(run: Run, variables: Variables, name: string, cell: Cell, from: number): void {
  run.allocate(80 + 4 * variables.length);
  variables.declare(name, cell, from);
  if (variables.length > run.limits.variables) throw tooManyVariables(run);
}

function textOf(run: Run, tagged: Value): string {
  const value = untag(tagged);
  if (!isStr(value)) throw mismatch(run, value, "string");
  return flat(run, value);
}

export function isDefinedVariable(run: Run, variables: Variables, name: Value): boolean {
  return variables.find(textOf(run, name)) !== undefined;
}

/** `is_def_fn(name, arity)` and `is_def_fn(type, name, arity)` */
export function isDefinedFunction(run: Run, args: readonly Value[]): boolean {
  const [name, thisType] = args
    .slice(0, -1)
    .map((arg) => textOf(run, arg))
    .reverse();
  const arity = untag(args.at(-1));
  if (!isInt(arity)) throw mismatch(run, arity, `i${run.bits}`);
  return distantFunction(run, name, toNumber(arity), thisType) !== undefined;
}

/** `eval(text)` */
export function evaluate(
  run: Run,
  depth: number,
  variables: Variables,
  text: Value,
  source: Source,
  at: Offset,
): Later<Value> {
  const script = textOf(run, text);
  if (depth >= run.maxDepth) throw stackOverflow();
  return attempt(
    () => run.settings.evaluate(run, script, variables, depth + 1),
    (error) => {
      throw error instanceof Fault ? error.cross("eval").place(source, at) : error;
    },
  );
}

/** `name!(…args)` */
export function callInScope(
  run: Run,
  depth: number,
  variables: Variables,
  name: string,
  args: Value[],
): Later<Value> {
  return inScope(run, depth, variables, distantFunction(run, name, args.length) as Bound, args);
}

/** `call!(pointer, …args)` */
export function callPointerInScope(
  run: Run,
  depth: number,
  variables: Variables,
  [first, ...args]: Value[],
): Later<Value> {
  const pointer = asPointer(run, first);
  const bound = !pointer.closure && scriptTarget(run, pointer, args.length);
  if (!bound) return callPointer(run, depth, pointer, NO_CELL, args);
  return inScope(run, depth, variables, bound, [...pointer.curried, ...args]);
}

function inScope(run: Run, depth: number, variables: Variables, bound: Bound, args: Value[]): Later<Value> {
  const { length } = variables;
  return ensure(
    () => callScript(run, depth, bound, variables, NO_CELL, args),
    () => variables.rewind(length),
  );
}

/** The variables of a closure that needs them by name. */
export function closureVariables({ cells }: FnPtr, names: readonly string[]): Variables {
  return new Variables([...names], [...cells]);
}

/** Leaves in a scope the first `count` top-level variables of a script that has ended. */
export function keepVariables(
  variables: Variables,
  declared: readonly (readonly [name: string, constant: boolean])[],
  count: number,
  values: readonly (Value | Cell)[],
): void {
  for (let i = 0; i < count; i++) {
    const [name, constant] = declared[i];
    const value = values[i];
    variables.declare(name, value instanceof Cell ? value : new Cell(share(value), constant ? CONSTANT : 0));
  }
}
