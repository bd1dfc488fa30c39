// The last column of every table is what the reference answers.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as numbers from "../../../src/engine/numbers/index.js";
import {
  Decimal,
  decimalFromFloat,
  decimalToFloat,
  decimalToInt,
  parseDecimal,
  type Rounding,
} from "../../../src/engine/numbers/index.js";

const MAX = "79228162514264337593543950335";
const TINY = "0.0000000000000000000000000001";

/** Unlike `parseDecimal`, keeps the sign of a zero. */
function decimal(text: string): Decimal {
  const size = parseDecimal(text.replace(/^-/, ""));
  if (typeof size === "string") throw new Error(size);
  return text.startsWith("-") ? size.neg() : size;
}

const operators: Record<string, (a: Decimal, b: Decimal) => Decimal | undefined> = {
  "+": (a, b) => a.add(b),
  "-": (a, b) => a.sub(b),
  "*": (a, b) => a.mul(b),
  "/": (a, b) => a.div(b),
  "%": (a, b) => a.rem(b),
  "**": numbers.decimalPow,
};

const functions: Record<string, (value: Decimal) => Decimal | undefined> = {
  floor: (value) => value.floor(),
  ceiling: (value) => value.ceil(),
  int: (value) => value.trunc(),
  fraction: (value) => value.fract(),
  abs: (value) => value.abs(),
  sqrt: numbers.decimalSqrt,
  exp: numbers.decimalExp,
  ln: numbers.decimalLn,
  log: numbers.decimalLog10,
  sin: numbers.decimalSin,
  cos: numbers.decimalCos,
  tan: numbers.decimalTan,
};

test.each([
  ["0.1", "+", "0.20", "0.30"],
  ["0.000", "+", "1.0", "1.0"],
  ["-1.0", "+", "1.00", "0.00"],
  [MAX, "+", "0.4", MAX],
  [MAX, "+", "0.5", undefined],
  ["10", "-", TINY, "10.000000000000000000000000000"],
  ["0.0", "-", "0.000", "0.000"],
  ["1.50", "*", "2", "3.00"],
  ["0.0", "*", "1.00", "0"],
  [MAX, "*", "2", undefined],
  [MAX, "*", "0.5", "39614081257132168796771975168"],
  [TINY, "*", "0.5", "0.0000000000000000000000000000"],
  [TINY, "*", TINY, "0"],
  [TINY, "*", "-0.00000000005000000000", "-0.0000000000000000000000000000"],
  ["1", "/", "2", "0.50"],
  ["1", "/", "4", "0.25"],
  ["1", "/", "1024", "0.00097656250"],
  ["2", "/", "3", "0.6666666666666666666666666667"],
  ["1.000", "/", "1", "1.000"],
  ["10", "/", "0.1", "100"],
  ["100", "/", "7", "14.285714285714285714285714286"],
  [MAX, "/", "0.1", undefined],
  ["1", "/", "0", undefined],
  ["1.50", "%", "1", "0.50"],
  ["1", "%", "3.00", "1"],
  ["-3", "%", "1.5", "0.0"],
  ["2.0", "%", "2.00", "0"],
  [MAX, "%", "0.00000000011", "0.00000000003"],
  ["1", "%", "0", undefined],
  ["0", "**", "0", "1"],
  ["2.50", "**", "2", "6.2500"],
  ["2.50", "**", "3", "15.625"],
  ["1.05", "**", "30", "4.3219423751506620091572881989"],
  ["0.1", "**", "1000000", "0"],
  ["1", "**", "1000001", undefined],
  ["10", "**", "100", undefined],
  ["2", "**", "-2", undefined],
  ["2", "**", "-0.5", "0.707106781186547524400844362"],
  ["2", "**", "-0.6", undefined],
  ["4", "**", "0.5", "2.0000000000000000000000000003"],
  ["-2", "**", "0.5", "-1.4142135623730950488016887244"],
])("%s %s %s is %s", (left, operator, right, expected) => {
  expect(operators[operator](decimal(left), decimal(right))?.toString()).toBe(expected);
});

test.each([
  ["floor", "-1.5", "-2"],
  ["floor", "1.5", "1"],
  ["ceiling", "-0.1", "-0"],
  ["ceiling", "1.01", "2"],
  ["int", "-0.1", "-0"],
  ["fraction", "-1.25", "-0.25"],
  ["fraction", "-1.0", "0.0"],
  ["abs", "-0.00", "0.00"],
  ["sqrt", "2", "1.4142135623730950488016887242"],
  ["sqrt", "4", "2"],
  ["sqrt", "9", "3.000000000000000000000000000"],
  ["sqrt", "0.25", "0.500000000000000000000"],
  ["sqrt", MAX, "281474976710656.00000000000000"],
  ["sqrt", TINY, "0.0000000000000100000000000000"],
  ["sqrt", "-0", undefined],
  ["exp", "0", "1"],
  ["exp", "1", "2.7182818284590452353602874714"],
  ["exp", "0.5", "1.6487212707001281468486507879"],
  ["exp", "-1", "0.3678794411714423215955237702"],
  ["exp", "4.6", "99.4843156419338087354540535"],
  ["exp", "66", "46071866343312915426773184482"],
  ["exp", "67", undefined],
  ["exp", "-100", undefined],
  ["ln", "1", "0"],
  ["ln", "2", "0.6931471805599453094172321216"],
  ["ln", "10", "2.302585092994045684017991454"],
  ["ln", "0.5", "-0.6931471805599453094172321205"],
  ["ln", TINY, "-64.472382603833279152503760712"],
  ["ln", "0", undefined],
  ["log", "2", "0.3010299956639811952137388948"],
  ["log", "0.010", "-2"],
  ["log", "-1", undefined],
  ["sin", "1", "0.8414709848078965066525023217"],
  ["sin", "0.1", "0.0998334166468281523068141985"],
  ["sin", MAX, "0.9999237314311608722630487154"],
  ["sin", "3.1415926535897932384626433833", "-0"],
  ["cos", "0", "1"],
  ["cos", "1", "0.5403023058681397174009366075"],
  ["cos", "-4", "-0.6536436208636119146391681831"],
  ["tan", "0.3", "0.3093362495879427932067932068"],
  ["tan", "1", "1.5574077247193710059604322928"],
  ["tan", "3", "-0.1425465430742775347341382583"],
  ["tan", "1.5707963267948966192313216916", undefined],
])("%s(%s) is %s", (name, value, expected) => {
  expect(functions[name](decimal(value))?.toString()).toBe(expected);
});

test.each<[string, number, Rounding, string]>([
  ["2.5", 0, "half-even", "2"],
  ["3.5", 0, "half-even", "4"],
  ["-1.25", 1, "half-up", "-1.3"],
  ["-1.25", 1, "half-down", "-1.2"],
  ["-1.21", 1, "up", "-1.3"],
  ["1.29", 1, "down", "1.2"],
  ["-0.001", 2, "half-even", "0.00"],
  ["-0.000", 2, "half-even", "-0.00"],
  ["1.5", 5, "up", "1.5"],
])("%s to %i places, %s, is %s", (value, digits, mode, expected) => {
  expect(decimal(value).round(digits, mode).toString()).toBe(expected);
});

describe("parsing", () => {
  test.each([
    ["+1", "1"],
    [".5", "0.5"],
    ["5.", "5"],
    ["-0.00", "0.00"],
    ["1_000._5", "1000.5"],
    ["1.50E-3", "0.00150"],
    ["1.500e2", "150.0"],
    ["1.5e-28", "0.0000000000000000000000000002"],
    ["9.99999999999999999999999999999", "10.000000000000000000000000000"],
    ["7922816251426433759354395033.56", "7922816251426433759354395034"],
    ["0.0000000000000000000000000002_9", "0.0000000000000000000000000002"],
    ["1.0000000000000000000000000002_9", "1.0000000000000000000000000003"],
    ["", "Failed to parse"],
    [" 1", "Failed to parse"],
    ["_1", "Failed to parse"],
    ["1.2.3", "Failed to parse"],
    ["79228162514264337593543950336", "Failed to parse"],
    ["1e", "Failed to parse"],
    ["e1", "Invalid decimal: empty"],
    ["hello", "Invalid decimal: unknown character"],
    ["1..e1", "Invalid decimal: two decimal points"],
    ["_e1", "Invalid decimal: must start lead with a number"],
    ["-e1", "Invalid decimal: no digits found"],
    ["1e29", "Scale exceeds the maximum precision allowed: 29 > 28"],
    ["9e28", "Number exceeds maximum value that can be represented."],
    ["792281625142643375935439503350e1", "Invalid decimal: overflow from too many digits"],
    ["79228162514264337593543950335.5e0", "Invalid decimal: overflow from mantissa after rounding"],
  ])("%j gives %s", (text, expected) => {
    expect(String(parseDecimal(text))).toBe(expected);
  });

  test("a million digits do not build a huge number", () => {
    expect(String(parseDecimal(`0.${"1".repeat(1e6)}`))).toBe(`0.${"1".repeat(28)}`);
    expect(String(parseDecimal(`${"0".repeat(1e6)}7`))).toBe("7");
    expect(parseDecimal("9".repeat(1e6))).toBe("Failed to parse");
  });
});

describe("conversion", () => {
  test.each([
    [0.30000000000000004, "0.3"],
    [0.3333333333333333, "0.3333333333333333"],
    [0.6666666666666666, "0.666666666666667"],
    [100, "100"],
    [-0, "-0"],
    [1.2345678901234566e25, "12345678901234566097272832"],
    [9.4e-29, "0"],
    [9.45e-29, TINY],
    [5e-324, "0"],
    [1e30, undefined],
    [NaN, undefined],
  ])("the float %d is %s", (value, expected) => {
    expect(decimalFromFloat(value)?.toString()).toBe(expected);
  });

  test.each([
    ["19.99", 19.99],
    ["-0", 0],
    ["-0.0", -0],
    ["0.00000000000000000006379", 6.379000000000001e-20],
    ["70000000000000.000000000", 70000000000000],
    [MAX, 7.922816251426434e28],
  ])("%s is the float %d", (value, expected) => {
    expect(decimalToFloat(decimal(value))).toBe(expected);
  });

  test.each([
    ["-1.9", -1n],
    ["9223372036854775807.9", 9223372036854775807n],
    ["9223372036854775808", undefined],
    ["-9223372036854775808.5", -9223372036854775808n],
  ])("%s is the integer %s", (value, expected) => {
    expect(decimalToInt(decimal(value))).toBe(expected);
  });
});

describe("any decimal", () => {
  const seeded = { seed: 1, numRuns: 300 };
  const anyDecimal = fc
    .tuple(fc.boolean(), fc.bigInt(0n, BigInt(MAX)), fc.nat(95), fc.nat(28))
    .map(([negative, digits, shift, scale]) => new Decimal(negative, digits >> BigInt(shift), scale));

  test("reads back from its text", () => {
    fc.assert(
      fc.property(anyDecimal, (value) => {
        expect(decimal(value.toString())).toEqual(value);
      }),
      seeded,
    );
  });

  test("compares as its difference is signed", () => {
    fc.assert(
      fc.property(anyDecimal, anyDecimal, (a, b) => {
        expect(a.compare(b)).toBe(a.sub(b)?.sign() ?? a.sign());
      }),
      seeded,
    );
  });

  test("gives a result in range, or none", () => {
    fc.assert(
      fc.property(anyDecimal, anyDecimal, (a, b) => {
        for (const operation of [...Object.values(operators), ...Object.values(functions)]) {
          const result = operation(a, b);
          if (result) expect(decimal(result.toString())).toEqual(result);
        }
      }),
      seeded,
    );
  });
});
