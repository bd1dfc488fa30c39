import { callPointer } from "../runtime/calls.js";
import type { Entry, ScriptFunction } from "../runtime/environment.js";
import { after, type Later } from "../runtime/pause.js";
import type { Run } from "../runtime/run.js";
import { NO_CELL } from "../runtime/values/cell.js";
import { FnPtr } from "../runtime/values/pointer.js";
import { ANONYMOUS } from "../syntax/functions.js";
import type { FunctionNode, Variable } from "../syntax/tree.js";
import type { Core } from "./core.js";
import { fromHost } from "./from-host.js";
import { HostCall } from "./host-call.js";
import { resultOf } from "./outcome.js";
import { toHost } from "./to-host.js";

/**
 * A script's function pointer. Called while the script waits for the host, it runs on that script's budget;
 * called later, it is a run of its own.
 */
export interface RhaiFunction {
  (...args: unknown[]): unknown;
  /** Lets it use async functions. */
  callAsync(...args: unknown[]): Promise<unknown>;
}

type HostFunction = (...args: unknown[]) => unknown;

const pointers = new WeakMap<object, FnPtr>();

export function callableOf(maker: Run, pointer: FnPtr): RhaiFunction {
  const core = maker.settings as Core;
  // The run is held weakly, or a function that the host keeps would keep all that the run held.
  const origin = new WeakRef(maker);
  const callIn = (run: Run, depth: number, args: unknown[], waits: boolean): Later<unknown> =>
    after(
      callPointer(
        run,
        depth,
        pointer,
        NO_CELL,
        args.map((arg) => fromHost(run, arg)),
      ),
      (value) => resultOf(run, value, waits),
    );
  const invoke = (args: unknown[], waits: boolean): Later<unknown> => {
    const call = origin.deref()?.hostCall as HostCall | undefined;
    if (call?.open)
      return call.reenter(waits || call.mayWait, () => callIn(call.run, call.depth + 1, args, waits));
    return core.session(undefined, {}, waits ? "async" : "sync", (run) => callIn(run, 0, args, waits));
  };
  const callable = Object.assign((...args: unknown[]) => invoke(args, false), {
    callAsync: async (...args: unknown[]) => invoke(args, true),
  });
  pointers.set(callable, pointer);
  return Object.defineProperty(callable, "name", { value: pointer.name });
}

/** A JavaScript function as a pointer. One that came from a script goes back as it was. */
export function pointerOf(run: Run, fn: HostFunction): FnPtr {
  run.holdsCode = true;
  const known = pointers.get(fn);
  if (known) return known;
  const name = `${ANONYMOUS}host`;
  const params = Array.from({ length: fn.length }, (): Variable => ({ kind: "variable", name: "_", at: 0 }));
  const entry: Entry = (caller, depth, _context, _self, ...args) => {
    caller.depth = depth;
    const given = args.map((arg) => toHost(caller, arg));
    return new HostCall(caller, true).perform(
      "The host's function",
      () => fn(...given),
      (value) => fromHost(caller, value),
    );
  };
  const closure: ScriptFunction = {
    node: { name, params } as unknown as FunctionNode,
    variadic: true,
    entry: () => entry,
  };
  run.allocate(400);
  return new FnPtr(name, undefined, closure);
}
