import type { Offset, Source } from "../syntax/source.js";
import { bitSpan, getBit, getBits, setBit, setBits } from "./bits.js";
import { findNative, invoke } from "./dispatch.js";
import { Fault } from "./fault.js";
import { mismatch, outOfBounds } from "./faults.js";
import { rustText } from "./format.js";
import { after, type Later } from "./pause.js";
import type { Origin, Run } from "./run.js";
import { RArray } from "./values/array.js";
import { Blob } from "./values/blob.js";
import { Cell } from "./values/cell.js";
import { type Container, own, retag, SHARED, share, untag } from "./values/container.js";
import { isInt, lowOf, toNumber } from "./values/long.js";
import { keyOf, RMap } from "./values/map.js";
import { Char, charOf, Range } from "./values/scalars.js";
import { charStr, concat, isStr, type Str, sliceStr, toStr } from "./values/text.js";
import { typeName, type Value } from "./values/value.js";

/** `target[index]` in a script. Each of its errors points at a different part of it. */
export class IndexSite implements Origin {
  constructor(
    readonly source: Source,
    /** The bracket. */
    readonly at: Offset,
    readonly indexAt: Offset,
    /** The operator of the assignment that it is the target of. */
    readonly valueAt: Offset,
  ) {}
}

/**
 * An assignment stores a value. After a method call, or a deeper assignment, the changed part is put
 * back, where there is a way to.
 */
export type Purpose = "assign" | "put back";

function position(run: Run, kind: "ArrayBounds" | "StringBounds", index: Value, length: number): number {
  if (!isInt(index)) throw mismatch(run, index, `i${run.bits}`);
  const n = toNumber(index);
  if (n >= length || n < -length) throw outOfBounds(kind, index, length);
  return n < 0 ? n + length : n;
}

function mapKey(run: Run, key: Value): string {
  if (!isStr(key)) throw mismatch(run, key, "string");
  return keyOf(run, key);
}

function stringSpan({ start, end, closed }: Range, length: number): [start: number, end: number] {
  const from = toNumber(start);
  if (from < -length && length > 0) throw outOfBounds("StringBounds", start, length);
  const within = (n: number): number => (n < 0 ? Math.max(0, n + length) : Math.min(n, length));
  return [within(from), Math.min(within(toNumber(end)) + (closed ? 1 : 0), length)];
}

export function charAt(run: Run, text: Str, index: number): number {
  return typeof text === "string" ? text.charCodeAt(index) : text.codeAt(run, index);
}

export function spliceStr(run: Run, text: Str, start: number, end: number, added: Str): Str {
  return concat(
    run,
    concat(run, sliceStr(run, text, 0, start), added),
    sliceStr(run, text, end, text.length),
  );
}

export function readEntry(run: Run, map: RMap, key: string): Value {
  const value = map.get(key);
  if (value === undefined && run.settings.failOnMissingProperty && !map.has(key)) {
    throw new Fault("PropertyNotFound", `Property not found: ${key}`, { property: toStr(run, key) });
  }
  return value;
}

/** A part of a shared value is shared too, though no copy has marked it yet. */
export function partOf(parent: Container, part: Value): Value {
  return parent.state & SHARED ? share(part) : part;
}

function unavailable(run: Run, { source, at }: IndexSite, args: readonly Value[]): Fault {
  const [target, index, value] = args.map((arg) => typeName(run, arg));
  const type = `${target} [${index}]${value ? ` = ${value}` : ""}`;
  return new Fault("IndexingType", `Indexer unavailable: ${type}`, { type }).place(source, at);
}

/** `target[key]`, which stays part of `target`. For `target[key] += assigned`, a map gets a missing key first, as in the reference. */
export function getIndex(
  run: Run,
  depth: number,
  site: IndexSite,
  tagged: Value,
  key: Value,
  ...assigned: Value[]
): Later<Value> {
  const target = untag(tagged);
  const index = untag(key);
  if (target instanceof RArray)
    return partOf(target, target.at(position(run, "ArrayBounds", index, target.length)));
  if (target instanceof RMap) {
    const name = mapKey(run, index);
    if (assigned.length > 0 && !target.has(name) && !(target.state & SHARED))
      target.set(run, name, undefined);
    return partOf(target, readEntry(run, target, name));
  }
  if (target instanceof Blob) return target.bytes[position(run, "ArrayBounds", index, target.length)];
  if (isStr(target)) {
    if (!(index instanceof Range))
      return charOf(charAt(run, target, position(run, "StringBounds", index, target.length)));
    const [start, end] = stringSpan(index, target.length);
    return toNumber(index.end) < -target.length ? "" : sliceStr(run, target, start, Math.max(start, end));
  }
  if (isInt(target)) {
    if (index instanceof Range) return getBits(run, target, ...bitSpan(run, index));
    if (!isInt(index)) throw mismatch(run, index, `i${run.bits}`);
    return getBit(run, target, index);
  }
  const getter = findNative(run, "index$get$", [target, key]);
  if (!getter) throw unavailable(run, site, [target, key, ...assigned]);
  return callAccessor(run, depth, site, () => after(invoke(run, getter, [target, key]), share));
}

export function callAccessor(
  run: Run,
  depth: number,
  origin: Origin,
  call: () => Later<Value>,
): Later<Value> {
  run.depth = depth;
  run.origin = origin;
  return call();
}

/** Stores `given` at `target[key]`, and gives the target, which is a new one if it was shared or is a scalar. */
export function setIndex(
  run: Run,
  depth: number,
  site: IndexSite,
  tagged: Value,
  key: Value,
  given: Value,
  purpose: Purpose,
): Later<Value> {
  const target = own(run, untag(tagged));
  const index = untag(key);
  const value = untag(given);
  const refuse = (wanted: string): Value => {
    if (purpose === "put back") return tagged;
    throw mismatch(run, value, wanted).place(site.source, site.valueAt);
  };
  if (target instanceof RArray) target.put(run, position(run, "ArrayBounds", index, target.length), given);
  else if (target instanceof RMap) {
    const name = mapKey(run, index);
    if (purpose === "assign" || target.has(name)) target.set(run, name, given);
  } else if (target instanceof Blob) {
    const i = position(run, "ArrayBounds", index, target.length);
    if (!isInt(value)) return refuse("INT");
    target.bytes[i] = lowOf(value);
  } else if (isStr(target)) {
    if (index instanceof Range) {
      const text = isStr(value) ? value : value === undefined ? "" : toStr(run, rustText(run, value));
      return retag(tagged, spliceStr(run, target, ...stringSpan(index, target.length), text));
    }
    const i = position(run, "StringBounds", index, target.length);
    return value instanceof Char
      ? retag(tagged, spliceStr(run, target, i, i + 1, charStr(value.code)))
      : refuse("char");
  } else if (isInt(target)) {
    if (index instanceof Range) {
      const span = bitSpan(run, index);
      return isInt(value) ? retag(tagged, setBits(run, target, ...span, value)) : refuse("integer");
    }
    if (!isInt(index)) throw mismatch(run, index, `i${run.bits}`);
    getBit(run, target, index);
    return typeof value === "boolean" ? retag(tagged, setBit(run, target, index, value)) : refuse("bool");
  } else {
    const args = [retag(tagged, target), key, given];
    const setter = findNative(run, "index$set$", args);
    if (!setter && purpose === "assign") throw unavailable(run, site, args);
    const place = new Cell(args[0], 0);
    if (setter)
      return callAccessor(run, depth, site, () => after(invoke(run, setter, args, place), () => place.v));
  }
  return retag(tagged, target);
}
