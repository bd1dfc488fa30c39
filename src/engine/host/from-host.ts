import { Fault } from "../runtime/fault.js";
import type { Run } from "../runtime/run.js";
import { ARRAY_BYTES, RArray } from "../runtime/values/array.js";
import { Blob } from "../runtime/values/blob.js";
import { HostValue, share } from "../runtime/values/container.js";
import { fitsInt, fromBigInt, type Int } from "../runtime/values/long.js";
import { emptyMap, MAP_BYTES, RMap } from "../runtime/values/map.js";
import { Float } from "../runtime/values/scalars.js";
import { reserveText, SHORT_LENGTH, type Str, wrap } from "../runtime/values/text.js";
import type { Value } from "../runtime/values/value.js";
import { pointerOf } from "./callable.js";
import type { Core } from "./core.js";
import { Dynamic } from "./dynamic.js";
import { layoutOf } from "./layouts.js";

/** Converts a value, or one part of an array or an object. */
export type Inward = (run: Run, value: unknown, trail?: Trail) => Value;

/** A JavaScript value that says which Rhai type it is to have. */
export class Typed {
  /** The published declarations show no other member, and any object would pass for an empty class. */
  declare private readonly brand: never;

  /** @internal */
  constructor(
    /** @internal */ readonly value: unknown,
    /** @internal */ readonly convert: Inward,
  ) {}
}

/** Remembering costs more than converting a small value twice. */
const MOST_FORGOTTEN = 200;
const LONGEST_PATH = 6;

/** A value that has no Rhai form. Each container that the error leaves adds its key to the path. */
export class Unconvertible extends Fault {
  #path: string[] = [];

  constructor(
    private readonly what: string,
    private readonly why = "",
  ) {
    super("MismatchOutputType", `Cannot convert ${what} to a Rhai value${why}`);
  }

  /** Says where it was found, from the inside out. */
  within(step: string): this {
    this.#path = [step, ...this.#path.slice(0, LONGEST_PATH)];
    const path =
      this.#path.slice(0, LONGEST_PATH).join("").replace(/^\./, "") +
      (this.#path.length > LONGEST_PATH ? "…" : "");
    this.message = `Cannot convert ${this.what} at ${path} to a Rhai value${this.why}`;
    return this;
  }
}

export function within(error: unknown, step: string): unknown {
  return error instanceof Unconvertible ? error.within(step) : error;
}

export function describe(value: unknown): string {
  if (typeof value === "string") return `the string ${JSON.stringify(value.slice(0, 40))}`;
  if (typeof value === "function") return "a function";
  if (value === null || value === undefined) return String(value);
  if (typeof value !== "object") return `the ${typeof value} ${String(value)}`;
  return Array.isArray(value) ? "an array" : `an instance of ${value.constructor?.name || "Object"}`;
}

export function intFromHost({ bits }: Run, value: bigint): Int {
  if (!fitsInt(value, bits)) throw new Unconvertible(describe(value), `: it has more than ${bits} bits`);
  return fromBigInt(value);
}

/** Whether a string is very short and has no surrogates. For such a string a loop is faster than a pattern. */
function isWord(text: string): boolean {
  if (text.length > 16) return false;
  for (let i = 0; i < text.length; i++) if (text.charCodeAt(i) >= 0xd800) return false;
  return true;
}

export function stringFromHost(run: Run, value: string): Str {
  if (value.length > SHORT_LENGTH) reserveText(run, value.length);
  else run.slack -= 24 + 2 * value.length;
  if (isWord(value)) return value;
  const text = wrap(value, run);
  return typeof text === "string" || value.isWellFormed() ? text : wrap(value.toWellFormed(), run);
}

/** What one conversion has met. With it a cycle is found, and data that shares its parts stays as small as it is. */
export class Trail {
  #count = 0;
  /** `null` for one that is still being converted. */
  #seen: Map<object, Value | null> | undefined = undefined;

  convert(run: Run, value: object): Value {
    if (++this.#count <= MOST_FORGOTTEN) return this.#convert(run, value);
    this.#seen ??= new Map();
    if (this.#seen.has(value)) {
      const known = this.#seen.get(value);
      if (known === null) throw new Unconvertible("a cyclic value");
      return share(known);
    }
    run.work(100);
    this.#seen.set(value, null);
    const converted = this.#convert(run, value);
    this.#seen.set(value, converted);
    return converted;
  }

  #convert(run: Run, value: object): Value {
    if (value instanceof Typed) return value.convert(run, value.value, this);
    return Array.isArray(value)
      ? arrayFromHost(run, value, fromHost, this)
      : mapFromHost(run, value, fromHost, this);
  }
}

export function arrayFromHost(
  run: Run,
  items: readonly unknown[],
  convert: Inward,
  trail = new Trail(),
): RArray {
  run.allocate(ARRAY_BYTES);
  const array = new RArray([], false);
  let i = 0;
  try {
    for (; i < items.length; i++) array.push(run, convert(run, items[i], trail));
  } catch (error) {
    throw within(error, `[${i}]`);
  }
  return array;
}

export function mapFromHost(run: Run, object: object, convert: Inward, trail = new Trail()): RMap {
  const keys = Object.keys(object);
  const values = Object.values(object);
  const layout = layoutOf(keys);
  let i = 0;
  try {
    if (layout) {
      run.allocate(MAP_BYTES + 16 * keys.length);
      const record = RMap.blank(layout.shape);
      for (; i < keys.length; i++) record.setSlot(layout.slots[i], convert(run, values[i], trail));
      return record;
    }
    const map = emptyMap(run);
    for (; i < keys.length; i++) map.set(run, keys[i].toWellFormed(), convert(run, values[i], trail));
    return map;
  } catch (error) {
    throw within(error, `.${keys[i]}`);
  }
}

/** An object from another realm has another `Object.prototype`, so this asks only that there be no class between. */
export function isPlain(value: unknown): value is Readonly<Record<string, unknown>> {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === "Uint8Array";
}

export function instanceFromHost(run: Run, instance: object): Value {
  const type = (run.settings as Core).typeOf(run, instance);
  if (!type) {
    const advice =
      instance instanceof Promise
        ? "register an async function with registerAsyncFn"
        : "its class is not registered";
    throw new Unconvertible(describe(instance), `: ${advice}`);
  }
  run.allocate(48 + (type.size?.(instance) ?? 80));
  // The host may still hold it, so a script that changes one with value semantics changes a clone.
  return share(new HostValue(instance, type));
}

function objectFromHost(run: Run, value: object, trail = new Trail()): Value {
  if (Array.isArray(value) || isPlain(value) || value instanceof Typed) return trail.convert(run, value);
  if (value instanceof Dynamic) {
    run.holdsCode ||= value.mayHoldCode;
    return value.raw;
  }
  return isBytes(value) ? Blob.copyOf(run, value) : instanceFromHost(run, value);
}

/** A JavaScript value as a Rhai value, by its JavaScript type. */
export function fromHost(run: Run, value: unknown, trail?: Trail): Value {
  if (typeof value === "number") {
    const isInt = (value | 0) === value || (run.bits === 64 && Number.isSafeInteger(value));
    return isInt ? value + 0 : new Float(value);
  }
  if (typeof value === "string") return stringFromHost(run, value);
  if (typeof value === "boolean" || value === undefined) return value;
  if (typeof value === "object") return value === null ? undefined : objectFromHost(run, value, trail);
  if (typeof value === "bigint") return intFromHost(run, value);
  if (typeof value === "function") return pointerOf(run, value as (...args: unknown[]) => unknown);
  throw new Unconvertible(describe(value));
}
