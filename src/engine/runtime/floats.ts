/*
 * Rhai compares floats within a relative epsilon, or an absolute one beside zero. Infinities compare as
 * IEEE 754 says.
 */

/** `a - b` relative to the larger of the two. */
function gap(a: number, b: number): number {
  if (a === b) return 0;
  const size = a * b === 0 ? 1 : Math.max(Math.abs(a), Math.abs(b));
  return size === Infinity ? a - b : (a - b) / size;
}

export function floatEqual(a: number, b: number): boolean {
  return Math.abs(gap(a, b)) <= Number.EPSILON;
}

export function floatUnequal(a: number, b: number): boolean {
  return Math.abs(gap(a, b)) > Number.EPSILON;
}

/** A difference this far above the epsilon needs no division to judge. */
const CLEAR = 1e-15;

export function floatGreater(a: number, b: number): boolean {
  return a > b && (a - b > CLEAR * (1 + Math.abs(a) + Math.abs(b)) || gap(a, b) > Number.EPSILON);
}

export function floatAtLeast(a: number, b: number): boolean {
  return a >= b || (!(b - a > CLEAR * (1 + Math.abs(a) + Math.abs(b))) && gap(a, b) > -Number.EPSILON);
}

/**
 * Where two shortest forms are equally near, Rust rounds up and JavaScript to even, unless it is told the
 * number of digits. Only a float with few binary places can lie halfway.
 */
function roundedUp(n: number, text: string): string {
  if (text.length < 17 || Number.isInteger(n) || !Number.isInteger(n * 2 ** 25)) return text;
  const digits = n.toExponential().replace(/e.*|\D/g, "").length;
  const rounded = text.includes("e") ? n.toExponential(digits - 1) : n.toPrecision(digits);
  return Number(rounded) === n ? rounded : text;
}

const scientific = (n: number): string => roundedUp(n, n.toExponential()).replace("e+", "e");

/** Every digit, with no exponent and no needless `.0`. */
export function plainFloat(n: number): string {
  if (!Number.isFinite(n)) return Number.isNaN(n) ? "NaN" : n > 0 ? "inf" : "-inf";
  const text = Object.is(n, -0) ? "-0" : roundedUp(n, String(n));
  const parts = text.includes("e") && /^(-?)(\d)\.?(\d*)e(.+)$/.exec(text);
  if (!parts) return text;
  const [, sign, first, rest, exponent] = parts;
  if (Number(exponent) > 0) return sign + first + rest.padEnd(Number(exponent), "0");
  return `${sign}0.${"0".repeat(-Number(exponent) - 1)}${first}${rest}`;
}

/** What follows the whole part for each number of hundredths. */
const HUNDREDTHS: string[] = [];

/** A float with two places at most, as prices have, in a fraction of the time that finding the shortest form takes. */
export function shortFloat(n: number): string | undefined {
  const size = Math.abs(n);
  const hundredths = Math.round(size * 100);
  if (!(size > 0 && size < 2e7 && hundredths / 100 === size)) return undefined;
  if (HUNDREDTHS.length === 0)
    for (let i = 0; i < 100; i++) HUNDREDTHS.push(i === 0 ? ".0" : `${i / 100}`.slice(1));
  const text = `${size | 0}${HUNDREDTHS[(hundredths | 0) % 100]}`;
  return n < 0 ? `-${text}` : text;
}

function pointed(n: number): string {
  return shortFloat(n) ?? (Number.isInteger(n) ? `${plainFloat(n)}.0` : plainFloat(n));
}

/** A float as it prints alone. */
export function displayFloat(n: number): string {
  const size = Math.abs(n);
  if (size === 0) return "0.0";
  return size !== Infinity && (size >= 1e13 || size < 1e-13) ? scientific(n) : pointed(n);
}

/** A float as it prints inside a collection. */
export function debugFloat(n: number): string {
  const size = Math.abs(n);
  return size !== 0 && size !== Infinity && (size >= 1e16 || size < 1e-4) ? scientific(n) : pointed(n);
}
