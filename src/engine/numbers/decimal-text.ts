import { Decimal } from "./decimal.js";
import { divideRounded, MAX_DIGITS, MAX_SCALE, tenTo } from "./digits.js";
import { shortNumeral } from "./numeral.js";

const UNREADABLE = "Failed to parse";
const MAX_EXPONENT_READ = 0xffff_ffff;
/** Below this, one more digit surely fits in 64 bits. */
const SHORT_DIGITS = 0xffff_ffff_ffff_ffffn / 10n - 255n;

/** Reads `1.50`, `1_000` or `1.5e-3`. A string is the reason for refusing, in the words of Rust's Rhai. */
export function parseDecimal(text: string): Decimal | string {
  const short = shortNumeral(text);
  if (short) return new Decimal(short.negative && short.digits !== 0, short.digits, short.places);
  const marker = text.search(/[eE]/);
  if (marker < 0) {
    const value = parsePlain(text);
    return typeof value === "string" ? UNREADABLE : value;
  }
  const base = parsePlain(text.slice(0, marker));
  return typeof base === "string" ? `Invalid decimal: ${base}` : applyExponent(base, text.slice(marker + 1));
}

function parsePlain(text: string): Decimal | string {
  if (text === "") return "empty";
  const negative = text[0] === "-";
  const body = negative || text[0] === "+" ? text.slice(1) : text;
  let digits = 0n;
  let scale = 0;
  let seenDigit = false;
  let seenPoint = false;
  for (let at = 0; at < body.length; at++) {
    const digit = body.charCodeAt(at) - 48;
    if (digit >= 0 && digit <= 9) {
      seenDigit = true;
      if (digit === 0 && digits === 0n && !seenPoint) continue;
      const longer = digits * 10n + BigInt(digit);
      if (longer > MAX_DIGITS) {
        return seenPoint
          ? roundOff(negative, digits, scale, body.slice(at))
          : "overflow from too many digits";
      }
      const short = digits < SHORT_DIGITS;
      digits = longer;
      if (seenPoint && ++scale === MAX_SCALE) {
        // After a short number, an underscore in the deciding place counts as a zero.
        const rest = body.slice(at + 1);
        return roundOff(negative, digits, scale, short ? rest : rest.replace(/^_+/, ""));
      }
    } else if (body[at] === "_") {
      if (!seenDigit) return "must start lead with a number";
    } else if (body[at] === "." && !seenPoint) {
      seenPoint = true;
    } else {
      return refusal(body[at]);
    }
  }
  return seenDigit ? new Decimal(negative && digits !== 0n, digits, scale) : "no digits found";
}

function refusal(character: string): string {
  return character === "." ? "two decimal points" : "unknown character";
}

/** `rest` is the text for which there is no room. Its first character alone decides the rounding. */
function roundOff(negative: boolean, digits: bigint, scale: number, rest: string): Decimal | string {
  const rounded = /^[5-9]/.test(rest) ? digits + 1n : digits;
  if (rounded > MAX_DIGITS && scale === 0) return "overflow from mantissa after rounding";
  const stray = /[^\d_]/.exec(rest);
  if (stray) return refusal(stray[0]);
  if (rounded <= MAX_DIGITS) return new Decimal(negative && rounded !== 0n, rounded, scale);
  return new Decimal(negative, divideRounded(rounded, 10n, "half-up"), scale - 1);
}

function applyExponent(base: Decimal, text: string): Decimal | string {
  const shrinks = text[0] === "-";
  const unsigned = shrinks ? text.slice(1) : text;
  if (!/^\+?\d+$/.test(unsigned)) return UNREADABLE;
  const exponent = Number(unsigned);
  if (exponent > MAX_EXPONENT_READ) return UNREADABLE;
  if (exponent > MAX_SCALE) return `Scale exceeds the maximum precision allowed: ${exponent} > ${MAX_SCALE}`;
  const scale = shrinks ? base.scale + exponent : base.scale - exponent;
  if (scale > MAX_SCALE) {
    const digits = divideRounded(base.digits, tenTo(scale - MAX_SCALE), "half-up");
    return new Decimal(base.negative, digits, MAX_SCALE);
  }
  if (scale >= 0) return new Decimal(base.negative, base.digits, scale);
  const digits = base.digits * tenTo(-scale);
  if (digits > MAX_DIGITS) return "Number exceeds maximum value that can be represented.";
  return new Decimal(base.negative, digits, 0);
}
