import { Decimal, decimalPow } from "../numbers/index.js";
import { arithmetic } from "../runtime/faults.js";
import type { Run } from "../runtime/run.js";
import { type Int, toBigInt } from "../runtime/values/long.js";
import type { Package } from "./define.js";
import { comparisons } from "./operators.js";

export type Exact = Int | Decimal;

/** The work of one operation on 96-bit digits, and of a series of them. */
const STEP = 200;
export const SERIES = 50_000;

export function asDecimal(n: Exact): Decimal {
  if (typeof n === "number") return new Decimal(n < 0, Math.abs(n), 0);
  return n instanceof Decimal ? n : Decimal.fromInt(toBigInt(n));
}

function refuse(problem: string, a: Exact, operator: string, b: Exact): never {
  throw arithmetic(`${problem}: ${a} ${operator} ${b}`);
}

export function add(run: Run, a: Exact, b: Exact): Decimal {
  run.work(STEP);
  return asDecimal(a).add(asDecimal(b)) ?? refuse("Addition overflow", a, "+", b);
}

export function subtract(run: Run, a: Exact, b: Exact): Decimal {
  run.work(STEP);
  return asDecimal(a).sub(asDecimal(b)) ?? refuse("Subtraction overflow", a, "-", b);
}

export function multiply(run: Run, a: Exact, b: Exact): Decimal {
  run.work(STEP);
  return asDecimal(a).mul(asDecimal(b)) ?? refuse("Multiplication overflow", a, "*", b);
}

export function divide(run: Run, a: Exact, b: Exact): Decimal {
  run.work(5 * STEP);
  const divisor = asDecimal(b);
  return (
    asDecimal(a).div(divisor) ??
    refuse(divisor.sign() === 0 ? "Division by zero" : "Division overflow", a, "/", b)
  );
}

export function modulo(run: Run, a: Exact, b: Exact): Decimal {
  run.work(STEP);
  return asDecimal(a).rem(asDecimal(b)) ?? refuse("Modulo division by zero or overflow", a, "%", b);
}

export function power(run: Run, a: Exact, b: Exact): Decimal {
  run.work(SERIES);
  return decimalPow(asDecimal(a), asDecimal(b)) ?? refuse("Exponential overflow", a, "**", b);
}

export function compare(run: Run, a: Exact, b: Exact): number {
  run.work(STEP / 4);
  return asDecimal(a).compare(asDecimal(b));
}

/** The operators of two integers come earlier, so `exact` means that a decimal is there. */
export const decimalOperators: Package = {
  title: "Operators",
  definitions: [
    ["+(exact, exact): decimal", "", add],
    ["-(exact, exact): decimal", "", subtract],
    ["*(exact, exact): decimal", "", multiply],
    ["/(exact, exact): decimal", "", divide],
    ["%(exact, exact): decimal", "", modulo],
    ["**(exact, exact): decimal", "", power],
    ["-(decimal): decimal", "", (_, n: Decimal) => n.neg()],
    ["+(decimal): decimal", "", (_, n: Decimal) => n],
    ...comparisons("exact, exact", compare),
  ],
};
