/** Numbers with `BITS` binary places, from which the tables of the float functions are built. */
const BITS = 128n;

export const FIXED_ONE = 0x1_0000_0000_0000_0000_0000_0000_0000_0000n;

export function fixedProduct(left: bigint, right: bigint): bigint {
  return (left * right) >> BITS;
}

/** `atan(1 / n)` if `sign` is -1 and `atanh(1 / n)` if it is 1, in units of which `one` make 1. */
export function inverseTangent(n: bigint, sign: bigint, one: bigint): bigint {
  const step = sign * n * n;
  let sum = 0n;
  for (let power = one / n, odd = 1n; power !== 0n; power /= step, odd += 2n) sum += power / odd;
  return sum;
}

/** Machin's formula. */
export function fixedPi(one: bigint): bigint {
  return 16n * inverseTangent(5n, -1n, one) - 4n * inverseTangent(239n, -1n, one);
}

/** The terms `x ** n / n!`, summed by `n % 4`, from which exp, sin and cos all follow. */
export function taylorSums(x: bigint): bigint[] {
  const sums = [0n, 0n, 0n, 0n];
  for (let n = 0, term = FIXED_ONE; term !== 0n; term = fixedProduct(term, x) / BigInt(++n))
    sums[n % 4] += term;
  return sums;
}

/** Stores a value at `2 * index` as a head with `places` binary places, followed by the remainder. */
export function storePair(table: Float64Array, index: number, value: bigint, places: bigint): void {
  const shift = BITS - places;
  const head = ((value + (1n << (shift - 1n))) >> shift) << shift;
  table[2 * index] = Number(head) / Number(FIXED_ONE);
  table[2 * index + 1] = Number(value - head) / Number(FIXED_ONE);
}
