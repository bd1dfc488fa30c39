import { callPointer } from "../runtime/calls.js";
import type { Entry, ScriptFunction } from "../runtime/environment.js";
import { after, ensure, type Later } from "../runtime/pause.js";
import { Run } from "../runtime/run.js";
import { NO_CELL } from "../runtime/values/cell.js";
import { FnPtr } from "../runtime/values/pointer.js";
import type { Value } from "../runtime/values/value.js";
import { ANONYMOUS } from "../syntax/functions.js";
import type { FunctionNode, Variable } from "../syntax/tree.js";
import type { Core } from "./core.js";
import type { Engine } from "./engine.js";
import { argumentsFor, untilExit } from "./evaluation.js";
import { fromHost } from "./from-host.js";
import { type CallLink, HostCall, waitingLink } from "./host-call.js";
import { currentCaller } from "./host-code.js";
import { resultOf } from "./outcome.js";
import { Exporter } from "./to-host.js";

/**
 * A script's function pointer. Called while a script waits for the host, it runs on that script's budget;
 * called later, it is a run of its own.
 */
export interface RhaiFunction {
  (...args: unknown[]): unknown;
  /** Lets it use async functions. */
  callAsync(...args: unknown[]): Promise<unknown>;
}

type HostFunction = (...args: unknown[]) => unknown;

/** Each function goes back to the side that it came from as it was. */
const pointers = new WeakMap<object, FnPtr>();
const hostFunctions = new WeakMap<FnPtr, HostFunction>();

/** Where a function came from. It does not lead to that run, which the host must not keep alive. */
interface Provenance {
  readonly engine: Engine;
  readonly tag: unknown;
  /** The call to which it was an argument. */
  readonly receiver: CallLink | undefined;
  readonly waiting: CallLink;
}

/** The call in progress whose budget a function is to run on. */
function callToJoin({ engine, receiver, waiting }: Provenance): HostCall | undefined {
  const caller = currentCaller();
  const call = caller instanceof Run ? new HostCall(caller, false) : caller;
  if (call && (call.run.settings as Core).engine === engine) return call;
  return receiver?.call ?? waiting.call;
}

function invoke(pointer: FnPtr, from: Provenance, args: unknown[], waits: boolean): Later<unknown> {
  const { engine, tag, receiver } = from;
  const call = (run: Run, depth: number): Later<Value> =>
    callPointer(run, depth, pointer, NO_CELL, argumentsFor(run, args));
  const finish = (run: Run, value: Later<Value>): Later<unknown> =>
    after(value, (result) => resultOf(run, result, waits));
  const joined = receiver?.ended ? undefined : callToJoin(from);
  if (!joined) {
    return engine.core.session(undefined, { tag }, waits ? "async" : "sync", (run) => {
      // Otherwise a host that retries would give a stopped script one new budget after another.
      if (receiver?.ended) throw receiver.ended.copy();
      return finish(
        run,
        untilExit(() => call(run, 0)),
      );
    });
  }
  return joined.reenter(waits, (run, depth) => {
    // One script's handler must not act under the tag of another that happened to set it off.
    const outerTag = run.tag;
    run.tag = tag;
    return ensure(
      () => finish(run, call(run, depth + 1)),
      () => {
        run.tag = outerTag;
      },
    );
  });
}

function bind(pointer: FnPtr, from: Provenance): RhaiFunction {
  const callable = Object.assign((...args: unknown[]) => invoke(pointer, from, args, false), {
    callAsync: async (...args: unknown[]) => invoke(pointer, from, args, true),
  });
  pointers.set(callable, pointer);
  return Object.defineProperty(callable, "name", { value: pointer.name });
}

export function callableOf(run: Run, pointer: FnPtr, receiver: HostCall | undefined): RhaiFunction {
  const { engine } = run.settings as Core;
  return bind(pointer, { engine, tag: run.tag, receiver: receiver?.link, waiting: waitingLink(run) });
}

/** The JavaScript function that a pointer was made from. */
export function hostFunctionOf(pointer: FnPtr): HostFunction | undefined {
  return hostFunctions.get(pointer);
}

/** A JavaScript function as a pointer. It needs as many arguments as it declares, and takes more. */
export function pointerOf(run: Run, fn: HostFunction): FnPtr {
  run.holdsCode = true;
  const known = pointers.get(fn);
  if (known) return known;
  run.allocate(400);
  const pointer = wrapped(fn);
  pointers.set(fn, pointer);
  hostFunctions.set(pointer, fn);
  return pointer;
}

function wrapped(fn: HostFunction): FnPtr {
  const name = `${ANONYMOUS}host`;
  const params = Array.from({ length: fn.length }, (): Variable => ({ kind: "variable", name: "_", at: 0 }));
  const entry: Entry = (run, depth, _context, _self, ...args) => {
    run.depth = depth;
    const call = new HostCall(run, true);
    const exporter = new Exporter(run, call);
    const given = args.map((arg) => exporter.any(arg));
    return call.perform(
      fn.name ? `The function '${fn.name}'` : "The host's function",
      () => fn(...given),
      (value) => fromHost(run, value),
    );
  };
  const closure: ScriptFunction = {
    node: { name, params } as unknown as FunctionNode,
    variadic: true,
    entry: () => entry,
  };
  return new FnPtr(name, undefined, closure);
}
