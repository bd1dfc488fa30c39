import { pow } from "../numbers/float-math.js";
import { floatAtLeast, floatEqual, floatGreater, floatUnequal } from "../runtime/floats.js";
import * as ints from "../runtime/integers.js";
import type { Run } from "../runtime/run.js";
import { compareInts, fromBigInt, type Int } from "../runtime/values/long.js";
import { Range } from "../runtime/values/scalars.js";
import { charStr, compareStr, concat, type Str } from "../runtime/values/text.js";
import type { Definition, Package } from "./define.js";

/** The six comparisons of two types, from a function that orders them. */
export function comparisons<A, B>(types: string, order: (run: Run, a: A, b: B) => number): Definition[] {
  return [
    [`==(${types}): bool`, "", (run, a: A, b: B) => order(run, a, b) === 0],
    [`!=(${types}): bool`, "", (run, a: A, b: B) => order(run, a, b) !== 0],
    [`<(${types}): bool`, "", (run, a: A, b: B) => order(run, a, b) < 0],
    [`<=(${types}): bool`, "", (run, a: A, b: B) => order(run, a, b) <= 0],
    [`>(${types}): bool`, "", (run, a: A, b: B) => order(run, a, b) > 0],
    [`>=(${types}): bool`, "", (run, a: A, b: B) => order(run, a, b) >= 0],
  ];
}

/** `==` and `!=` of two types. */
export function equality<T>(types: string, equal: (run: Run, a: T, b: T) => boolean): Definition[] {
  return [
    [`==(${types}): bool`, "", equal],
    [`!=(${types}): bool`, "", (run, a: T, b: T) => !equal(run, a, b)],
  ];
}

const largest = ({ bits }: Run): Int => fromBigInt(2n ** BigInt(bits - 1) - 1n);

function ranges(name: string, type: string, closed: boolean): Definition[] {
  return [
    [`${name}(int, int): ${type}`, "", (_, start: Int, end: Int) => new Range(start, end, closed)],
    [`${name}(unit, int): ${type}`, "", (_, _start, end: Int) => new Range(0, end, closed)],
    [`${name}(int, unit): ${type}`, "", (run, start: Int) => new Range(start, largest(run), closed)],
  ];
}

const sameRange = (_: Run, a: Range, b: Range): boolean =>
  compareInts(a.start, b.start) === 0 && compareInts(a.end, b.end) === 0;

/** The operators on numbers, booleans, characters and strings. Integers come first, so `number` means a float is there. */
export const operators: Package = {
  title: "Operators",
  definitions: [
    ["+(int, int): int", "", ints.add],
    ["-(int, int): int", "", ints.subtract],
    ["*(int, int): int", "", ints.multiply],
    ["/(int, int): int", "", ints.divide],
    ["%(int, int): int", "", ints.remainder],
    ["**(int, int): int", "", ints.power],
    ["<<(int, int): int", "", ints.shiftLeft],
    [">>(int, int): int", "", ints.shiftRight],
    ["&(int, int): int", "", (_, a: Int, b: Int) => ints.and(a, b)],
    ["|(int, int): int", "", (_, a: Int, b: Int) => ints.or(a, b)],
    ["^(int, int): int", "", (_, a: Int, b: Int) => ints.xor(a, b)],
    ["-(int): int", "", ints.negate],
    ["+(int): int", "", (_, a: Int) => a],
    ...comparisons("int, int", (_, a: Int, b: Int) => compareInts(a, b)),
    ...ranges("..", "openRange", false),
    ...ranges("..=", "closedRange", true),
    ...equality("openRange, openRange", sameRange),
    ...equality("closedRange, closedRange", sameRange),

    ["+(number, number): float", "", (_, a: number, b: number) => a + b],
    ["-(number, number): float", "", (_, a: number, b: number) => a - b],
    ["*(number, number): float", "", (_, a: number, b: number) => a * b],
    ["/(number, number): float", "", (_, a: number, b: number) => a / b],
    ["%(number, number): float", "", (_, a: number, b: number) => a % b],
    ["**(number, number): float", "", (_, a: number, b: number) => pow(a, b)],
    ["-(float): float", "", (_, a: number) => -a],
    ["+(float): float", "", (_, a: number) => a],
    ["==(number, number): bool", "", (_, a: number, b: number) => floatEqual(a, b)],
    ["!=(number, number): bool", "", (_, a: number, b: number) => floatUnequal(a, b)],
    ["<(number, number): bool", "", (_, a: number, b: number) => floatGreater(b, a)],
    ["<=(number, number): bool", "", (_, a: number, b: number) => floatAtLeast(b, a)],
    [">(number, number): bool", "", (_, a: number, b: number) => floatGreater(a, b)],
    [">=(number, number): bool", "", (_, a: number, b: number) => floatAtLeast(a, b)],

    ["!(bool): bool", "", (_, a: boolean) => !a],
    ["&(bool, bool): bool", "", (_, a: boolean, b: boolean) => a && b],
    ["|(bool, bool): bool", "", (_, a: boolean, b: boolean) => a || b],
    ["^(bool, bool): bool", "", (_, a: boolean, b: boolean) => a !== b],
    ...comparisons("bool, bool", (_, a: boolean, b: boolean) => Number(a) - Number(b)),

    ...equality("unit, unit", () => true),
    ...["<", "<=", ">", ">="].map((name): Definition => [`${name}(unit, unit): bool`, "", () => false]),

    ["+(text, text): text", "", concat],
    ["+(text, char): text", "", (run, a: Str, b: number) => concat(run, a, charStr(b))],
    ["+(char, text): text", "", (run, a: number, b: Str) => concat(run, charStr(a), b)],
    ["+(char, char): text", "", (run, a: number, b: number) => concat(run, charStr(a), charStr(b))],
    ...comparisons("text, text", compareStr),
    ...comparisons("char, char", (_, a: number, b: number) => a - b),
    ...comparisons("text, char", (run, a: Str, b: number) => compareStr(run, a, charStr(b))),
    ...comparisons("char, text", (run, a: number, b: Str) => compareStr(run, charStr(a), b)),
  ],
};
