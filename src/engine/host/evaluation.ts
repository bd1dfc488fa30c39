import type { CompiledFunction } from "../codegen/compiled.js";
import type { Entry } from "../runtime/environment.js";
import { Exit } from "../runtime/fault.js";
import { notFound } from "../runtime/faults.js";
import { after, attempt, type Later } from "../runtime/pause.js";
import type { Run } from "../runtime/run.js";
import { Cell, NO_CELL } from "../runtime/values/cell.js";
import { typeName, type Value } from "../runtime/values/value.js";
import { Variables } from "../runtime/variables.js";
import { describe, fromHost, within } from "./from-host.js";
import type { CallOptions, RunOptions } from "./options.js";
import { GO_ON, type Program } from "./script.js";
import { toHost } from "./to-host.js";
import { mayWait } from "./waiting.js";

function exitValue(error: unknown): Value {
  if (error instanceof Exit) return error.value;
  throw error;
}

/** `exit` ends a script with a value, from any depth. */
export function untilExit(work: () => Later<Value>): Later<Value> {
  return attempt(work, exitValue);
}

/** A function that outlives its run still sees what the top level imported. */
function keepImports(run: Run): void {
  if (run.imports.length > 0) run.main.imports = run.imports;
}

/** Runs the top level of a script. If it `keeps`, what it declares is left in `variables`. */
export function runStatements(
  run: Run,
  { mains }: Program,
  variables: Variables,
  keeps: boolean,
  depth: number,
): Later<Value> {
  const from = (index: number): Later<Value> => {
    const isLast = index === mains.length - 1;
    const value = mains[index].compiled(run, keeps || !isLast ? "keeping" : "entry")(
      run,
      depth,
      variables,
      NO_CELL,
    );
    return isLast ? value : after(value, (result) => (result === GO_ON ? from(index + 1) : result));
  };
  return mains.length === 0 ? undefined : untilExit(() => from(0));
}

/** The variables that a run starts with. Of the `variables` option, only those that the script can name are converted. */
export function variablesFor(run: Run, program: Program, { scope, variables: given }: RunOptions): Variables {
  if (scope) {
    const kept = scope.enter(run, program.makesCode || mayWait(run.settings, program));
    run.pin(kept);
    run.carry(kept);
    return kept;
  }
  const variables = new Variables();
  if (!given) return variables;
  for (const name of program.outerNames(run.settings) ?? Object.keys(given)) {
    if (!Object.hasOwn(given, name)) continue;
    try {
      variables.cells.push(new Cell(fromHost(run, given[name]), 0));
      variables.names.push(name);
    } catch (error) {
      throw within(error, name);
    }
  }
  return variables;
}

/** An async run that can reach nothing async is compiled as any other, and is as fast. */
function settleMode(run: Run, program: Program): void {
  if (run.mode === "async" && !run.holdsCode && !mayWait(run.settings, program)) run.mode = "sync";
}

export function evaluateScript(run: Run, program: Program, options: RunOptions): Later<Value> {
  const variables = variablesFor(run, program, options);
  settleMode(run, program);
  const value = runStatements(run, program, variables, options.scope !== undefined, 0);
  if (value instanceof Promise) return value.finally(() => keepImports(run));
  keepImports(run);
  return value;
}

/** Converts the arguments that the host gives a function, and keeps them findable. */
export function argumentsFor(run: Run, args: readonly unknown[]): Value[] {
  if (!Array.isArray(args)) throw new TypeError(`The arguments must be an array, not ${describe(args)}`);
  const values: Value[] = [];
  try {
    while (values.length < args.length) {
      const value = fromHost(run, args[values.length]);
      if (typeof value === "object") run.pin(value);
      values.push(value);
    }
  } catch (error) {
    throw within(error, `argument ${values.length + 1}`);
  }
  return values;
}

function enter(run: Run, entry: Entry, variables: Variables, self: Cell, args: Value[]): Later<Value> {
  try {
    const value = entry(run, 1, variables, self, ...args);
    return value instanceof Promise ? value.catch(exitValue) : value;
  } catch (error) {
    return exitValue(error);
  }
}

export function callFunction(
  run: Run,
  program: Program,
  name: string,
  args: readonly unknown[],
  options: CallOptions,
): Later<Value> {
  const { this: ref, evalScript = true, rewindScope = true } = options;
  const variables = variablesFor(run, program, options);
  const values = argumentsFor(run, args);
  const self = ref ? new Cell(fromHost(run, ref.value), 0) : NO_CELL;
  const { functions } = program;
  const fn = ((ref && functions.find(name, args.length, typeName(run, self.v))) ??
    functions.find(name, args.length)) as CompiledFunction | undefined;
  if (!fn) throw notFound(name);
  settleMode(run, program);
  const seesScope = !rewindScope || (variables.length > 0 && (fn.info.outer.size > 0 || fn.info.byName));
  const entry = fn.compiled(run, seesScope ? "in scope" : "entry");
  const runsFirst = evalScript && program.mains.length > 0;
  if (!runsFirst && !ref && !seesScope) return enter(run, entry, variables, self, values);

  // Code that is given a copy of the list changes the same variables, but what it declares goes with the copy.
  const visible = (): Variables => (rewindScope ? variables.copy() : variables);
  const call = (): Later<Value> => enter(run, entry, visible(), self, values);
  run.pin(variables);
  run.pin(self);
  const value = runsFirst ? after(runStatements(run, program, visible(), !rewindScope, 0), call) : call();
  return after(value, (result) => {
    keepImports(run);
    if (ref) ref.value = toHost(run, self.v);
    return result;
  });
}
