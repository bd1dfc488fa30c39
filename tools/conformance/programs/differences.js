import { fingerprint } from "../outcome.js";

/** Why a program differs, if it is one of the differences that `docs/differences.md` lists. */
export function explain({ script, outcome, answer }) {
  const theirs = JSON.stringify(answer);
  if (answer.panic || answer.died || answer.error?.kind === "Terminated")
    return "the reference panics or hangs";
  if (/\bu8\b/.test(theirs)) return "a loop over a blob yields integers";
  if (/\b(inf|NaN)\b/.test(theirs + JSON.stringify(outcome))) return "comparisons with an infinity or NaN";
  const unnumbered = (each) => fingerprint(each).replace(/argument #\d+/g, "");
  if (unnumbered(outcome) === unnumbered(answer))
    return "the number of the argument in a data race on a bit, a byte or a character";
  if (outcome.error?.kind === "DataTooLarge") return "a new engine has a memory limit";
  if (theirs.includes("RefCell")) return "a captured variable's type is named, and not its cell's";
  const unquoted = (each) => fingerprint(each).replaceAll('\\"', "");
  if (script.includes("+=") && unquoted(outcome) === unquoted(answer))
    return '`c += ""` makes a string of a character';
  return undefined;
}
