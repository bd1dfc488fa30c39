import type { Native } from "../runtime/native.js";
import type { Run } from "../runtime/run.js";
import { type HostValue, share } from "../runtime/values/container.js";
import { SEQUENCE } from "../runtime/values/kinds.js";
import { DONE, Sequence, type Walk } from "../runtime/values/scalars.js";
import { ITERATOR } from "../runtime/walks.js";
import { HostFn, validateFunction } from "./functions.js";
import { callHook } from "./host-code.js";
import { nativeOf } from "./natives.js";
import { type Class, type RhaiType, t } from "./types.js";

/** The native function by which `for` loops over the instances of a class. */
export function iteratorOf<T extends object>(
  type: Class<T>,
  item: RhaiType,
  iterate: (instance: T) => Iterable<unknown>,
): Native {
  const definition = new HostFn([t.instance(type)], item, iterate, { pure: true }, false);
  validateFunction("iterate", definition);
  const fn = (run: Run, value: HostValue): Sequence => {
    // With value semantics the loop walks a copy, as it does for an array.
    const instance = share(value).instance as T;
    const walk = (): Walk => {
      const iterator = callHook(run, () => iterate(instance)[Symbol.iterator]());
      const advance = (): IteratorResult<unknown> => iterator.next();
      return {
        next() {
          const step = callHook(run, advance);
          return step.done ? DONE : item.codec.inward(run, step.value);
        },
      };
    };
    return new Sequence(type.name, walk, value);
  };
  return {
    ...nativeOf(ITERATOR, definition),
    result: { kinds: SEQUENCE, form: "value" },
    foldable: false,
    fn,
  };
}
