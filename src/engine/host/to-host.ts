import { tooLarge } from "../runtime/faults.js";
import type { Run } from "../runtime/run.js";
import { RArray } from "../runtime/values/array.js";
import { Blob } from "../runtime/values/blob.js";
import { HostValue, share, untag } from "../runtime/values/container.js";
import { Long, toBigInt } from "../runtime/values/long.js";
import { RMap } from "../runtime/values/map.js";
import { FnPtr } from "../runtime/values/pointer.js";
import { Char, Float } from "../runtime/values/scalars.js";
import { Text } from "../runtime/values/text.js";
import type { Value } from "../runtime/values/value.js";
import { callableOf, hostFunctionOf } from "./callable.js";
import { Dynamic } from "./dynamic.js";
import type { HostCall } from "./host-call.js";

/** Converts one part of an array or a map. */
export type Outward = (exporter: Exporter, value: Value) => unknown;

export const asAny: Outward = (exporter, value) => exporter.any(value);

/** Copies that share their parts are small in a script and may be vast outside it, so a conversion has a budget. */
export class Exporter {
  #bytes = 0;

  constructor(
    readonly run: Run,
    /** The call whose arguments it converts. */
    private readonly call?: HostCall,
  ) {}

  any(tagged: Value): unknown {
    if (typeof tagged !== "object") return tagged;
    const value = untag(tagged);
    if (typeof value !== "object") return value;
    if (value instanceof Float) return value.v;
    if (value instanceof RArray) return this.array(value, asAny);
    if (value instanceof RMap) return this.map(value, asAny);
    if (value instanceof Text) return value.flat(this.run);
    if (value instanceof Char) return String.fromCodePoint(value.code);
    if (value instanceof Long) return toBigInt(value);
    // The host may keep it, so a script that changes one with value semantics now changes a clone.
    if (value instanceof HostValue) return share(value).instance;
    this.#spend(value instanceof Blob ? 200 + value.length : 400);
    if (value instanceof Blob) return value.bytes.slice(0, value.length);
    if (value instanceof FnPtr) return hostFunctionOf(value) ?? this.callable(value);
    return new Dynamic(this.run, tagged);
  }

  callable(pointer: FnPtr): unknown {
    return callableOf(this.run, pointer, this.call);
  }

  array(array: RArray, convert: Outward): unknown[] {
    this.#spend(48);
    // A first push makes room for 17 items, which would be most of a short array.
    const items: unknown[] = array.length < 16 ? new Array(array.length) : [];
    for (let i = 0; i < array.length; i++) {
      this.#spend(10);
      items[i] = convert(this, array.at(i));
    }
    return items;
  }

  map(map: RMap, convert: Outward): Record<string, unknown> {
    this.#spend(56);
    const object: Record<string, unknown> = {};
    for (const key of map.keys(this.run)) {
      this.#spend(map.table ? 48 : 8);
      this.run.work(64 + key.length);
      const value = convert(this, map.get(key));
      // Assigning would reach the setter of `__proto__`, or fail on a frozen prototype's property.
      if (key in object)
        Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
      else object[key] = value;
    }
    return object;
  }

  #spend(bytes: number): void {
    this.#bytes += bytes;
    if (this.#bytes > this.run.limits.memoryBytes) throw tooLarge("Value for the host");
    this.run.work(bytes);
  }
}

/** Leaves as a `Dynamic` each scalar whose JavaScript form would pass for another type, or is no JSON. */
export class ExactExporter extends Exporter {
  override any(tagged: Value): unknown {
    const value = untag(tagged);
    const isAmbiguous =
      value instanceof Char ||
      (value instanceof Float && (Number.isInteger(value.v) || !Number.isFinite(value.v)));
    return isAmbiguous ? new Dynamic(this.run, value) : super.any(tagged);
  }
}

export function toHost(run: Run, value: Value): unknown {
  if (typeof value !== "object") return value;
  return value instanceof Float ? value.v : new Exporter(run).any(value);
}
