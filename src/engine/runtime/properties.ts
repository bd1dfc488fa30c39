import type { Offset, Source } from "../syntax/source.js";
import { CallSite, findNative, invoke } from "./dispatch.js";
import { Fault } from "./fault.js";
import { callAccessor, type Purpose, partOf, readEntry } from "./indexing.js";
import type { Library } from "./library.js";
import { after, type Later } from "./pause.js";
import type { Run } from "./run.js";
import { Cell } from "./values/cell.js";
import { own, retag, SHARED, share, Tagged, untag } from "./values/container.js";
import { RMap } from "./values/map.js";
import { FnPtr } from "./values/pointer.js";
import { Shape } from "./values/shape.js";
import { SLOT_NAMES } from "./values/slots.js";
import { wrap } from "./values/text.js";
import { typeName, type Value } from "./values/value.js";

const UNSEEN = new Shape([]);

/** `target.name` in a script. Compiled code reads the slot itself when it meets the same shape again. */
export class PropertySite {
  shape = UNSEEN;
  slot = 0;
  slotName = SLOT_NAMES[0];
  /** The last two other shapes that it saw, each with its slot or -1. */
  #second = UNSEEN;
  #secondSlot = 0;
  #third = UNSEEN;
  #thirdSlot = 0;
  /** The last shape that had no such method, or that assigning here added the property to, and what that made of it. */
  lacking = UNSEEN;
  grown = UNSEEN;
  grownSlot = 0;
  #getters: CallSite | undefined = undefined;

  constructor(
    readonly name: string,
    readonly source: Source,
    readonly at: Offset,
  ) {}

  /** The slot of the property in a map, or -1. */
  slotIn({ shape }: RMap): number {
    if (shape === this.shape) return this.slot;
    if (shape === this.#second) return this.#secondSlot;
    return shape === this.#third ? this.#thirdSlot : this.#learn(shape);
  }

  #learn(shape: Shape): number {
    const slot = shape.slots.get(this.name) ?? -1;
    if (slot >= 0 && this.shape === UNSEEN) {
      // Compiled code reads this shape's slots as they are, which it may not do with a box that is still private.
      this.shape = shape.plain;
      this.slot = slot;
      this.slotName = SLOT_NAMES[slot];
    } else {
      this.#third = this.#second;
      this.#thirdSlot = this.#secondSlot;
      this.#second = shape;
      this.#secondSlot = slot;
    }
    return slot;
  }

  rememberGrowth(from: Shape, to: Shape): void {
    this.lacking = from;
    this.grown = to;
    this.grownSlot = to.slots.get(this.name) as number;
  }

  getters(library: Library): CallSite {
    this.#getters ??= new CallSite(this.name, library.named(`get$${this.name}`), this.source, this.at);
    return this.#getters;
  }
}

function dotError(property: string): Fault {
  return new Fault("DotExpr", property, { property: wrap(property) });
}

/** `target.name`. With `adds`, as for `target.name += 1`, a map gets the property first if it lacks it. */
export function getProperty(
  run: Run,
  depth: number,
  site: PropertySite,
  tagged: Value,
  adds = false,
): Later<Value> {
  if (tagged instanceof RMap) {
    const slot = site.slotIn(tagged);
    if (slot >= 0) return tagged.slot(slot);
    if (!adds && tagged.table === undefined && !run.settings.failOnMissingProperty) return undefined;
  }
  return getOtherProperty(run, depth, site, tagged, adds);
}

function getOtherProperty(
  run: Run,
  depth: number,
  site: PropertySite,
  tagged: Value,
  adds: boolean,
): Later<Value> {
  const target = untag(tagged);
  const { name } = site;
  if (target instanceof RMap) {
    if (adds && !target.has(name) && !(target.state & SHARED)) target.setField(run, name, undefined);
    const slot = site.slotIn(target);
    return partOf(target, slot >= 0 ? target.slot(slot) : readEntry(run, target, name));
  }
  let args = [tagged];
  let getter = site.getters(run.library).choose(args) ?? findNative(run, `get$${name}`, args);
  if (!getter) {
    args = [tagged, wrap(name)];
    getter = findNative(run, "index$get$", args);
  }
  if (!getter) {
    throw dotError(
      `Unknown property '${name}' - a getter is not registered for type '${typeName(run, target)}'`,
    );
  }
  // What a getter gives is marked shared, so that changing it makes a new value, which is then put back.
  return callAccessor(run, depth, site, () => after(invoke(run, getter, args), share));
}

/** Stores `value` at `target.name`, and gives the target, which is a new one if it was shared or is a scalar. */
export function setProperty(
  run: Run,
  depth: number,
  site: PropertySite,
  tagged: Value,
  value: Value,
  purpose: Purpose,
): Later<Value> {
  const target = own(run, untag(tagged));
  const { name } = site;
  if (target instanceof RMap) {
    const { shape } = target;
    const slot = shape === site.lacking ? -1 : site.slotIn(target);
    if (slot >= 0) target.setSlot(slot, value);
    else if (shape === site.lacking) target.grow(run, site.grown, site.grownSlot, value);
    else if (purpose === "assign" || target.has(name)) {
      target.setField(run, name, value);
      if (!target.table) site.rememberGrowth(shape, target.shape);
    }
    return retag(tagged, target);
  }
  const place = new Cell(retag(tagged, target), 0);
  let args = [place.v, value];
  let setter = findNative(run, `set$${name}`, args);
  if (!setter) {
    args = [place.v, wrap(name), value];
    setter = findNative(run, "index$set$", args);
  }
  if (setter)
    return callAccessor(run, depth, site, () => after(invoke(run, setter, args, place), () => place.v));
  if (purpose === "put back") return place.v;
  const types = `type '${typeName(run, target)}' to handle '${typeName(run, value)}'`;
  throw dotError(`No writable property '${name}' - a setter is not registered for ${types}`);
}

/** The function that a map holds under the name of a method, which wins over any other. */
export function methodOf(site: PropertySite, receiver: Value): FnPtr | undefined {
  const map = receiver instanceof Tagged ? receiver.value : receiver;
  if (!(map instanceof RMap)) return undefined;
  const slot = site.slotIn(map);
  if (slot < 0 && map.table === undefined) site.lacking = map.shape;
  const value = slot >= 0 ? map.slot(slot) : map.table?.get(site.name);
  if (value === undefined || value instanceof FnPtr) return value;
  return value instanceof Tagged && value.value instanceof FnPtr ? value.value : undefined;
}
