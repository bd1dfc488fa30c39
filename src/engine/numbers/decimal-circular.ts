/** Angles are folded with multiples of pi rounded to 28 places, as in Rust's Rhai, so large ones lose digits. */

import { Decimal, ONE, TWO, ZERO } from "./decimal.js";
import { wholePower } from "./decimal-math.js";
import { narrow, widen, wideWave } from "./decimal-series.js";

const TWO_PI = /* @__PURE__ */ new Decimal(false, 62831853071795864769252867666n, 28);
const PI = /* @__PURE__ */ new Decimal(false, 31415926535897932384626433833n, 28);
const HALF_PI = /* @__PURE__ */ new Decimal(false, 15707963267948966192313216916n, 28);
const QUARTER_PI = /* @__PURE__ */ new Decimal(false, 7853981633974483096156608458n, 28);
const EIGHTH_PI = /* @__PURE__ */ new Decimal(false, 3926990816987241548078304229n, 28);

/** The coefficients of x³ to x¹³. Rust's Rhai stops there, so its tangent has as few as eight right digits. */
const TANGENT_SERIES = [
  [1n, 3n],
  [2n, 15n],
  [17n, 315n],
  [62n, 2835n],
  [1382n, 155925n],
  [21844n, 6081075n],
];

/** For angles within a turn, which cannot overflow. */
function minus(left: Decimal, right: Decimal): Decimal {
  return left.sub(right) as Decimal;
}

function withinTurn(angle: Decimal): Decimal {
  return angle.rem(TWO_PI) as Decimal;
}

export function decimalSin(angle: Decimal): Decimal | undefined {
  if (angle.digits === 0n) return ZERO;
  if (angle.negative) return decimalSin(angle.neg())?.neg();
  if (angle.compare(TWO_PI) >= 0) return decimalSin(withinTurn(angle));
  if (angle.compare(PI) >= 0) return decimalSin(minus(angle, PI))?.neg();
  if (angle.compare(QUARTER_PI) > 0) return decimalCos(minus(HALF_PI, angle));
  return narrow(wideWave(widen(angle), "sin"))?.normalize();
}

export function decimalCos(angle: Decimal): Decimal | undefined {
  if (angle.negative) return decimalCos(angle.neg());
  if (angle.compare(TWO_PI) >= 0) return decimalCos(withinTurn(angle));
  if (angle.compare(PI) >= 0) return decimalCos(minus(angle, PI))?.neg();
  if (angle.compare(QUARTER_PI) > 0) return decimalSin(minus(HALF_PI, angle));
  return narrow(wideWave(widen(angle), "cos"))?.normalize();
}

/** `undefined` at a pole. */
export function decimalTan(angle: Decimal): Decimal | undefined {
  if (angle.digits === 0n) return ZERO;
  if (angle.negative) return decimalTan(angle.neg())?.neg();
  if (angle.compare(TWO_PI) >= 0) return decimalTan(withinTurn(angle));
  if (angle.compare(PI) >= 0) return decimalTan(minus(angle, PI));
  // Twice the rounded half of pi is one unit less than `PI`.
  if (angle.compare(HALF_PI) > 0) return decimalTan(minus(HALF_PI, minus(angle, HALF_PI)))?.neg();
  if (angle.compare(QUARTER_PI) > 0) {
    const cotangent = decimalTan(minus(HALF_PI, angle));
    return cotangent && ONE.div(cotangent);
  }
  if (angle.compare(EIGHTH_PI) <= 0) return tangentSeries(angle);
  const half = tangentSeries(angle.div(TWO) as Decimal);
  return TWO.mul(half)?.div(minus(ONE, half.mul(half) as Decimal));
}

/** For angles below 1, whose powers cannot overflow. */
function tangentSeries(angle: Decimal): Decimal {
  let sum = ZERO;
  for (const [index, [numerator, denominator]] of TANGENT_SERIES.entries()) {
    const coefficient = Decimal.fromInt(numerator).div(Decimal.fromInt(denominator)) as Decimal;
    sum = wholePower(angle, 2 * index + 3)
      ?.mul(coefficient)
      ?.add(sum) as Decimal;
  }
  return angle.add(sum) as Decimal;
}
