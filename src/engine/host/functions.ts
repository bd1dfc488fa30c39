import { impureOnConstant } from "../runtime/faults.js";
import type { Native } from "../runtime/native.js";
import type { Later } from "../runtime/pause.js";
import type { Run } from "../runtime/run.js";
import { type Cell, CONSTANT } from "../runtime/values/cell.js";
import { HostValue, own, retag, untag } from "../runtime/values/container.js";
import { EVERY, HOST } from "../runtime/values/kinds.js";
import type { Value } from "../runtime/values/value.js";
import { CallContext } from "./context.js";
import { HostCall, needsAsync } from "./host-call.js";
import { Exporter } from "./to-host.js";
import {
  type Codec,
  type InOf,
  type OutOf,
  outward,
  type Parameter,
  type Ref,
  type RhaiType,
} from "./types.js";

export type Arguments<P extends readonly Parameter[]> = { -readonly [I in keyof P]: OutOf<P[I]> };
export type Callback<P extends readonly Parameter[], R> = (...args: Arguments<P>) => NoInfer<InOf<R>>;
export type AsyncCallback<P extends readonly Parameter[], R> = (
  ...args: Arguments<P>
) => NoInfer<PromiseLike<InOf<R>> | InOf<R>>;

export interface FnOptions {
  /**
   * It changes nothing, and equal arguments give equal results. It may then be called on a constant with
   * value semantics, and the optimisation level `full` runs it once on constant arguments.
   */
  readonly pure?: boolean;
  /** In a module, it can be called without the module's path, as a method too. */
  readonly global?: boolean;
}

/** A host function that has no name yet: a member of `Module.define`. */
export class HostFn {
  /** @internal */
  constructor(
    /** @internal */ readonly params: readonly Parameter[],
    /** @internal */ readonly result: RhaiType<unknown, unknown>,
    /** @internal */ readonly callback: (...args: never) => unknown,
    /** @internal */ readonly options: FnOptions,
    /** @internal */ readonly waits: boolean,
  ) {}
}

const roleOf = (param: Parameter | undefined): string | undefined =>
  param && "role" in param ? param.role : undefined;

function validate(name: string, { params, result, callback }: HostFn): void {
  const refuse = (why: string): never => {
    throw new TypeError(`Cannot register '${name}': ${why}`);
  };
  if (!Array.isArray(params) || params.some((param) => !param?.codec))
    refuse("its parameters must be a list of types from `t`");
  if (!result?.codec || roleOf(result)) refuse("its result must be a type from `t`");
  if (typeof callback !== "function") refuse("its callback is not a function");
  const first = roleOf(params[0]) === "context" ? 1 : 0;
  if (params.some((param, i) => roleOf(param) === "context" && i > 0)) refuse("t.context must come first");
  if (params.some((param, i) => roleOf(param) === "ref" && i !== first))
    refuse("only the first argument can be a t.ref");
}

/** Readies an instance to be changed by its method. One with value semantics is cloned if it has other holders. */
function ownInstance(run: Run, cell: Cell, name: string): Value {
  const value = untag(cell.v);
  if (!(value instanceof HostValue && value.type.clone)) return value;
  if (cell.flags & CONSTANT) throw impureOnConstant(name);
  cell.v = retag(cell.v, own(run, value));
  return cell.v;
}

/** @internal */
export function nativeOf(name: string, definition: HostFn): Native {
  validate(name, definition);
  const { result, options, waits } = definition;
  const callback = definition.callback as (...args: unknown[]) => unknown;
  const hasContext = roleOf(definition.params[0]) === "context";
  const params = definition.params.slice(hasContext ? 1 : 0);
  const codecs = params.map(({ codec }) => codec);
  const byRef = roleOf(params[0]) === "ref";
  const isMethod = !byRef && !options.pure && codecs[0]?.kinds === HOST;
  const title = `The function '${name.replace(/^[gs]et\$/, "")}'`;

  const fn = (run: Run, ...args: (Value | Cell)[]): Later<Value> => {
    if (waits && run.mode === "sync") throw needsAsync(title);
    const cell = args[0] as Cell;
    if (byRef || isMethod) args[0] = ownInstance(run, cell, name);
    const exporter = new Exporter(run);
    const given = codecs.map((codec: Codec, i) => outward(exporter, codec, args[i] as Value));
    const ref: Ref<unknown> = { value: given[0] };
    if (byRef) given[0] = ref;
    const call = new HostCall(run, waits);
    if (hasContext) given.unshift(new CallContext(call, name));
    return call.perform(
      title,
      () => callback(...given),
      (value) => {
        if (byRef) cell.v = retag(cell.v, codecs[0].inward(run, ref.value, 0));
        if (!waits && value instanceof Promise) value.catch(() => {});
        return result.codec.inward(run, value, 0);
      },
    );
  };

  return {
    name,
    params: codecs.map(({ kinds, host }) => ({ kinds, host, form: "value", kept: false })),
    result: { kinds: result.codec.kinds, form: "value" },
    effect: byRef || isMethod ? "assigns" : "reads",
    pure: !byRef,
    callsBack: hasContext || codecs.some(({ callable }) => callable),
    waits,
    foldable: options.pure === true && !waits && !hasContext && result.codec.kinds !== EVERY,
    shown: `(${codecs.map((codec) => codec.name).join(", ")})`,
    fn,
  };
}
