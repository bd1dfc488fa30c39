import { NAMED_ESCAPES } from "../syntax/literals.js";

const LETTERS = new Map(Array.from(NAMED_ESCAPES, ([letter, character]) => [character, letter]));
const PRINTABLE = /^[\p{L}\p{M}\p{N}\p{P}\p{S} ]$/u;

export const isPrintable = (character: string): boolean => PRINTABLE.test(character);

export function hexOf(character: string, width: number): string {
  return (character.codePointAt(0) as number).toString(16).padStart(width, "0");
}

/** A literal of Go's source, between two of `mark`. */
export function quoted(text: string, mark = '"', asciiOnly = false): string {
  const escaped = text.replace(/["'\\]|[^ -~]/gu, (character) => {
    const letter = character === mark ? mark : LETTERS.get(character);
    if (letter) return `\\${letter}`;
    if (isPrintable(character) && (character < "\x80" || !asciiOnly)) return character;
    if (character < "\x80") return `\\x${hexOf(character, 2)}`;
    return character.length === 1 ? `\\u${hexOf(character, 4)}` : `\\U${hexOf(character, 8)}`;
  });
  return mark + escaped + mark;
}
