import type { CompiledFunction } from "../codegen/compiled.js";
import { Exit } from "../runtime/fault.js";
import { notFound } from "../runtime/faults.js";
import { after, attempt, ensure, type Later } from "../runtime/pause.js";
import type { Run } from "../runtime/run.js";
import { Cell, NO_CELL } from "../runtime/values/cell.js";
import { typeName, type Value } from "../runtime/values/value.js";
import { Variables } from "../runtime/variables.js";
import { fromHost, within } from "./from-host.js";
import type { CallOptions, RunOptions } from "./options.js";
import type { Program } from "./script.js";
import { toHost } from "./to-host.js";
import { mayWait } from "./waiting.js";

/** `exit` ends a script with a value, from any depth. */
export function untilExit(work: () => Later<Value>): Later<Value> {
  return attempt(work, (error) => {
    if (error instanceof Exit) return error.value;
    throw error;
  });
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
    return isLast ? value : after(value, () => from(index + 1));
  };
  return mains.length === 0 ? undefined : untilExit(() => from(0));
}

/** The variables that a run starts with. Of the `variables` option, only those that the script can name are converted. */
export function variablesFor(run: Run, program: Program, { scope, variables: given }: RunOptions): Variables {
  if (scope && given) throw new TypeError("Give either `scope` or `variables`, not both");
  if (scope) {
    const variables = scope.enter(run);
    run.holdsCode ||= scope.holdsCode;
    scope.holdsCode ||= program.makesCode;
    return variables;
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
  return runStatements(run, program, variables, options.scope !== undefined, 0);
}

function argumentsFor(run: Run, args: readonly unknown[]): Value[] {
  return args.map((arg, i) => {
    try {
      const value = fromHost(run, arg);
      if (typeof value === "object") run.pin(value);
      return value;
    } catch (error) {
      throw within(error, `argument ${i + 1}`);
    }
  });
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
  const { length } = variables;
  const call = (): Later<Value> => {
    if (rewindScope) variables.rewind(length);
    const seesScope = !rewindScope || (length > 0 && (fn.info.outer.size > 0 || fn.info.byName));
    const entry = fn.compiled(run, seesScope ? "in scope" : "entry");
    return untilExit(() => entry(run, 1, variables, self, ...values));
  };
  const runsFirst = evalScript && program.mains.length > 0;
  if (!runsFirst && !ref && length === 0) return call();
  run.pin(variables);
  run.pin(self);
  return ensure(
    () => (runsFirst ? after(runStatements(run, program, variables, !rewindScope, 0), call) : call()),
    () => {
      if (rewindScope) variables.rewind(length);
      if (ref && !run.ended) ref.value = toHost(run, self.v);
    },
  );
}
