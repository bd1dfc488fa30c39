import { ANY, pointerOf, type Type } from "../analysis/types.js";
import { capture, lookUpGlobal } from "../runtime/names.js";
import { FnPtr } from "../runtime/values/pointer.js";
import type { Closure } from "../syntax/tree.js";
import { named } from "./code.js";
import type { CompiledFunction } from "./compiled.js";
import { made } from "./constructors.js";
import type { Emitter } from "./emitter.js";
import type { Instance } from "./instance.js";
import type { Operand } from "./operand.js";
import { closureTarget } from "./targets.js";
import { type Root, rootByName } from "./variables.js";

/** A closure where it is written. Its instances know the types of the variables that it captures. */
export class ClosureSite {
  /** Every call of it has been emitted as a direct call. */
  consumed = false;
  /** The types of its arguments, where it goes only to a library function that is known to give it no others. */
  given: readonly Type[] | undefined = undefined;

  constructor(
    private readonly e: Emitter,
    readonly fn: CompiledFunction,
    private readonly captured: readonly (Root | undefined)[],
  ) {}

  /** The instance for direct calls with these arguments, or without them, for calls through its pointer. */
  instance(params?: readonly Type[], self?: Type): Instance {
    const { e, fn, captured } = this;
    const callee = e.unit.instance(e.instance, fn, params ? "direct" : "closure", {
      params: params ?? this.given ?? fn.node.params.map(() => ANY),
      self: params ? self : ANY,
      captures: captured.map((root) => root?.type ?? ANY),
    });
    callee.capturesAfter.forEach((type, i) => {
      if (type) captured[i]?.change(type);
    });
    return callee;
  }
}

/** `|x| x + y` becomes a pointer to its own function, with the cell of `y`. */
export function emitClosure(e: Emitter, { fn: node, at }: Closure): Operand {
  const { js, instance } = e;
  const fn = instance.fn.closure(node);
  const outer = [...fn.info.outer];
  const roots = outer.map(
    ([inner, binding]) =>
      binding && (instance.byName ? rootByName(e, inner.name, inner.at) : e.roots.get(binding)),
  );
  const cells = outer.map(([{ name, at: firstUse }], i) => {
    const root = roots[i];
    return root ? js`(p=${firstUse},${capture}(${root.code},${name}))` : js`${lookUpGlobal}(R,${name})`;
  });
  const closure = new ClosureSite(e, fn, roots);
  const entry = e.gap();
  e.leaving.push(
    () => closure.consumed || entry.fill(js`,${node.params.length},${named("f", closure.instance().id)}`),
  );
  const target = closureTarget(
    e,
    fn,
    roots,
    roots.map((root) => root?.type ?? ANY),
  );
  const type = pointerOf(!fn.info.usesThis && !fn.info.byName, target);
  const code = js`new ${FnPtr}(${node.name},R.environment,${fn},[${cells}]${entry.code})`;
  return { ...made(e, code, type, 160 + 56 * cells.length, at), closure };
}
