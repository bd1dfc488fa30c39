import type { Binding } from "../analysis/names.js";
import { may, type Type } from "../analysis/types.js";
import { takeThrown } from "../runtime/unwind.js";
import { BULKY, CONTAINERS } from "../runtime/values/kinds.js";
import type { Offset } from "../syntax/source.js";
import { type Code, named } from "./code.js";
import type { CompiledFunction } from "./compiled.js";
import type { Emitter } from "./emitter.js";
import type { Instance } from "./instance.js";
import { raise } from "./jumps.js";
import { coerce, fresh, type Operand, owned } from "./operand.js";
import { type Receiver, withCell } from "./receiver.js";

export function calleeOf(e: Emitter, fn: CompiledFunction, args: readonly Operand[], self?: Type): Instance {
  return e.unit.instance(e.instance, fn, "direct", {
    params: args.map(({ type }) => type),
    self,
    captures: [],
  });
}

interface Manner {
  readonly receiver?: Receiver;
  /** The closure being called. */
  readonly pointer?: Code;
  /** How much deeper it runs. Unless told, a closure stands where a library function would have called it. */
  readonly levels?: number;
}

/**
 * Calls the instance of a script function that was compiled for these argument types. An array or a map is
 * lent as it is, unless the function changes that parameter.
 *
 *     half(x)       t = f1(R, d + 1, x)
 */
export function emitDirectCall(
  e: Emitter,
  callee: Instance,
  args: readonly Operand[],
  at: Offset,
  { receiver, pointer, levels = pointer ? 2 : 1 }: Manner = {},
): Operand {
  const { js } = e;
  const { node, names } = callee.fn;
  const codes = args.map((arg, i) => {
    const changed = callee.written.has(names.bindings.get(node.params[i]) as Binding);
    if (changed && may(arg.type, CONTAINERS)) arg.claim?.();
    return coerce(e, changed ? owned(e, arg) : arg, callee.params[i]);
  });
  const result = e.local();
  const call = (...first: Code[]): void => {
    const pausing = callee.pauses ? js`yield*` : [];
    e.emit`p=${at};${result}=${pausing}${named("f", callee.id)}(${[js`R`, ...first, ...codes]});`;
    if (!callee.throws) return;
    e.emit`if(R.thrown!==void 0){`;
    raise(e, js`${takeThrown}(R,${e.source},p)`);
    e.emit`}`;
  };
  const first = [js`d+${levels}`, ...(pointer ? [pointer] : [])];
  if (receiver) withCell(e, receiver, (cell) => call(...first, cell));
  else call(...first);
  if (callee.cost < Infinity && !callee.emitting) e.cost += callee.cost;
  else e.calls++;
  e.pauses ||= callee.pauses;
  if (callee.callsOut) e.runsAnything();
  else if (callee.allocates) {
    e.allocates();
    e.deep++;
  }
  if (may(callee.result, BULKY)) e.clearLater(result);
  return fresh(result, callee.result);
}
