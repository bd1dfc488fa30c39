import { outOfBounds } from "./faults.js";
import { and, or, shiftLeft, shiftRight, xor } from "./integers.js";
import type { Run } from "./run.js";
import { fromBigInt, type Int, lowOf, toNumber } from "./values/long.js";
import type { Range } from "./values/scalars.js";

/** The number of a bit, which counts from the top when it is negative. */
export function bitIndex({ bits }: Run, index: Int): number {
  const n = toNumber(index);
  if (n >= bits || n < -bits) throw outOfBounds("BitFieldBounds", index, bits);
  return n < 0 ? n + bits : n;
}

export function getBit(run: Run, value: Int, index: Int): boolean {
  return (lowOf(shiftRight(run, value, bitIndex(run, index))) & 1) === 1;
}

export function setBit(run: Run, value: Int, index: Int, on: boolean): Int {
  return setBits(run, value, bitIndex(run, index), 1, on ? 1 : 0);
}

/** The lowest `count` bits. */
export function maskOf({ bits }: Run, count: number): Int {
  return count < 31 ? (1 << count) - 1 : fromBigInt(BigInt.asIntN(bits, (1n << BigInt(count)) - 1n));
}

export function getBits(run: Run, value: Int, start: number, count: number): Int {
  return shiftRight(run, and(value, shiftLeft(run, maskOf(run, count), start)), start);
}

export function setBits(run: Run, value: Int, start: number, count: number, field: Int): Int {
  const mask = shiftLeft(run, maskOf(run, count), start);
  return or(and(value, xor(mask, -1)), and(shiftLeft(run, field, start), mask));
}

/** The start and the count of the bits that `value[range]` means. */
export function bitSpan({ bits }: Run, { start, end, closed }: Range): [start: number, count: number] {
  const from = toNumber(start);
  const open = toNumber(end) >= 2 ** (bits - 1) - 1;
  const to = open ? bits : toNumber(end) + (closed ? 1 : 0);
  if (from < 0 || from >= bits) throw outOfBounds("BitFieldBounds", start, bits);
  if (toNumber(end) < 0 || to > bits) throw outOfBounds("BitFieldBounds", end, bits);
  return [from, Math.max(0, to - from)];
}
