import { tooLarge } from "./faults.js";
import type { Limits } from "./limits.js";
import type { Run } from "./run.js";
import { RArray } from "./values/array.js";
import { Blob } from "./values/blob.js";
import { untag } from "./values/container.js";
import { RMap } from "./values/map.js";
import { flat, isStr, utf8Length } from "./values/text.js";
import type { Value } from "./values/value.js";

export function limitsSizes({ stringSize, arraySize, mapSize }: Limits): boolean {
  return Math.min(stringSize, arraySize, mapSize) < Infinity;
}

/** Holds a value, with everything in it, to the limits on strings, arrays and maps. */
export function checkSizes(run: Run, root: Value): void {
  const { stringSize, arraySize, mapSize } = run.limits;
  let bytes = 0;
  let items = 0;
  let entries = 0;
  const waiting = [root];
  const see = (part: Value): void => {
    if (typeof part === "object" || typeof part === "string") waiting.push(part);
  };
  while (waiting.length > 0) {
    const value = untag(waiting.pop());
    run.work(8);
    if (isStr(value) && stringSize < Infinity) {
      bytes += value.length > stringSize ? value.length : utf8Length(run, flat(run, value));
    } else if (value instanceof Blob) items += value.length;
    else if (value instanceof RArray) {
      items += value.length;
      run.work(value.length);
      if (!value.floats && items <= arraySize) value.items.forEach(see);
    } else if (value instanceof RMap) {
      entries += value.size;
      run.work(4 * value.size);
      if (entries <= mapSize) for (const part of value.values()) see(part);
    }
    if (bytes > stringSize) throw tooLarge("Length of string").hinting(`the limit is ${stringSize}`);
    if (items > arraySize) throw tooLarge("Size of array/BLOB").hinting(`the limit is ${arraySize}`);
    if (entries > mapSize) throw tooLarge("Size of object map").hinting(`the limit is ${mapSize}`);
  }
}
