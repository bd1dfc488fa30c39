import { readCases } from "../case-files.js";

const PIECES = [
  ..."{ } ( ) [ ] #{ () , ; : :: . .. ..= => -> = == += ! !in ? ?. ?? ?[ | || && - + * ** < @ # $ _ ===".split(
    " ",
  ),
  ..."let const fn if else switch for in do while until loop try catch throw return break continue".split(
    " ",
  ),
  ..."import export as private this Fn print var true x 1 -1 1.5 0x 1e 'a' \"s\" \" ' ` ${ \\ /* */ // /// é 😀".split(
    " ",
  ),
  "\n",
];

const TOKEN = /\s+|\w+|"[^"\n]*"|[-+*/%<>=!&|^?.:]+|./gsu;

/** The language cases, without their comments, as lists of tokens. */
export const SCRIPTS = readCases()
  .map(({ script }) => script.replace(/\s*\/\/ (expect|differs).*/g, "").match(TOKEN) ?? [])
  .filter(({ length }) => length > 0 && length < 400);

/** A language case with a few tokens dropped, added, replaced or cut off. `pick(n)` gives a number below `n`. */
export function mutation(pick) {
  const tokens = [...SCRIPTS[pick(SCRIPTS.length)]];
  for (let edits = 1 + pick(2); edits > 0; edits--) {
    const at = pick(tokens.length + 1);
    const piece = PIECES[pick(PIECES.length)];
    const [dropped, ...added] = [[1], [0, piece], [0, ` ${piece} `], [1, piece], [tokens.length]][pick(5)];
    tokens.splice(at, dropped, ...added);
  }
  return tokens.join("");
}

/** Text of nothing but pieces of the language. */
export function jumble(pick) {
  return Array.from({ length: 1 + pick(12) }, () => PIECES[pick(PIECES.length)] + (pick(2) ? " " : "")).join(
    "",
  );
}

export function picker(seed) {
  let state = seed;
  return (count) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * count);
  };
}
