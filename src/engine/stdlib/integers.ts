import { absolute } from "../runtime/integers.js";
import type { Run } from "../runtime/run.js";
import { compareInts, type Int, lowOf, toBigInt } from "../runtime/values/long.js";
import type { Package } from "./define.js";
import { foreseeInt, readInt } from "./number-parsing.js";

function digits(run: Run, n: Int, radix: number): string {
  run.allocate(96);
  if (typeof n === "number" && n >= 0) return n.toString(radix);
  return BigInt.asUintN(run.bits, toBigInt(n)).toString(radix);
}

export const integers: Package = {
  title: "Integers",
  definitions: [
    ["abs(int): int", "The number without its sign.", absolute],
    ["sign(n: size): size", "-1, 0 or 1.", (_, n: number) => Math.sign(n)],
    ["is_zero(int): bool !get", "Whether it is 0.", (_, n: Int) => n === 0],
    ["is_odd(int): bool !get", "Whether halving it leaves a remainder.", (_, n: Int) => (lowOf(n) & 1) === 1],
    ["is_even(int): bool !get", "Whether it is a multiple of 2.", (_, n: Int) => (lowOf(n) & 1) === 0],
    ["min(int, int): int", "The smaller one.", (_, a: Int, b: Int) => (compareInts(a, b) <= 0 ? a : b)],
    ["max(int, int): int", "The larger one.", (_, a: Int, b: Int) => (compareInts(a, b) >= 0 ? a : b)],
    ["to_int(int): int", "The same integer.", (_, n: Int) => n],
    ["to_hex(int): text", "Its bits in base 16.", (run, n: Int) => digits(run, n, 16)],
    ["to_octal(int): text", "Its bits in base 8.", (run, n: Int) => digits(run, n, 8)],
    ["to_binary(int): text", "Its bits in base 2.", (run, n: Int) => digits(run, n, 2)],
    [
      "parse_int(string): int",
      "Reads an integer in base 10, ignoring white space around it.",
      readInt,
      foreseeInt,
    ],
    ["parse_int(string, radix: int): int", "Reads an integer in a base from 2 to 36.", readInt],
  ],
};
