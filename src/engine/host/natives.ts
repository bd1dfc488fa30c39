import { Fault } from "../runtime/fault.js";
import { impureOnConstant } from "../runtime/faults.js";
import type { Native } from "../runtime/native.js";
import type { Later } from "../runtime/pause.js";
import type { Run } from "../runtime/run.js";
import { Cell, CONSTANT } from "../runtime/values/cell.js";
import { HostValue, own, retag, share, untag } from "../runtime/values/container.js";
import { FLOAT, HOST } from "../runtime/values/kinds.js";
import type { Float } from "../runtime/values/scalars.js";
import type { Value } from "../runtime/values/value.js";
import type { Codec } from "./codec.js";
import { CallContext } from "./context.js";
import { type HostFn, roleOf } from "./functions.js";
import { HostCall } from "./host-call.js";
import { abandon, faultOf, needsAsync, Pace, setCaller } from "./host-code.js";
import { asAny, Exporter } from "./to-host.js";
import type { Ref } from "./types.js";

/* A host's function, in the form that compiled code calls. */

/** Converts one argument. Overload resolution has checked its type. */
type Reader = (run: Run, arg: unknown, call?: HostCall) => unknown;
/** Converts the result. `first` is what the function's first argument was read from. */
type Writer = (run: Run, result: unknown, first: unknown) => unknown;
type Callback = (...args: unknown[]) => unknown;

const asItIs: Reader = (_, arg) => arg;

function readerOf({ form, outward }: Codec): Reader {
  if (form) return asItIs;
  const convert: Reader = (run, arg, call) => outward(new Exporter(run, call), arg as Value);
  return outward === asAny
    ? (run, arg, call) => (typeof arg === "object" ? convert(run, arg, call) : arg)
    : convert;
}

/** A function that changes nothing need not have its instance marked as shared. */
const instanceReader: Reader = (_, arg) => (arg as HostValue).instance;

/** The value of a place that a function may change. An instance with value semantics is cloned if it is shared. */
function changeable(run: Run, cell: Cell, name: string): Value {
  const value = untag(cell.v);
  if (!(value instanceof HostValue)) return value;
  if (cell.flags & CONSTANT) {
    if (value.type.clone) throw impureOnConstant(name);
    return value;
  }
  const owned = own(run, value);
  cell.v = retag(cell.v, owned);
  return owned;
}

function writerOf(title: string, { inward }: Codec, takesInstance: boolean, isBare: boolean): Writer {
  const write: Writer = (run, result, first) => {
    if (result instanceof Promise) {
      abandon(result);
      throw new Fault(
        "System",
        `${title} gave a promise, but is not registered as async: use registerAsyncFn`,
      );
    }
    if (takesInstance && typeof result === "object") {
      // A method that returns `this` makes a second holder.
      const receiver = untag(first instanceof Cell ? first.v : (first as Value)) as HostValue;
      if (receiver.instance === result) share(receiver);
    }
    return inward(run, result);
  };
  if (!isBare) return write;
  return (run, result, first) =>
    typeof result === "number" ? result : (write(run, result, first) as Float).v;
}

const MOST_DIRECT_ARGUMENTS = 3;

/** The usual function neither waits nor wants a context, and calling it allocates nothing. */
function direct(callback: Callback, readers: readonly Reader[], write: Writer): Native["fn"] {
  const { length } = readers;
  const [readA = asItIs, readB = asItIs, readC = asItIs] = readers;
  const pace = new Pace();
  return (run, a: unknown, b: unknown, c: unknown) => {
    const x = readA(run, a);
    const y = readB(run, b);
    const z = readC(run, c);
    const outer = setCaller(run);
    let result: unknown;
    try {
      if (length < 2) result = length === 0 ? callback() : callback(x);
      else result = length === 2 ? callback(x, y) : callback(x, y, z);
    } catch (error) {
      throw faultOf(run, error);
    } finally {
      setCaller(outer);
    }
    const value = write(run, result, a);
    pace.charge(run);
    return value;
  };
}

export function nativeOf(name: string, definition: HostFn): Native {
  const { options, waits } = definition;
  const callback = definition.callback as Callback;
  const result = definition.result.codec;
  const hasContext = roleOf(definition.params[0]) === "context";
  const params = definition.params.slice(hasContext ? 1 : 0);
  const codecs = params.map(({ codec }) => codec);
  const byRef = roleOf(params[0]) === "ref";
  const takesInstance = !byRef && codecs[0]?.kinds === HOST;
  const isMethod = takesInstance && !options.pure;
  const title = `The function '${name.replace(/^[gs]et\$/, "")}'`;

  const readers = codecs.map(readerOf);
  if (takesInstance) readers[0] = instanceReader;
  if (isMethod) readers[0] = (run, cell) => instanceReader(run, changeable(run, cell as Cell, name));
  if (byRef) {
    readers[0] = (run, cell, call) => ({
      value: codecs[0].outward(new Exporter(run, call), changeable(run, cell as Cell, name)),
    });
  }
  const givesBareFloat = result.kinds === FLOAT && !waits;
  const write = writerOf(title, result, takesInstance, givesBareFloat);
  const pace = new Pace();

  const general = (run: Run, ...args: unknown[]): Later<unknown> => {
    if (waits && run.mode === "sync") throw needsAsync(title);
    const call = new HostCall(run, waits);
    const given = readers.map((read, i) => read(run, args[i], call));
    const ref = byRef ? (given[0] as Ref<unknown>) : undefined;
    const lent = ref?.value;
    const finish = (value: unknown): unknown => {
      const converted = write(run, value, args[0]);
      // Converting a scalar that was left alone could make an integer of a float.
      if (ref && (ref.value !== lent || typeof lent === "object")) {
        const cell = args[0] as Cell;
        cell.v = retag(cell.v, untag(codecs[0].inward(run, ref.value)));
      }
      return converted;
    };
    const work = (): unknown =>
      hasContext ? callback(new CallContext(call, name), ...given) : callback(...given);
    return call.perform(title, work, finish, pace);
  };

  const isDirect = !waits && !hasContext && !byRef && readers.length <= MOST_DIRECT_ARGUMENTS;
  return {
    name,
    params: codecs.map(({ kinds, host, form }) => ({ kinds, host, form: form ?? "value", kept: false })),
    result: { kinds: result.kinds, form: givesBareFloat ? "float" : "value" },
    effect: byRef || isMethod ? "assigns" : "reads",
    pure: !byRef,
    // Any function may call one that a script has left with the host.
    callsBack: !options.pure || hasContext || codecs.some(({ callable }) => callable),
    waits,
    givesCode: result.callable || (byRef && codecs[0].callable),
    foldable: options.pure === true && !waits && !hasContext && !result.callable && !result.hosted,
    shown: `(${codecs.map((codec) => codec.name).join(", ")})`,
    fn: isDirect ? direct(callback, readers, write) : general,
  };
}
