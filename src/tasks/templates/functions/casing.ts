import { fixed, type Library } from "./signature.js";

/** Go maps one character to one, so `ß` stays as it is. */
function eachCharacter(text: string, change: (character: string) => string): string {
  return text.replace(/\p{Cased}/gu, (character) => {
    const changed = change(character);
    return changed.length === character.length ? changed : character;
  });
}

export const upper = (text: string): string => eachCharacter(text, (character) => character.toUpperCase());
const lower = (text: string): string => eachCharacter(text, (character) => character.toLowerCase());

/** Where a capital starts a word: `myName`, `HTTPServer`. */
const HUMP = /(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu;
/** Digits start a word when small letters follow them: `http2xx`. */
const NUMBERED = /(?<=\p{L})(?=\d+\p{Ll})/gu;

function joinedBy(joint: string, text: string): string {
  return lower(
    text
      .replace(HUMP, joint)
      .replace(NUMBERED, joint)
      .replace(/[\s_-]/g, joint),
  );
}

/** Drops one joint before each word but the first. Capitals that start a word become one: `GO_PATH` is `GoPath`. */
function camelCase(text: string): string {
  let isFirst = true;
  return text.replace(/([\s_-]+)|(\p{Lu}+|.)([^\s_-]*)/gu, (match, joints, head, tail, at: number) => {
    if (joints) return isFirst || at + match.length === text.length ? joints : joints.slice(0, -1);
    isFirst = false;
    return lower(head).replace(/^./u, upper) + tail;
  });
}

export const CASING: Library = {
  upper: fixed(["string"], upper),
  lower: fixed(["string"], lower),
  title: fixed(["string"], (text) =>
    text.replace(/(?<=^|[^\w\x80-\u{10ffff}]|\p{White_Space})\p{L}/gu, upper),
  ),
  untitle: fixed(["string"], (text) => text.replace(/(?<!\S)\S/gu, lower)),
  snakecase: fixed(["string"], (text) => joinedBy("_", text)),
  kebabcase: fixed(["string"], (text) => joinedBy("-", text)),
  camelcase: fixed(["string"], camelCase),
};
