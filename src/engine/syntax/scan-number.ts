import { type Offset, SyntaxFault } from "./source.js";
import type { Token } from "./tokens.js";

const RADIX = /0(?:x[0-9a-f_]*|o[0-7_]*|b[01_]*)/iy;
// A dot belongs to the number unless it starts a range or a property, or ends the script.
const DECIMAL = /-?\d[\d_]*(?:\.(?:\d[\d_]*|(?=[^A-Za-z_.])))?(?:[eE](?:[+-][\d_]*|\d[\d_]*))?/y;

function match(pattern: RegExp, text: string, at: Offset): string | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? text.slice(at, pattern.lastIndex) : undefined;
}

/** A number, from its first digit or its minus sign. A whole number too large for an integer is a float. */
export function scanNumber(text: string, at: Offset, bits: number): Token {
  const negative = text[at] === "-";
  const invalid = (digits: string): SyntaxFault => new SyntaxFault(`Invalid number: '${digits}'`, at);

  const prefixed = match(RADIX, text, negative ? at + 1 : at);
  if (prefixed) {
    const digits = prefixed.replaceAll("_", "");
    if (negative) throw invalid(digits.slice(1));
    if (digits.length === 2 || BigInt(digits) >> BigInt(bits) !== 0n) throw invalid(digits.slice(2));
    const value = BigInt.asIntN(bits, BigInt(digits));
    return { kind: "int", text: String(value), value, at, end: at + prefixed.length };
  }

  const spelling = match(DECIMAL, text, at) as string;
  const digits = spelling.replaceAll("_", "");
  const end = at + spelling.length;
  const approximate = Number(digits);
  if (Number.isNaN(approximate)) throw invalid(digits);
  if (Math.abs(approximate) <= 2 ** 63 && !/[.e]/i.test(digits)) {
    const value = BigInt(digits);
    if (value === BigInt.asIntN(bits, value)) return { kind: "int", text: String(value), value, at, end };
  }
  return { kind: "float", text: digits, at, end };
}
