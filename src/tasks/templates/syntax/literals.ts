import { Buffer } from "node:buffer";
import { Problem } from "../error.js";

const INTEGER = /^(?:0x(?:_?[\da-f])+|0b(?:_?[01])+|0o?(?:_?[0-7])+|0|[1-9](?:_?\d)*)$/;
const FLOAT = /^(?=.*[.e])(?=\.?\d)(?:\d(?:_?\d)*)?(?:\.(?:\d(?:_?\d)*)?)?(?:e[+-]?\d+)?$/;
const HEX_FLOAT = /^0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d+)$/;
const ESCAPE = /\\(?:x[\da-fA-F]{2}|[0-3][0-7]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|.)|[^\\]+/gs;

/** The characters that a backslash and a letter stand for. */
export const NAMED_ESCAPES: ReadonlyMap<string, string> = new Map(
  Object.entries({ a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v", "\\": "\\" }),
);

/** An integer as Go's source writes it, if it is one and fits 64 bits. */
export function integerOf(text: string): bigint | undefined {
  const digits = text.replace(/^[+-]/, "").toLowerCase();
  if (digits.length > 200 || !INTEGER.test(digits)) return undefined;
  const size = BigInt(digits.replaceAll("_", "").replace(/^0(?=\d)/, "0o"));
  const value = text.startsWith("-") ? -size : size;
  return BigInt.asIntN(64, value) === value ? value : undefined;
}

function floatOf(text: string): number {
  const digits = text.replace(/^[+-]/, "").toLowerCase();
  const sign = text.startsWith("-") ? -1 : 1;
  if (FLOAT.test(digits)) return sign * Number(digits.replaceAll("_", ""));
  const [, whole, fraction = "", exponent] = HEX_FLOAT.exec(digits) ?? [];
  return sign * Number(`0x${whole}${fraction}`) * 2 ** (Number(exponent) - 4 * fraction.length);
}

export function numberOf(text: string, at: number): bigint | number {
  const value = integerOf(text) ?? floatOf(text);
  if (typeof value === "bigint" || Number.isFinite(value)) return value;
  throw new Problem(`'${text}' is not a number that fits an int or a float64`, at);
}

/** The content of a quoted literal. A number stands for one byte, which only its neighbours make a character. */
function piecesOf(literal: string, at: number): (string | number)[] {
  return Array.from(literal.slice(1, -1).matchAll(ESCAPE), ({ 0: piece, index }) => {
    if (piece[0] !== "\\") return piece;
    const named = piece[1] === literal[0] ? piece[1] : NAMED_ESCAPES.get(piece[1]);
    if (named) return named;
    if (piece.length === 4) return Number(piece[1] === "x" ? `0${piece.slice(1)}` : `0o${piece.slice(1)}`);
    const code = Number.parseInt(piece.slice(2), 16);
    if (code <= 0x10ffff && (code < 0xd800 || code > 0xdfff)) return String.fromCodePoint(code);
    throw new Problem(`'${piece}' is not an escape. Write '\\\\' for a backslash`, at + 1 + index);
  });
}

export function stringOf(literal: string, at: number): string {
  if (literal[0] === "`") return literal.slice(1, -1).replaceAll("\r", "");
  const bytes = piecesOf(literal, at).map((piece) =>
    typeof piece === "number" ? Buffer.of(piece) : Buffer.from(piece),
  );
  return Buffer.concat(bytes).toString();
}

export function characterOf(literal: string, at: number): bigint {
  const codes = piecesOf(literal, at).flatMap((piece) =>
    typeof piece === "number"
      ? [piece]
      : Array.from(piece, (character) => character.codePointAt(0) as number),
  );
  if (codes.length !== 1)
    throw new Problem("Single quotes hold one character. Put a string in double quotes", at);
  return BigInt(codes[0]);
}
