import type { Decimal } from "../numbers/index.js";
import { arithmetic } from "../runtime/faults.js";
import type { Run } from "../runtime/run.js";
import { compareInts, fitsInt, fromBigInt, type Int, toBigInt } from "../runtime/values/long.js";
import { DONE, Float, Range, Sequence, type Walk } from "../runtime/values/scalars.js";
import type { Value } from "../runtime/values/value.js";
import { continues } from "../runtime/walks.js";
import { NOWHERE, Source } from "../syntax/source.js";
import type { Package } from "./define.js";

/** What stepping needs to know of a type of number. */
interface Stepping<T> {
  /** Gives nothing on overflow. */
  add(a: T, b: T, bits: number): T | undefined;
  /** Negative, zero or positive, or NaN where there is no order. */
  compare(a: T, b: T): number;
  box(n: T): Value;
}

const INTEGERS: Stepping<Int> = {
  add(a, b, bits) {
    if (
      typeof a === "number" &&
      typeof b === "number" &&
      Math.abs(a + b) <= (bits === 64 ? 2 ** 52 : 2 ** 30)
    )
      return a + b;
    const sum = toBigInt(a) + toBigInt(b);
    return fitsInt(sum, bits) ? fromBigInt(sum) : undefined;
  },
  compare: compareInts,
  box: (n) => n,
};

const FLOATS: Stepping<number> = {
  add: (a, b) => a + b,
  compare: (a, b) => (a === b ? 0 : a - b),
  box: (x) => new Float(x),
};

const DECIMALS: Stepping<Decimal> = {
  add: (a, b) => a.add(b),
  compare: (a, b) => a.compare(b),
  box: (x) => x,
};

class StepWalk<T> implements Walk {
  constructor(
    private readonly numbers: Stepping<T>,
    private readonly bits: number,
    private current: T,
    private readonly end: T,
    private readonly step: T,
    private readonly direction: number,
  ) {}

  /** As in the reference, a number whose successor would overflow is left out. */
  next(): Value | typeof DONE {
    const { numbers, current } = this;
    if (!(numbers.compare(this.end, current) * this.direction > 0)) return DONE;
    const following = numbers.add(current, this.step, this.bits);
    if (following === undefined) return DONE;
    this.current = following;
    return numbers.box(current);
  }
}

function stepped<T>({ bits }: Run, numbers: Stepping<T>, type: string, start: T, end: T, step: T): Sequence {
  const second = numbers.add(start, step, bits);
  const direction = second === undefined ? Number.NaN : Math.sign(numbers.compare(second, start));
  // The reference gives this error no place of its own, only that of the call.
  if (direction === 0)
    throw arithmetic("step value cannot be zero").place(new Source(""), NOWHERE).cross("range");
  return new Sequence(
    `rhai::packages::iter_basic::StepRange<${type}>`,
    () => new StepWalk(numbers, bits, start, end, step, direction),
  );
}

function steppedInts(run: Run, start: Int, end: Int, step: Int): Sequence {
  return stepped(run, INTEGERS, run.bits === 64 ? "i64" : "i32", start, end, step);
}

const STEPPED = "From `start` towards `end`, which is left out, in steps.";

export const ranges: Package = {
  title: "Ranges",
  definitions: [
    [
      "range(start: int, end: int): openRange",
      "`start..end`.",
      (_, start: Int, end: Int) => new Range(start, end, false),
    ],
    ["range(start: int, end: int, step: int): sequence", STEPPED, steppedInts],
    [
      "range(start: float, end: float, step: float): sequence",
      STEPPED,
      (run, start: number, end: number, step: number) => stepped(run, FLOATS, "f64", start, end, step),
    ],
    [
      "range(start: decimal, end: decimal, step: decimal): sequence",
      STEPPED,
      (run, start: Decimal, end: Decimal, step: Decimal) =>
        stepped(run, DECIMALS, "rust_decimal::decimal::Decimal", start, end, step),
    ],
    [
      "range(openRange, step: int): sequence",
      "The range in steps.",
      (run, { start, end }: Range, step: Int) => steppedInts(run, start, end, step),
    ],
    ["start(range): int !get", "The number before the dots.", (_, range: Range) => range.start],
    ["end(range): int !get", "The number after the dots.", (_, range: Range) => range.end],
    ["is_inclusive(range): bool !get", "Whether it was made with `..=`.", (_, range: Range) => range.closed],
    ["is_exclusive(range): bool !get", "Whether it was made with `..`.", (_, range: Range) => !range.closed],
    [
      "is_empty(range): bool !get",
      "Whether no integer lies within it.",
      (_, { start, end, closed }: Range) => !continues(start, end, closed),
    ],
  ],
};
