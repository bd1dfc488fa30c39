import * as numbers from "../numbers/index.js";
import { arithmetic } from "../runtime/faults.js";
import { plainFloat } from "../runtime/floats.js";
import type { Run } from "../runtime/run.js";
import { fitsInt, fromBigInt, type Int, toNumber } from "../runtime/values/long.js";
import * as operators from "./decimal-operators.js";
import { asDecimal, compare, type Exact, SERIES } from "./decimal-operators.js";
import type { Definition, Package } from "./define.js";
import { readDecimal } from "./number-parsing.js";

type Decimal = numbers.Decimal;

/** A function that sums a series. `refusal` is what its error says before the argument. */
function series(
  name: string,
  doc: string,
  fn: (x: Decimal) => Decimal | undefined,
  refusal: string,
): Definition {
  return [
    `${name}(decimal): decimal`,
    doc,
    (run, x: Decimal) => {
      run.work(SERIES);
      const result = fn(x);
      if (!result) throw arithmetic(`${refusal} ${x}`);
      return result;
    },
  ];
}

function rounding(name: string, how: string, mode: numbers.Rounding): Definition {
  return [
    `${name}(decimal, places: int): decimal`,
    `Rounds to so many places, ${how}.`,
    (_, x: Decimal, places: Int) => {
      if (toNumber(places) < 0) throw arithmetic(`Invalid number of digits for rounding: ${places}`);
      return x.round(toNumber(places), mode);
    },
  ];
}

function toInt({ bits }: Run, x: Decimal): Int {
  const whole = numbers.decimalToInt(x);
  if (whole === undefined || !fitsInt(whole, bits)) throw arithmetic(`Integer overflow: to_int(${x})`);
  return fromBigInt(whole);
}

function fromFloat(run: Run, x: number): Decimal {
  run.work(5000);
  const result = numbers.decimalFromFloat(x);
  if (!result) throw arithmetic(`Cannot convert to Decimal: to_decimal(${plainFloat(x)})`);
  return result;
}

export const decimals: Package = {
  title: "Decimals",
  definitions: [
    ["parse_decimal(string): decimal", "Reads a decimal, keeping its trailing zeros.", readDecimal],
    ["to_decimal(exact): decimal", "The same number as a decimal.", (_, n: Exact) => asDecimal(n)],
    ["to_decimal(float): decimal", "The digits that the float can vouch for.", fromFloat],
    ["to_int(decimal): int", "Drops the fraction; an error if the rest is too large.", toInt],
    ["to_float(decimal): float", "The number as a float.", (_, x: Decimal) => numbers.decimalToFloat(x)],
    ["abs(decimal): decimal", "The number without its sign.", (_, x: Decimal) => x.abs()],
    ["sign(decimal): size", "-1, 0 or 1.", (_, x: Decimal) => x.sign()],
    ["is_zero(decimal): bool !get", "Whether it is zero.", (_, x: Decimal) => x.sign() === 0],
    [
      "min(exact, exact): decimal",
      "The smaller one.",
      (run, a: Exact, b: Exact) => asDecimal(compare(run, a, b) <= 0 ? a : b),
    ],
    [
      "max(exact, exact): decimal",
      "The larger one.",
      (run, a: Exact, b: Exact) => asDecimal(compare(run, a, b) >= 0 ? a : b),
    ],
    ["floor(decimal): decimal !get", "Rounds down.", (_, x: Decimal) => x.floor()],
    ["ceiling(decimal): decimal !get", "Rounds up.", (_, x: Decimal) => x.ceil()],
    [
      "round(decimal): decimal !get",
      "Rounds, with halves going to the even side.",
      (_, x: Decimal) => x.round(0, "half-even"),
    ],
    ["int(decimal): decimal !get", "What is before the point.", (_, x: Decimal) => x.trunc()],
    [
      "fraction(decimal): decimal !get",
      "What is after the point, with the sign.",
      (_, x: Decimal) => x.fract(),
    ],
    rounding("round", "with halves going to the even side", "half-even"),
    rounding("round_up", "away from zero", "up"),
    rounding("round_down", "towards zero", "down"),
    rounding("round_half_up", "with halves going away from zero", "half-up"),
    rounding("round_half_down", "with halves going towards zero", "half-down"),
    series("sqrt", "The square root.", numbers.decimalSqrt, "Error taking the square root of"),
    series("exp", "e to this power.", numbers.decimalExp, "Exponential overflow: e **"),
    series("ln", "The logarithm to base e.", numbers.decimalLn, "Error taking the natural log of"),
    series("log", "The logarithm to base 10.", numbers.decimalLog10, "Error taking the log of"),
    series("sin", "The sine of an angle in radians.", numbers.decimalSin, "Error taking the sine of"),
    series("cos", "The cosine of an angle in radians.", numbers.decimalCos, "Error taking the cosine of"),
    series("tan", "The tangent of an angle in radians.", numbers.decimalTan, "Error taking the tangent of"),
    ["add(a: decimal, b: decimal): decimal", "`a + b`.", operators.add],
    ["subtract(a: decimal, b: decimal): decimal", "`a - b`.", operators.subtract],
    ["multiply(a: decimal, b: decimal): decimal", "`a * b`.", operators.multiply],
    ["divide(a: decimal, b: decimal): decimal", "`a / b`.", operators.divide],
    ["modulo(a: decimal, b: decimal): decimal", "`a % b`.", operators.modulo],
    ["power(a: decimal, b: decimal): decimal", "`a ** b`.", operators.power],
  ],
};
