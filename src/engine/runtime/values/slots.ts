import { MOST_FIELDS } from "./shape.js";
import type { Value } from "./value.js";

/** How many of a record's values lie in the map itself, where one load reaches them. */
export const NEAR_SLOTS = 8;

export type SlotName = `s${number}`;

/** The property of a map that holds each slot. No key of a script is ever a property. */
export const SLOT_NAMES = Object.keys(
  Object.fromEntries(Array.from({ length: MOST_FIELDS }, (_, slot) => [`s${slot}`, 0])),
) as readonly SlotName[];

/** Makes the further slots properties too, so that compiled code reaches every slot in one way. */
export function defineFarSlots(prototype: { far: Value[] }): void {
  for (const [index, name] of SLOT_NAMES.slice(NEAR_SLOTS).entries()) {
    Object.defineProperty(prototype, name, {
      get(this: typeof prototype): Value {
        return this.far[index];
      },
      set(this: typeof prototype, value: Value): void {
        this.far[index] = value;
      },
    });
  }
}
