export const SMALLEST_NORMAL = 2.2250738585072014e-308;

const view = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** The sign, the exponent and the first 20 bits of the fraction. */
export function highWord(value: number): number {
  view.setFloat64(0, value);
  return view.getInt32(0);
}

/** Reading a float just after writing its two words stalls the processor, so these are looked up instead. */
let powersOfTwo: Float64Array | undefined;

function buildPowersOfTwo(): Float64Array {
  powersOfTwo = new Float64Array(2046);
  for (let at = 0, power = SMALLEST_NORMAL; at < 2046; at++, power *= 2) powersOfTwo[at] = power;
  return powersOfTwo;
}

/** `2 ** exponent`, for exponents from -1022 to 1023. */
export function twoTo(exponent: number): number {
  return (powersOfTwo ?? buildPowersOfTwo())[exponent + 1022];
}

/** A positive, normal float as `mantissa * 2 ** exponent`, with a mantissa of 53 bits. */
export function decompose(value: number): { mantissa: bigint; exponent: number } {
  view.setFloat64(0, value);
  const bits = view.getBigUint64(0);
  return { mantissa: BigInt.asUintN(52, bits) | (1n << 52n), exponent: Number(bits >> 52n) - 1075 };
}
