export { Decimal } from "./decimal.js";
export { decimalCos, decimalSin, decimalTan } from "./decimal-circular.js";
export { decimalFromFloat, decimalToFloat, decimalToInt } from "./decimal-convert.js";
export { decimalExp, decimalLn, decimalLog10, decimalPow, decimalSqrt } from "./decimal-math.js";
export { parseDecimal } from "./decimal-text.js";
export type { Rounding } from "./digits.js";
export * from "./float-math.js";
