import type { Scalar } from "yaml";

const ESCAPE = /\\(?:x\w{2}|u\w{4}|U\w{8}|.)/sy;
const BLANK_ESCAPE = /^\\[\stnrvf_LP]/;

/** What is written at an offset, and the text that it stands for. */
function pieceAt(text: string, offset: number, type: Scalar["type"]): [written: string, meant: string] {
  if (type === "QUOTE_SINGLE" && text.startsWith("''", offset)) return ["''", "'"];
  if (type !== "QUOTE_DOUBLE" || text[offset] !== "\\") return [text[offset], text[offset]];
  ESCAPE.lastIndex = offset;
  const written = ESCAPE.exec(text)?.[0] ?? "\\";
  if (written.length > 2) return [written, String.fromCodePoint(Number.parseInt(written.slice(2), 16))];
  return [written, BLANK_ESCAPE.test(written) ? " " : "?"];
}

/**
 * Where a character of a scalar's value stands in the YAML. Indenting and folding change only blanks, so the two
 * are matched by counting the characters that are not blank.
 */
export function offsetInScalar(text: string, scalar: Scalar, index: number): number {
  const [start, end] = scalar.range as number[];
  const { type } = scalar;
  const value = String(scalar.source ?? scalar.value);
  const isQuoted = type === "QUOTE_SINGLE" || type === "QUOTE_DOUBLE";
  const first = type?.startsWith("BLOCK") ? text.indexOf("\n", start) + 1 || end : start + Number(isQuoted);
  // A place at a blank, such as the end of the script, is shown just after the last thing before it.
  const isAtBlank = !/\S/.test(value.charAt(index));
  let left = value.slice(0, index).replace(/\s/g, "").length;
  let offset = first;
  while (offset < end && !(isAtBlank && left <= 0)) {
    const [written, meant] = pieceAt(text, offset, type);
    if (/\S/.test(meant)) {
      if (left <= 0) break;
      left -= meant.length;
    }
    offset += written.length;
  }
  return offset;
}
