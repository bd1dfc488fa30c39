import type { Budget } from "../budget.js";
import { HOST, TAGGED } from "./kinds.js";
import type { Value } from "./value.js";

export const SHARED = 1;

/**
 * A value that changes in place. Copying one only marks it shared; whoever then wants to change it
 * takes a `copy` first. The mark is never removed, so nothing has to count references.
 */
export abstract class Container {
  /** `SHARED`, and above it the number of the last measurement that saw this value. */
  abstract state: number;

  abstract get kind(): number;

  /** An unshared value with the same content, whose parts are now shared. */
  abstract copy(budget: Budget): Container;
}

/**
 * Makes a class a `Container` without `extends`. V8 always inlines a constructor that only stores a few
 * fields, and one that calls `super` is too long for that.
 */
export function inheritContainer(type: { readonly prototype: Container }): void {
  Object.setPrototypeOf(type.prototype, Container.prototype);
}

/** Call this when a value gets a second holder. */
export function share<T extends Value>(value: T): T {
  if (value instanceof Container) value.state |= SHARED;
  return value;
}

/** The value, or a copy of it, that its holder may change. */
export function own<T extends Value>(budget: Budget, value: T): T {
  return value instanceof Container && value.state & SHARED ? (value.copy(budget) as T) : value;
}

/** Few programs ever make a tag, and until one does V8 takes this for a constant and drops the tests behind it. */
export const TAGS = { made: false };

/** A value whose tag is not zero. No fast path knows this wrapper, so none pays for tags. */
export class Tagged extends Container {
  state = 0;

  constructor(
    readonly value: Value,
    readonly tag: number,
  ) {
    super();
    TAGS.made = true;
    if (value instanceof Container) this.state = value.state & SHARED;
  }

  get kind(): number {
    return TAGGED;
  }

  copy(budget: Budget): Tagged {
    return new Tagged(own(budget, share(this.value)), this.tag);
  }
}

export function untag(value: Value): Value {
  if (TAGS.made === false || !(value instanceof Tagged)) return value;
  return value.state & SHARED ? share(value.value) : value.value;
}

/** `value` with the tag of `model`. */
export function retag(model: Value, value: Value): Value {
  if (!(model instanceof Tagged)) return value;
  return model.value === value ? model : new Tagged(value, model.tag);
}

/** What scripts know of a host's class. */
export interface HostType {
  readonly name: string;
  /** Gives the class value semantics. Without it, copies are one object. */
  readonly clone?: (instance: object) => object;
  /** The memory that an instance holds, in bytes. */
  readonly size?: (instance: object) => number;
}

/** An instance of a registered class. The wrapper keeps generated code from ever touching the instance. */
export class HostValue extends Container {
  state = 0;

  constructor(
    readonly instance: object,
    readonly type: HostType,
  ) {
    super();
  }

  get kind(): number {
    return HOST;
  }

  copy(budget: Budget): HostValue {
    const { instance, type } = this;
    // A new wrapper says that it may have changed, so what a getter gave is handed to the setter.
    if (!type.clone) return new HostValue(instance, type);
    budget.allocate(type.size?.(instance) ?? 128);
    return new HostValue(type.clone(instance), type);
  }
}
