import * as T from "../analysis/types.js";
import * as K from "../runtime/values/kinds.js";
import type { Offset } from "../syntax/source.js";
import type { IndexStep, PropertyStep } from "../syntax/tree.js";
import type { Emitter } from "./emitter.js";
import type { Operand } from "./operand.js";
import { planCall } from "./overloads.js";

/** A step into a value, with its index evaluated. */
export interface Access {
  readonly step: IndexStep | PropertyStep;
  readonly key: Operand | undefined;
  /** The operator of the assignment that it belongs to. */
  readonly valueAt: Offset;
  /** The chain ends with `()` if the value that it steps into is `()`. */
  readonly optional: boolean;
}

/** The key of a map that it means, if that is known. */
export function knownKey({ step, key }: Access): string | undefined {
  if (step.kind === "property") return step.name;
  return typeof key?.known?.value === "string" ? key.known.value : undefined;
}

/** The slot that it means in every map of a type, if that is known. */
export function knownSlot({ shape }: T.Type, access: Access): number | undefined {
  const key = knownKey(access);
  return key === undefined ? undefined : shape?.slots.get(key);
}

/** A getter, setter or indexer of the host's might answer for some value of `type` that is no map. */
function mayAskHost(e: Emitter, type: T.Type, ...names: string[]): boolean {
  const others = type.kinds & ~K.MAP;
  const accepts = (name: string): boolean =>
    e.settings.library.named(name).some(({ params }) => params[0].kinds & others);
  return T.may(type, K.TAGGED) || (e.open && (others & ~(K.ARRAY | K.UNIT)) !== 0) || names.some(accepts);
}

function entryType(type: T.Type, access: Access): T.Type {
  const slot = knownSlot(type, access);
  if (slot !== undefined) return (type.fields as T.Type[])[slot];
  if (!T.may(type, K.MAP)) return T.NEVER;
  return type.shape && knownKey(access) !== undefined ? T.UNIT : T.join(T.UNIT, T.entryOf(type));
}

/** The type of what a step finds in a value of `type`. */
export function typeAt(e: Emitter, type: T.Type, access: Access): T.Type {
  const { step, key } = access;
  const whole = access.optional ? T.only(type, ~K.UNIT) : type;
  if (mayAskHost(e, whole, "index$get$")) return T.ANY;
  if (step.kind === "property") {
    const others = T.only(whole, ~K.MAP);
    const got =
      others === T.NEVER ? T.NEVER : planCall(e, `get$${step.name}`, [{ type: others }], "function").result;
    return T.join(entryType(whole, access), got);
  }
  const by = (kinds: K.Kinds, index: K.Kinds, found: T.Type): T.Type =>
    T.may(whole, kinds) && T.may((key as Operand).type, index) ? found : T.NEVER;
  return [
    by(K.ARRAY, K.INTEGER, T.itemOf(whole)),
    by(K.MAP, K.STRING, entryType(whole, access)),
    by(K.STRING, K.INTEGER, T.CHAR),
    by(K.STRING, K.RANGES, T.STRING),
    by(K.BLOB, K.INTEGER, T.INT),
    by(K.INTEGER, K.INTEGER, T.BOOL),
    by(K.INTEGER, K.RANGES, T.INTEGER),
  ].reduce(T.join);
}

/** A value of `type` after a value of type `part` has been stored at a step. */
export function typeWith(e: Emitter, type: T.Type, access: Access, part: T.Type): T.Type {
  const { step } = access;
  if (mayAskHost(e, type, "index$set$", step.kind === "property" ? `set$${step.name}` : "")) return T.ANY;
  const stored = T.loosen(part);
  let after = T.loosen(type);
  if (T.may(type, K.ARRAY) && step.kind === "index") after = T.join(after, T.arrayOf(stored));
  if (!T.may(type, K.MAP)) return after;
  const slot = knownSlot(type, access);
  if (slot === undefined || !type.shape || !type.fields) return T.join(after, T.dictionaryOf(stored));
  return T.join(after, T.recordOf(type.shape, type.fields.with(slot, stored)));
}
