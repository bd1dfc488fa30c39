import * as T from "../analysis/types.js";
import { crossing } from "../runtime/callback.js";
import { ARRAY_BYTES, RArray, SLOT_BYTES } from "../runtime/values/array.js";
import { untag } from "../runtime/values/container.js";
import * as K from "../runtime/values/kinds.js";
import type { MethodStep } from "../syntax/tree.js";
import type { ClosureSite } from "./closures.js";
import type { Code } from "./code.js";
import { made } from "./constructors.js";
import { type Emitter, Merge } from "./emitter.js";
import { arrayItem } from "./indexes.js";
import type { Instance } from "./instance.js";
import { boxed, coerce, constant, fresh, isBare, type Operand, owned, unit } from "./operand.js";
import { isBuiltIn } from "./overloads.js";
import { emitDirectCall } from "./script-calls.js";
import { closureOf, targetOf } from "./targets.js";

/*
 * `array.map(|x| …)` and its like, written as a loop that calls the closure directly. The closure is then
 * compiled for the type of the items, V8 can inline it, and the type of the result is known.
 */

type Callee = Pick<ClosureSite, "fn" | "consumed"> & { instance(params: readonly T.Type[]): Instance };

/** A closure that is written in place, or one whose type says where it was. */
function calleeOf(e: Emitter, { closure, type }: Operand): Callee | undefined {
  const target = closureOf(type);
  if (closure || !target) return closure;
  return { fn: target.fn, consumed: false, instance: (params) => targetOf(e, type, params) as Instance };
}

interface Walk {
  readonly at: number;
  readonly closure: Callee;
  readonly item: T.Type;
  /** The further arguments of the method. */
  readonly rest: readonly Operand[];
  /** The types that the closure is called with after `lead`. */
  params(...lead: T.Type[]): T.Type[];
  /** Emits the loop. `visit` gets each item, and a way to call the closure on it. */
  each(
    lead: T.Type[],
    visit: (item: Operand, call: (...lead: Operand[]) => Operand, stop: Code) => void,
  ): void;
}

function passes({ js }: Emitter, { code, type }: Operand): Code {
  return T.may(type, K.TAGGED) ? js`(${code}===true||${untag}(${code})===true)` : js`${code}===true`;
}

function collect(
  e: Emitter,
  walk: Walk,
  type: T.Type,
  fill: (add: (value: Operand) => void) => void,
): Operand {
  const floats = type.kinds === K.FLOAT;
  const array = made(e, e.js`new ${RArray}([],${floats})`, T.arrayOf(type), ARRAY_BYTES, walk.at);
  const pin = e.pin(array.code);
  const { deep } = e;
  fill((given) => {
    const value = owned(e, given);
    if (T.may(type, K.FLOAT) && !floats) e.emit`${array.code}.push(R,${boxed(e, value)});`;
    else e.emit`R.slack-=${SLOT_BYTES};${array.code}.items.push(${floats ? value.code : boxed(e, value)});`;
  });
  pin.settle(e.deep !== deep);
  e.allocates();
  e.checkSizes(array, walk.at);
  return array;
}

/** Ends at the first item whose test gives `wanted`. */
function search(
  e: Emitter,
  walk: Walk,
  wanted: boolean,
  found: (item: Operand) => Operand,
  otherwise: Operand,
): Operand {
  const result = new Merge(e);
  result.add(otherwise);
  walk.each([], (item, call, stop) => {
    const passed = passes(e, call());
    e.emit`if(${wanted ? passed : e.js`!(${passed})`}){`;
    result.add(found(item));
    e.emit`break ${stop}}`;
  });
  return result.finish();
}

function reduce(e: Emitter, walk: Walk): Operand {
  const initial = owned(e, walk.rest[0] ?? unit(e));
  let type = T.loosen(initial.type);
  for (let tries = 0; ; tries++) {
    const { result } = walk.closure.instance(walk.params(type));
    if (T.includes(type, result)) break;
    type = tries < 3 ? T.loosen(T.join(type, result)) : T.ANY;
  }
  const total = e.save(coerce(e, initial, type));
  const pin = e.pin(total);
  const { deep } = e;
  walk.each([type], (_, call) => e.emit`${total}=${pin.prefix}${coerce(e, call(fresh(total, type)), type)};`);
  pin.settle(e.deep !== deep && T.may(type, K.BULKY));
  return fresh(total, type);
}

const METHODS: Readonly<Record<string, (e: Emitter, walk: Walk) => Operand>> = {
  map(e, walk) {
    const type = T.loosen(walk.closure.instance(walk.params()).result);
    return collect(e, walk, type, (add) => walk.each([], (_, call) => add(call())));
  },
  filter: (e, walk) =>
    collect(e, walk, walk.item, (add) =>
      walk.each([], (item, call) => {
        e.emit`if(${passes(e, call())}){`;
        add(item);
        e.emit`}`;
      }),
    ),
  some: (e, walk) => search(e, walk, true, () => constant(e, true), constant(e, false)),
  all: (e, walk) => search(e, walk, false, () => constant(e, false), constant(e, true)),
  find: (e, walk) => search(e, walk, true, (item) => item, unit(e)),
  reduce,
};

/** The way to emit a method call on an array of `type` as a loop, if there is one. */
export function callbackLoop(
  e: Emitter,
  { name, at }: MethodStep,
  type: T.Type,
  args: readonly Operand[],
): ((array: Operand) => Operand) | undefined {
  const [pointer, ...rest] = args;
  const closure = pointer && calleeOf(e, pointer);
  const item = T.itemOf(type);
  if (!closure || !pointer.type.plain || item === T.NEVER || !Object.hasOwn(METHODS, name)) return undefined;
  const leads = name === "reduce" ? 1 : 0;
  const taken = closure.fn.node.params.length - leads;
  if (!isBuiltIn(e, name) || rest.length > leads || (taken !== 1 && taken !== 2)) return undefined;
  const params = (...lead: T.Type[]): T.Type[] => [...lead, ...[item, T.INT].slice(0, taken)];
  return (array) => {
    const each: Walk["each"] = (lead, visit) => {
      const callee = closure.instance(params(...lead));
      if (!pointer.closure && callee.captures.length > 0) e.callsOut++;
      const position = e.save(e.js`${array.code}.head`);
      const stop = e.label();
      e.emit`try{${stop}:for(;${position}<${array.code}.items.length;${position}++){`;
      // The closure has a checkpoint, but one that never pauses.
      if (e.unit.mode === "abortable") e.emit`${e.checkpoint(1, at, true)}`;
      e.scoped(() => {
        const value = { code: e.save(arrayItem(e, array, position, item)), type: item, owned: false };
        const given =
          taken === 1 ? [value] : [value, fresh(e.save(e.js`${position}-${array.code}.head`), T.INT)];
        visit(
          value,
          (...first) => emitDirectCall(e, callee, [...first, ...given], at, { pointer: pointer.code }),
          stop,
        );
      });
      // The reference's `find` goes through its `index_of`, and errors show that.
      e.emit`}}catch(x){throw ${crossing}(x,${name === "find" ? "index_of" : name})}`;
    };
    closure.consumed = T.must(type, K.ARRAY);
    return METHODS[name](e, { at, closure, item, rest, params, each });
  };
}

const COMPARING: ReadonlySet<string> = new Set(["sort", "sort_by", "order", "order_by", "dedup"]);

/** Has the comparer of `array.sort(|a, b| …)` compiled for the type of the items, which the library passes boxed. */
export function narrowComparer(
  e: Emitter,
  { name }: MethodStep,
  type: T.Type,
  args: readonly Operand[],
): void {
  const closure = args.length === 1 && COMPARING.has(name) ? args[0].closure : undefined;
  const item = T.itemOf(type);
  if (closure?.fn.node.params.length !== 2 || !T.must(type, K.ARRAY) || !isBuiltIn(e, name)) return;
  if (item !== T.NEVER && !isBare(item)) closure.given = [item, item];
}
