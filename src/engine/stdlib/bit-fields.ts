import { bitIndex, getBit, getBits, setBit, setBits } from "../runtime/bits.js";
import { outOfBounds } from "../runtime/faults.js";
import { subtract } from "../runtime/integers.js";
import type { Run } from "../runtime/run.js";
import { compareInts, highOf, type Int, lowOf, toNumber } from "../runtime/values/long.js";
import { DONE, type Range, Sequence } from "../runtime/values/scalars.js";
import type { Package } from "./define.js";
import { strictCount } from "./spans.js";

const firstBit = ({ start }: Range): Int => (toNumber(start) < 0 ? 0 : start);

/** Unlike a count or an exclusive range, an inclusive one must not reach past the highest bit. */
function fieldWidth(run: Run, range: Range): number {
  const { start, end, closed } = range;
  const last = compareInts(end, start) < 0 ? subtract(run, start, 1) : end;
  if (closed && toNumber(last) >= run.bits) throw outOfBounds("BitFieldBounds", last, run.bits);
  return strictCount(range);
}

function readField(run: Run, value: Int, start: Int, count: number): Int {
  if (count <= 0) return 0;
  const from = bitIndex(run, start);
  const width = Math.min(count, run.bits - from);
  // Unlike `value[range]`, this never extends the sign.
  return getBits(run, getBits(run, value, from, width), 0, width);
}

function writeField(run: Run, value: Int, start: Int, count: number, field: Int): Int {
  if (count <= 0) return value;
  const from = bitIndex(run, start);
  return setBits(run, value, from, Math.min(count, run.bits - from), field);
}

function bits(run: Run, value: Int, start: Int = 0, count = Infinity): Sequence {
  const from = bitIndex(run, start);
  const end = Math.min(run.bits, from + count);
  return new Sequence("rhai::packages::iter_basic::BitRange", () => {
    let bit = from;
    return {
      next: () => (bit >= end ? DONE : (((bit < 32 ? lowOf(value) : highOf(value)) >> bit++) & 1) === 1),
    };
  });
}

export const bitFields: Package = {
  title: "Bit-fields",
  definitions: [
    ["get_bit(int, bit: int): bool", "Whether a bit is set; bit 0 is the lowest and -1 the highest.", getBit],
    ["set_bit(=int, bit: int, on: bool)", "Sets or clears a bit.", setBit],
    ["get_bits(int, start: int, count: size): int", "Those bits, as a number.", readField],
    [
      "get_bits(int, range): int",
      "Those bits, as a number.",
      (run, value: Int, range: Range) => readField(run, value, firstBit(range), fieldWidth(run, range)),
    ],
    [
      "set_bits(=int, start: int, count: size, field: int)",
      "Puts the low bits of `field` there.",
      writeField,
    ],
    [
      "set_bits(=int, range, field: int)",
      "Puts the low bits of `field` there.",
      (run, value: Int, range: Range, field: Int) =>
        writeField(run, value, firstBit(range), fieldWidth(run, range), field),
    ],
    ["bits(int): sequence !get", "Its bits as booleans for a loop, the lowest first.", bits],
    ["bits(int, start: int): sequence", "Its bits from `start` on.", bits],
    ["bits(int, start: int, count: size): sequence", "Some of its bits.", bits],
    [
      "bits(int, range): sequence",
      "Some of its bits.",
      (run, value: Int, range: Range) => bits(run, value, firstBit(range), strictCount(range)),
    ],
  ],
};
