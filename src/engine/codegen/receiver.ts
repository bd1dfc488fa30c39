import { may, must, type Type } from "../analysis/types.js";
import { Cell, CONSTANT } from "../runtime/values/cell.js";
import { Container } from "../runtime/values/container.js";
import * as K from "../runtime/values/kinds.js";
import { NEAR_SLOTS } from "../runtime/values/slots.js";
import type { Code } from "./code.js";
import type { Emitter } from "./emitter.js";
import type { Pin } from "./frame.js";
import { boxed, coerce, fresh, type Operand, owned, unboxed } from "./operand.js";
import { localSlot, type Slot } from "./variables.js";

/** The first argument of a call that treats it as a place. */
export interface Receiver {
  readonly value: Operand;
  /** Where a change to it goes. Absent when the call makes none. */
  readonly slot?: Slot;
  /** Whether it is a constant: known now, or an expression that gives the flags of its cell. */
  readonly constant: boolean | Code;
  /** A change must reach the slot even if the call then fails. */
  readonly watched?: boolean;
}

/** A value that is in no variable, in a slot wide enough for what it may become. However small it is, it may grow. */
export function temporarySlot(e: Emitter, value: Operand, type: Type, pin: Pin): Slot {
  const local = e.save(e.js`${pin.prefix}${coerce(e, owned(e, value), type)}`);
  if (may(type, K.BULKY)) e.clearLater(local);
  return localSlot(e, local, type, pin);
}

export function temporaryReceiver(e: Emitter, value: Operand, type: Type, pin: Pin): Receiver {
  const slot = temporarySlot(e, value, type, pin);
  return { value: slot.read(), slot, constant: false };
}

/** Makes the value of a slot, which is of these kinds, fit to be changed in place. */
export function ownSlot(e: Emitter, slot: Slot, kinds: K.Kinds = slot.type.kinds): void {
  if (!(kinds & K.CONTAINERS)) return;
  const { code, type } = slot.read();
  const isContainer =
    kinds & ~K.CONTAINERS && !must(type, K.CONTAINERS) ? e.js`${code} instanceof ${Container}&&` : [];
  const { fields } = type;
  const isFlat =
    type.kinds === K.MAP &&
    fields &&
    fields.length <= NEAR_SLOTS &&
    !fields.some((field) => may(field, K.CONTAINERS));
  const copy = isFlat ? e.js`${code}.copyFlat(R)` : e.js`${code}.copy(R)`;
  e.emit`if(${isContainer}${code}.state&1)${slot.write(fresh(copy, type))}`;
  e.growth++;
}

/** Emits a call that is given the receiver in a `Cell`, and stores what the cell then holds. */
export function withCell(e: Emitter, receiver: Receiver, call: (cell: Code) => void): void {
  const { value, slot, constant, watched = false } = receiver;
  const flags = constant === true ? CONSTANT : constant || 0;
  const cell = slot?.cell ?? e.save(e.js`new ${Cell}(${boxed(e, value)},${flags})`);
  if (!slot || slot.cell) {
    call(cell);
    return;
  }
  const store = (): void => e.emit`${slot.write(fresh(unboxed(e, e.js`${cell}.v`, slot.type), slot.type))}`;
  e.finishing(() => call(cell), watched, store);
}
