/**
 * A function that knows its result to more than 53 bits returns the nearest float and leaves what is missing
 * in `tail[0]`, to be read before the next such call. Returning a pair would allocate.
 */
export const tail: Float64Array = /* @__PURE__ */ new Float64Array(1);

/** The first 26 bits, so that the product of two halves is exact. Overflows above 2 ** 996. */
export function upperHalf(value: number): number {
  const spread = value * 134217729;
  return spread - (spread - value);
}

/** What `product`, the float nearest to `left * right`, is missing. */
export function productError(left: number, right: number, product: number): number {
  const leftHigh = upperHalf(left);
  const leftLow = left - leftHigh;
  const rightHigh = upperHalf(right);
  const rightLow = right - rightHigh;
  return leftHigh * rightHigh - product + leftHigh * rightLow + leftLow * rightHigh + leftLow * rightLow;
}

/** What `sum`, the float nearest to `left + right`, is missing. */
export function sumError(left: number, right: number, sum: number): number {
  const taken = sum - left;
  return left - (sum - taken) + (right - taken);
}

/** The nearest integer, for values below 2 ** 51, without the branches of `Math.round`. */
export function nearestInteger(value: number): number {
  return value + 6755399441055744 - 6755399441055744;
}
