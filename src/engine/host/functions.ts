import { isName, isTaken } from "../syntax/tokens.js";
import type { InOf, OutOf, Parameter, RhaiType } from "./types.js";
import { isAsyncFunction } from "./validation.js";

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
  /** The published declarations show no other member, and any object would pass for an empty class. */
  declare private readonly brand: never;

  /** @internal */
  constructor(
    /** @internal */ readonly params: readonly Parameter[],
    /** @internal */ readonly result: RhaiType,
    /** @internal */ readonly callback: (...args: never) => unknown,
    /** @internal */ readonly options: FnOptions,
    /** @internal */ readonly waits: boolean,
  ) {}
}

/** @internal */
export function roleOf(param: Parameter | undefined): string | undefined {
  return param && "role" in param ? param.role : undefined;
}

function flawOf(name: string, definition: HostFn): string | undefined {
  if (!isName(name) && !isTaken(name) && !/^index\$[gs]et\$$/.test(name))
    return name.includes("::")
      ? "a function with a path belongs in a Module"
      : "no script can spell that name";
  if (!(definition instanceof HostFn)) return "it must be made by Module.fn or Module.asyncFn";
  const { params, result, callback, waits } = definition;
  if (!Array.isArray(params) || params.some((param) => !param?.codec))
    return "its parameters must be a list of types from `t`";
  if (!result?.codec || roleOf(result)) return "its result must be a type from `t`";
  if (typeof callback !== "function") return "its callback is not a function";
  if (!waits && isAsyncFunction(callback))
    return "its callback is async: use registerAsyncFn, registerAsyncGet or Module.asyncFn";
  const first = roleOf(params[0]) === "context" ? 1 : 0;
  if (params.some((param, i) => roleOf(param) === "context" && i > 0)) return "t.context must come first";
  if (params.some((param, i) => roleOf(param) === "ref" && i !== first))
    return "only the first argument can be a t.ref";
  return undefined;
}

/** @internal */
export function validateFunction(name: string, definition: HostFn): void {
  if (typeof name !== "string") throw new TypeError("A function needs a name");
  const spelled = name.replace(/^[gs]et\$/, "");
  const flaw = flawOf(spelled, definition);
  if (flaw) throw new TypeError(`Cannot register '${spelled}': ${flaw}`);
}
