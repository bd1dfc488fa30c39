import { join, may, NEVER, type Type } from "../analysis/types.js";
import * as K from "../runtime/values/kinds.js";
import { type Access, typeAt, typeWith } from "./access.js";
import { joined } from "./code.js";
import type { Emitter } from "./emitter.js";
import { emitGet, emitSet } from "./indexes.js";
import { coerce, isBare, narrow, type Operand, owned, sharing, test } from "./operand.js";
import { ownSlot, temporarySlot } from "./receiver.js";
import { localSlot, Root, type Slot } from "./variables.js";

/** Steps from a variable or a value to a part of it. */
export interface Path {
  readonly base: Root | Operand;
  readonly accesses: readonly Access[];
  /** Emits the end of the chain, for when a `?` step meets this value and it is `()`. */
  skipIfUnit(value: Operand): void;
}

/** What happens at the end of a path. */
export type Change =
  | { readonly kind: "assign"; readonly value: Operand }
  /** It is worked on in a slot. An operator's result is always stored; a method's receiver, if it changed. */
  | {
      readonly kind: "operator" | "method";
      readonly after: Type;
      /** Only a native method's change to a character, a byte or a bit reaches the whole. */
      readonly isNative?: boolean;
      /** The right side of an operator. */
      readonly value?: Operand;
      emit(slot: Slot, watched: boolean): void;
    };

export function typeAlong(e: Emitter, { base, accesses }: Path): Type {
  return accesses.reduce((type, access) => typeAt(e, type, access), base.type);
}

function entered(e: Emitter, path: Path, value: Operand, { optional }: Access): Operand {
  if (!optional) return value;
  path.skipIfUnit(value);
  return narrow(e, value, ~K.UNIT);
}

/** With `moves`, the part is about to be replaced, so it is marked shared only if something above it is. */
export function readPath(e: Emitter, path: Path, moves = false): Operand {
  let value = path.base instanceof Root ? path.base.peek() : path.base;
  for (const access of path.accesses) {
    value = entered(e, path, value, access);
    if (value.type === NEVER) break;
    const whole = value;
    value = emitGet(e, whole, access);
    if (moves && may(whole.type, K.CONTAINERS)) e.emit`if(${whole.code}.state&1){${sharing(e, value)}}`;
  }
  return moves ? { ...value, owned: true } : value;
}

function typeAfter(e: Emitter, type: Type, accesses: readonly Access[], change: Change): Type {
  const [access, ...rest] = accesses;
  if (!access) return change.kind === "assign" ? change.value.type : join(type, change.after);
  return typeWith(e, type, access, typeAfter(e, typeAt(e, type, access), rest, change));
}

/**
 * Owns each value on the way down, and on the way up puts back each part that has been replaced.
 *
 *     a[i].x = v      if (a.shared) a = a.copy();  t = u = a[i];  if (t.shared) t = t.copy();
 *                     t.x = v;  if (t !== u) a[i] = t;
 */
function descend(e: Emitter, path: Path, slot: Slot, level: number, change: Change, watched: boolean): void {
  const access = path.accesses[level];
  if (!access) {
    if (change.kind === "assign") e.emit`${slot.write(change.value)}`;
    else change.emit(slot, watched);
    return;
  }
  const whole = entered(e, path, slot.read(), access);
  const isLast = level === path.accesses.length - 1;
  ownSlot(e, slot);
  if (isLast && change.kind === "assign") {
    emitSet(e, slot, access, change.value, "assign");
    return;
  }
  const found =
    whole.type === NEVER
      ? whole
      : emitGet(e, whole, access, isLast && change.kind !== "assign" ? change.value : undefined);
  if (found.type === NEVER) return;
  const type = join(found.type, typeAfter(e, found.type, path.accesses.slice(level + 1), change));
  const original = type.kinds === found.type.kinds ? found.code : e.save(coerce(e, found, type));
  // A copy is in no variable until it is put back.
  const pin = e.pin();
  const { deep } = e;
  const part = localSlot(e, e.save(original), type, may(type, K.BULKY) ? pin : undefined);
  const changed = { ...part.read(), owned: true };
  const emitRest = (): void => descend(e, path, part, level + 1, change, watched);
  if (isLast && change.kind === "operator") {
    emitRest();
    emitSet(e, slot, access, changed, "assign");
  } else {
    e.finishing(emitRest, watched && change.kind === "method", () => {
      const lasts =
        change.kind === "method" && !change.isNative ? test(e, slot.read(), K.CONTAINERS & ~K.BLOB) : [];
      e.emit`if(${joined([e.js`${isBare(type) || e.js`${changed.code}!==${original}`}`, ...lasts], "&&")}){`;
      emitSet(e, slot, access, changed, "put back");
      e.emit`}`;
    });
  }
  pin.settle(e.deep !== deep);
}

export function changePath(e: Emitter, path: Path, wanted: Change, at: number): void {
  const { base, accesses } = path;
  const change = wanted.kind === "assign" ? { ...wanted, value: owned(e, wanted.value) } : wanted;
  const after = typeAfter(e, base.type, accesses, change);
  const emitIn = (slot: Slot, watched: boolean): void => {
    descend(e, path, slot, 0, change, watched);
    e.checkSizes(slot.read(), at);
  };
  if (base instanceof Root) {
    base.change(after);
    emitIn(base.slot(), base.isCell || e.watched);
    return;
  }
  const pin = e.pin();
  const { deep } = e;
  emitIn(temporarySlot(e, base, join(base.type, after), pin), false);
  pin.settle(e.deep !== deep);
}
