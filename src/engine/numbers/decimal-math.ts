/**
 * Powers, roots and logarithms of decimals. Rust's Rhai is a few units off in the last place; these round at the
 * steps that reproduce its results, rather than aim at the true ones.
 */

import { Decimal, ONE, TWO, ZERO } from "./decimal.js";
import { narrow, WIDE_ONE, wideAtanh, wideExp, widen } from "./decimal-series.js";
import { tenTo } from "./digits.js";

const E = /* @__PURE__ */ new Decimal(false, 27182818284590452353602874714n, 28);
const E_INVERSE = /* @__PURE__ */ new Decimal(false, 3678794411714423215955237702n, 28);
const LN_10 = /* @__PURE__ */ new Decimal(false, 2302585092994045684017991454n, 27);
const LN_10_INVERSE = /* @__PURE__ */ new Decimal(false, 4342944819032518276511289189n, 28);
const MAX_WHOLE_EXPONENT = 1_000_000n;
/** `e ** 67` has more than 96 bits. */
const MAX_WHOLE_POWER_OF_E = 66n;
/** Halving crosses the whole range of decimals in fewer steps. */
const MAX_ROOT_STEPS = 120;

/** As in Rust's Rhai, an exponent below -0.5 is refused, and a root of a negative base is negative. */
export function decimalPow(base: Decimal, exponent: Decimal): Decimal | undefined {
  const nearest = exponent.round(0, "half-even");
  if (nearest.negative || nearest.digits > MAX_WHOLE_EXPONENT) return undefined;
  if (nearest.compare(exponent) === 0) return wholePower(base, Number(nearest.digits));
  if (base.digits === 0n) return ZERO;
  const logarithm = decimalLn(base.abs())?.mul(exponent);
  const size = logarithm && decimalExp(logarithm);
  return base.negative ? size?.neg() : size;
}

export function wholePower(base: Decimal, exponent: number): Decimal | undefined {
  if (exponent === 0) return ONE;
  if (base.digits === 0n) return ZERO;
  if (base.compare(ONE) === 0) return ONE;
  if (exponent === 1) return base;
  if (exponent === 2) return base.mul(base);
  let result: Decimal | undefined = ONE;
  let square: Decimal | undefined = base;
  for (let bits = exponent; result && square; square = square.mul(square)) {
    if (bits & 1) result = result.mul(square);
    bits >>= 1;
    if (bits === 0) return result?.normalize();
  }
  return undefined;
}

/** Newton's method from half the value, whose path decides the trailing zeros of the root. */
export function decimalSqrt(value: Decimal): Decimal | undefined {
  if (value.negative) return undefined;
  if (value.digits === 0n) return ZERO;
  const half = value.div(TWO);
  let root = half?.digits === 0n ? value : half;
  for (let step = 0; root && step < MAX_ROOT_STEPS; step++) {
    const next = value.div(root)?.add(root)?.div(TWO);
    if (next?.compare(root) === 0) return next;
    root = next;
  }
  return root;
}

export function decimalExp(value: Decimal): Decimal | undefined {
  if (value.digits === 0n) return ONE;
  const wide = widen(value);
  const whole = wide / WIDE_ONE;
  if (whole > MAX_WHOLE_POWER_OF_E) return undefined;
  const grown = narrow((wideExp(wide % WIDE_ONE) * E.digits ** whole) / 10n ** (BigInt(E.scale) * whole));
  if (value.negative) return grown && ONE.div(grown);
  return whole === 0n ? grown : grown?.normalize();
}

export function decimalLn(value: Decimal): Decimal | undefined {
  if (value.sign() <= 0) return undefined;
  const places = value.digits.toString().length - 1;
  const tens = Decimal.fromInt(BigInt(places - value.scale));
  const leading = lnBelowTen(new Decimal(false, value.digits, places));
  return leading && LN_10.mul(tens)?.add(leading)?.normalize();
}

function lnBelowTen(value: Decimal): Decimal | undefined {
  if (value.compare(ONE) === 0) return ZERO;
  if (value.compare(E) === 0) return ONE;
  let rest = value;
  let count = 0n;
  for (; rest.compare(ONE) >= 0; count++) rest = rest.mul(E_INVERSE) as Decimal;
  const ratio = ONE.sub(rest)?.div(ONE.add(rest) as Decimal) as Decimal;
  return narrow(2n * wideAtanh(widen(ratio)))
    ?.neg()
    .add(Decimal.fromInt(count));
}

export function decimalLog10(value: Decimal): Decimal | undefined {
  if (value.sign() <= 0) return undefined;
  const places = value.digits.toString().length - 1;
  if (value.digits === tenTo(places)) return Decimal.fromInt(BigInt(places - value.scale));
  return decimalLn(value)?.mul(LN_10_INVERSE);
}
