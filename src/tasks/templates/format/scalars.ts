import { bytesOf } from "../values.js";
import { floatDigits } from "./floats.js";
import { isPrintable, quoted } from "./quoting.js";

/** One `%…` of a format. */
export interface Directive {
  readonly verb: string;
  /** Any of `+`, `-`, `#`, `0` and a space. */
  readonly flags: string;
  readonly width?: number;
  readonly precision?: number;
}

const BASES: Readonly<Record<string, readonly [radix: number, prefix: string]>> = {
  v: [10, ""],
  d: [10, ""],
  b: [2, "0b"],
  o: [8, "0"],
  O: [8, "0"],
  x: [16, "0x"],
  X: [16, "0x"],
};

const fillsWithZeros = ({ flags }: Directive): boolean => flags.includes("0") && !flags.includes("-");
const inCaseOf = (verb: string, text: string): string => ("XEG".includes(verb) ? text.toUpperCase() : text);

export function padded(text: string, directive: Directive, zeros = fillsWithZeros(directive)): string {
  if (!directive.width) return text;
  const fill = (zeros ? "0" : " ").repeat(Math.max(directive.width - [...text].length, 0));
  return directive.flags.includes("-") ? text + fill : fill + text;
}

function signOf(isNegative: boolean, { verb, flags }: Directive): string {
  if (isNegative) return "-";
  if (flags.includes("+") && verb !== "v") return "+";
  return flags.includes(" ") ? " " : "";
}

function formatCharacter(code: bigint, directive: Directive): string {
  const { verb, flags, precision = 0 } = directive;
  const isValid = code >= 0n && code <= 0x10ffffn && (code < 0xd800n || code > 0xdfffn);
  const character = isValid ? String.fromCodePoint(Number(code)) : "\ufffd";
  if (verb === "c") return padded(character, directive);
  if (verb === "q") return padded(quoted(character, "'", flags.includes("+")), directive);
  const digits = BigInt.asUintN(64, code).toString(16).toUpperCase().padStart(Math.max(precision, 4), "0");
  const shown = flags.includes("#") && isValid && isPrintable(character) ? ` '${character}'` : "";
  return padded(`U+${digits}${shown}`, directive, false);
}

function formatInteger(value: bigint, directive: Directive): string | undefined {
  const { verb, flags, width = 0, precision } = directive;
  if ("cqU".includes(verb)) return formatCharacter(value, directive);
  if (!BASES[verb]) return undefined;
  if (precision === 0 && value === 0n) return padded("", directive, false);
  const [radix, prefix] = BASES[verb];
  const sign = signOf(value < 0n, directive);
  const least = precision ?? (fillsWithZeros(directive) ? width - sign.length : 0);
  const digits = (value < 0n ? -value : value).toString(radix).padStart(least, "0");
  const marked = flags.includes("#") && !(radix === 8 && digits[0] === "0") ? prefix + digits : digits;
  return padded(sign + (verb === "O" ? "0o" : "") + inCaseOf(verb, marked), directive, false);
}

function formatFloat(value: number, directive: Directive): string | undefined {
  const { verb, flags, width = 0, precision } = directive;
  if (!"veEfFgG".includes(verb)) return undefined;
  const sign = signOf(value < 0 || Object.is(value, -0), directive);
  if (!Number.isFinite(value))
    return padded(Number.isNaN(value) ? `${sign}NaN` : `${sign || "+"}Inf`, directive, false);
  const sharp = flags.includes("#") && verb !== "v";
  const digits = inCaseOf(verb, floatDigits(Math.abs(value), verb.toLowerCase(), precision, sharp));
  return padded(sign + digits.padStart(fillsWithZeros(directive) ? width - sign.length : 0, "0"), directive);
}

function formatString(value: string, directive: Directive): string | undefined {
  const { verb, flags, precision } = directive;
  const sharp = flags.includes("#");
  if (verb === "x" || verb === "X") {
    const pairs = bytesOf(value).subarray(0, precision).toString("hex").match(/../g) ?? [];
    const prefix = sharp && pairs.length > 0 ? "0x" : "";
    return padded(inCaseOf(verb, prefix + pairs.join(flags.includes(" ") ? ` ${prefix}` : "")), directive);
  }
  const text = precision === undefined ? value : [...value].slice(0, precision).join("");
  if (verb === "s" || verb === "v") return padded(verb === "v" && sharp ? quoted(text) : text, directive);
  if (verb !== "q") return undefined;
  const isRaw = sharp && /^[\t -_a-~\x80-\ufefe\uff00-\uffff]*$/.test(text);
  return padded(isRaw ? `\`${text}\`` : quoted(text, '"', flags.includes("+")), directive);
}

/** `undefined` if the verb does not apply to the value's type. */
export function formatScalar(
  value: string | bigint | number | boolean,
  directive: Directive,
): string | undefined {
  if (typeof value === "string") return formatString(value, directive);
  if (typeof value === "bigint") return formatInteger(value, directive);
  if (typeof value === "number") return formatFloat(value, directive);
  return "tv".includes(directive.verb) ? padded(String(value), directive) : undefined;
}
