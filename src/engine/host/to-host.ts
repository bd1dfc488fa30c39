import { tooLarge } from "../runtime/faults.js";
import type { Run } from "../runtime/run.js";
import { RArray } from "../runtime/values/array.js";
import { Blob } from "../runtime/values/blob.js";
import { HostValue, untag } from "../runtime/values/container.js";
import { Long, toBigInt } from "../runtime/values/long.js";
import { RMap } from "../runtime/values/map.js";
import { FnPtr } from "../runtime/values/pointer.js";
import { Char, Float } from "../runtime/values/scalars.js";
import { Text } from "../runtime/values/text.js";
import type { Value } from "../runtime/values/value.js";
import { callableOf } from "./callable.js";
import { Dynamic } from "./dynamic.js";

/** Converts one part of an array or a map. */
export type Outward = (value: Value) => unknown;

/** Copies that share their parts are small in a script and may be vast outside it, so a conversion has a budget. */
export class Exporter {
  #bytes = 0;

  constructor(readonly run: Run) {}

  readonly any: Outward = (tagged) => {
    if (typeof tagged !== "object") return tagged;
    const value = untag(tagged);
    if (typeof value !== "object") return value;
    if (value instanceof Float) return value.v;
    if (value instanceof RArray) return this.array(value, this.any);
    if (value instanceof RMap) return this.map(value, this.any);
    if (value instanceof Text) return value.flat(this.run);
    if (value instanceof Char) return String.fromCodePoint(value.code);
    if (value instanceof Long) return toBigInt(value);
    this.#spend(value instanceof Blob ? 200 + value.length : 200);
    if (value instanceof Blob) return value.bytes.slice(0, value.length);
    if (value instanceof HostValue) return value.instance;
    return value instanceof FnPtr ? callableOf(this.run, value) : new Dynamic(this.run, tagged);
  };

  array(array: RArray, convert: Outward): unknown[] {
    this.#spend(48);
    const items: unknown[] = [];
    for (let i = 0; i < array.length; i++) {
      this.#spend(10);
      items.push(convert(array.at(i)));
    }
    return items;
  }

  map(map: RMap, convert: Outward): Record<string, unknown> {
    this.#spend(56);
    const object: Record<string, unknown> = {};
    for (const key of map.keys(this.run)) {
      this.#spend(map.table ? 48 : 8);
      this.run.work(64 + key.length);
      const value = convert(map.get(key));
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

export function toHost(run: Run, value: Value): unknown {
  return typeof value === "object" ? new Exporter(run).any(value) : value;
}
