const view = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** The sign, the exponent and the first 20 bits of the fraction. */
export function highWord(value: number): number {
  view.setFloat64(0, value);
  return view.getInt32(0);
}

/** `2 ** exponent`, for exponents from -1022 to 1023. */
export function twoTo(exponent: number): number {
  view.setInt32(0, (exponent + 1023) << 20);
  view.setInt32(4, 0);
  return view.getFloat64(0);
}

/** A positive, normal float as `mantissa * 2 ** exponent`, with a mantissa of 53 bits. */
export function decompose(value: number): { mantissa: bigint; exponent: number } {
  view.setFloat64(0, value);
  const bits = view.getBigUint64(0);
  return { mantissa: BigInt.asUintN(52, bits) | (1n << 52n), exponent: Number(bits >> 52n) - 1075 };
}
