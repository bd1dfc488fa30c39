// The last column of every table is what the reference answers.
import fc from "fast-check";
import { expect, test } from "vitest";
import * as floatMath from "../../../src/engine/numbers/float-math.js";

const math = { ...floatMath };

// Most of the ordinary arguments are ones for which V8's `Math` gives another last digit.
test.each([
  ["sin", 2.5, 0.5984721441039565],
  ["sin", 4.4, -0.951602073889516],
  ["cos", 0.1, 0.9950041652780258],
  ["cos", 2.3, -0.6662760212798241],
  ["tan", 2.2, -1.3738230567687946],
  ["tan", 4, 1.1578212823495775],
  ["asin", 0.32, 0.3257294872946302],
  ["asin", 0.58, 0.618728690672251],
  ["acos", 0.05, 1.5207754699891265],
  ["atan", 2.4, 1.176005207095135],
  ["atan", 4.4, 1.3473197256542637],
  ["cosh", 1.7, 2.828315457889967],
  ["cosh", 2.1, 4.144313170410316],
  ["asinh", 1.8, 1.3504407402749723],
  ["asinh", 2.7, 1.7190518512089275],
  ["atanh", 0.03, 0.030009004863126475],
  ["atanh", 0.04, 0.04002135383676822],
  ["exp", 1.7, 5.4739473917272],
  ["exp", 2.1, 8.166169912567652],
  ["ln", 1.4, 0.3364722366212129],
  ["ln", 1.6, 0.47000362924573563],
  ["log10", 1.4, 0.146128035678238],
  ["log10", 1.6, 0.20411998265592482],
  ["sin", -0, -0],
  ["sin", Math.PI, 1.2246467991473532e-16],
  ["sin", 1e22, -0.8522008497671888],
  ["cos", 1.7976931348623157e308, -0.9999876894265599],
  ["cos", Infinity, NaN],
  ["tan", 1.5707963267948966, 16331239353195370],
  ["acos", 0.999999999999999, 4.4703483581542975e-8],
  ["sinh", -710.4, -1.6663642832806494e308],
  ["tanh", 0.5, 0.46211715726000974],
  ["tanh", 1e-9, 1e-9],
  ["acosh", 1e200, 461.2101657793691],
  ["exp", 1, Math.E],
  ["exp", 709.78, 1.7928227943945155e308],
  ["exp", 709.79, Infinity],
  ["exp", -745.1, 5e-324],
  ["ln", 5e-324, -744.4400719213812],
  ["ln", 0, -Infinity],
  ["ln", -1, NaN],
  ["log10", 1000, 3],
  ["log10", 0.001, -3],
  ["roundHalfAway", -2.5, -3],
  ["roundHalfAway", -0.2, -0],
  ["roundHalfAway", 0.49999999999999994, 0],
  ["toDegrees", 1, 57.29577951308232],
  ["toRadians", 30, 0.5235987755982988],
] as const)("%s(%d) is %d", (name, x, expected) => {
  expect(math[name](x)).toBe(expected);
});

test.each([
  ["pow", 2, 0.5, Math.SQRT2],
  ["pow", 10, 3, 1000],
  ["pow", 10, -5, 0.00001],
  ["pow", 10, 308, 1e308],
  ["pow", 1.1, 100, 13780.61233982238],
  ["pow", 2.5, 1.7, 4.747861205827337],
  ["pow", -2, 3, -8],
  ["pow", -8, 0.3333333333333333, NaN],
  ["pow", 2, -1074, 5e-324],
  ["pow", 2, 1024, Infinity],
  ["pow", -0, -3, -Infinity],
  ["pow", 1, NaN, 1],
  ["pow", -1, Infinity, 1],
  ["atan2", 3, 7, 0.40489178628508343],
  ["atan2", 1e300, -3e300, 2.819842099193151],
  ["atan2", -0, -1, -Math.PI],
  ["hypot", 3, 4, 5],
  ["hypot", 0.1, 0.7, 0.7071067811865475],
  ["hypot", 1e200, 1e200, 1.414213562373095e200],
  ["hypot", NaN, Infinity, Infinity],
] as const)("%s(%d, %d) is %d", (name, x, y, expected) => {
  expect(math[name](x, y)).toBe(expected);
});

test("powi rounds after every squaring", () => {
  const square = 1.1 * 1.1;
  expect(math.powi(1.1, 5)).toBe(1.1 * (square * square));
  expect(math.powi(2, -2)).toBe(0.25);
  expect(math.powi(2, -(2 ** 31))).toBe(0);
  expect(math.powi(Number.NaN, 0)).toBe(1);
});

test.each([
  ["sin", Math.sin],
  ["cos", Math.cos],
  ["tan", Math.tan],
  ["asin", Math.asin],
  ["acos", Math.acos],
  ["atan", Math.atan],
  ["exp", Math.exp],
  ["ln", Math.log],
  ["log10", Math.log10],
] as const)("%s stays within two units in the last place of Math", (name, native) => {
  const argument = fc.oneof(
    fc.double(),
    fc.integer({ min: -1e7, max: 1e7 }).map((n) => n / 1e6),
  );
  const property = fc.property(argument, (x) => {
    const [ours, theirs] = [math[name](x), native(x)];
    return (
      Object.is(ours, theirs) ||
      Math.abs(ours - theirs) <= 2 * Number.EPSILON * Math.abs(theirs) + Number.MIN_VALUE
    );
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
