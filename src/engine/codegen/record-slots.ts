import { entryOf, may, type Type } from "../analysis/types.js";
import type { IndexSite } from "../runtime/indexing.js";
import { PropertySite } from "../runtime/properties.js";
import { FLOAT, MAP } from "../runtime/values/kinds.js";
import { NEAR_SLOTS } from "../runtime/values/slots.js";
import { type Access, knownSlot } from "./access.js";
import { type Code, named } from "./code.js";
import type { Branch, Emitter } from "./emitter.js";
import { boxed, fresh, type Operand, test, unboxed } from "./operand.js";

type Site = IndexSite | PropertySite;

/** The slot of a map where a step is known to lead, or has led before. */
interface RecordSlot {
  readonly tests: readonly Code[];
  readonly code: Code;
  readonly type: Type;
  /** Its number, if that is known and its `Float` may be private to the map. */
  readonly box?: number;
}

function slotOf(e: Emitter, target: Operand, access: Access, site: Site): RecordSlot | undefined {
  const { code, type } = target;
  if (!may(type, MAP)) return undefined;
  const slot = knownSlot(type, access);
  if (slot !== undefined) {
    const held = (type.fields as Type[])[slot];
    const box = slot < NEAR_SLOTS && may(held, FLOAT) ? slot : undefined;
    return { tests: test(e, target, MAP), code: e.js`${code}.${named("s", slot)}`, type: held, box };
  }
  if (!(site instanceof PropertySite) || type.shape) return undefined;
  // Only a map has a shape. And where V8 sees one name used as a key, it reads the property as if it were spelled out.
  return {
    tests: [e.js`${code}?.shape===${site}.shape`],
    code: e.js`${code}[${site}.slotName]`,
    type: entryOf(type),
  };
}

export function slotReads(
  e: Emitter,
  target: Operand,
  access: Access,
  site: Site,
  deliver: (value: Operand) => void,
): Branch[] {
  const slot = slotOf(e, target, access, site);
  if (!slot) return [];
  const { tests, code, type, box } = slot;
  const emit = (): void => {
    if (box !== undefined && type.kinds !== FLOAT) e.emit`${target.code}.releaseBoxes();`;
    deliver(fresh(unboxed(e, code, type), type));
  };
  return [{ tests, emit }];
}

/**
 * A field that is known to be a float is read without its box getting out, so the box can be used again.
 *
 *     m.x = v      if (m.shape.boxes & 4) m.s2.v = v; else { m.s2 = new Float(v); m.shape = m.shape.withBox(2) }
 */
export function slotStores(
  e: Emitter,
  target: Operand,
  access: Access,
  site: Site,
  value: Operand,
): Branch[] {
  const slot = slotOf(e, target, access, site);
  if (!slot) return [];
  const { tests, code, type, box } = slot;
  const shape = e.js`${target.code}.shape`;
  const emit = (): void => {
    if (box === undefined) e.emit`${code}=${boxed(e, value)};`;
    else if (type.kinds !== FLOAT || value.type.kinds !== FLOAT)
      e.emit`${target.code}.releaseBoxes();${code}=${boxed(e, value)};`;
    else {
      // A known float comes in a box that every run shares.
      const own = boxed(e, fresh(value.code, type));
      e.emit`if(${shape}.boxes&${1 << box})${code}.v=${value.code};else{${code}=${own};${shape}=${shape}.withBox(${box})}`;
    }
  };
  return [{ tests, emit }];
}
