/** The number 0.`digits` × 10^`point`, with no zero at either end of `digits`. */
interface Decimal {
  readonly digits: string;
  readonly point: number;
}

const ZERO: Decimal = { digits: "", point: 1 };

function decimalOf(digits: string, point: number): Decimal {
  const trimmed = digits.replace(/0+$/, "");
  return trimmed === "" ? ZERO : { digits: trimmed, point };
}

function shortest(size: number): Decimal {
  const [mantissa, exponent] = size.toExponential().split("e");
  return decimalOf(mantissa.replace(".", ""), Number(exponent) + 1);
}

/** Every digit. `toFixed` will not do, because it rounds a tie up and Go rounds it to even. */
function exact(size: number): Decimal {
  let halvings = 0;
  let whole = size;
  for (; !Number.isInteger(whole); halvings++) whole *= 2;
  const digits = String(BigInt(whole) * 5n ** BigInt(halvings));
  return decimalOf(digits, digits.length - halvings);
}

function rounded({ digits, point }: Decimal, count: number): Decimal {
  if (count >= digits.length) return { digits, point };
  if (count < 0) return ZERO;
  const kept = BigInt(digits.slice(0, count));
  const rest = digits.slice(count);
  const result = String(rest > "5" || (rest === "5" && kept % 2n === 1n) ? kept + 1n : kept);
  return decimalOf(result, point + result.length - count);
}

function withFraction(whole: string, fraction: string, places: number, keepsPoint: boolean): string {
  return places > 0 || keepsPoint ? `${whole}.${fraction.padEnd(places, "0")}` : whole;
}

function positional({ digits, point }: Decimal, places: number, keepsPoint: boolean): string {
  if (point <= 0) return withFraction("0", "0".repeat(-point) + digits, places, keepsPoint);
  return withFraction(digits.slice(0, point).padEnd(point, "0"), digits.slice(point), places, keepsPoint);
}

function scientific({ digits, point }: Decimal, places: number, keepsPoint: boolean): string {
  const exponent = `${point < 1 ? "-" : "+"}${String(Math.abs(point - 1)).padStart(2, "0")}`;
  return `${withFraction(digits[0] ?? "0", digits.slice(1), places, keepsPoint)}e${exponent}`;
}

/** A finite number without its sign, under `%e`, `%f` or `%g`. `sharp` keeps the point, and `%g`'s zeros. */
export function floatDigits(
  size: number,
  verb: string,
  precision: number | undefined,
  sharp: boolean,
): string {
  const places = precision ?? 6;
  if (verb === "e") return scientific(rounded(exact(size), places + 1), places, sharp);
  if (verb === "f") {
    const all = exact(size);
    return positional(rounded(all, all.point + places), places, sharp);
  }
  const significant = Math.max(places, 1);
  const decimal = precision === undefined ? shortest(size) : rounded(exact(size), significant);
  const shown = Math.max(decimal.digits.length, sharp ? significant : 0);
  if (decimal.point < -3 || decimal.point > significant) return scientific(decimal, shown - 1, sharp);
  return positional(decimal, shown - decimal.point, sharp);
}
