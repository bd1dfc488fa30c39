import { nearest } from "../engine/index.js";

const MOST_LISTED = 12;

/** A user's word in a message: short, and with nothing that a terminal would obey. */
export function quoted(word: unknown): string {
  const text = String(word);
  return `'${(text.length > 80 ? `${text.slice(0, 80).toWellFormed()}…` : text).replace(/\p{Cc}/gu, "\u2426")}'`;
}

/** "There is no step 'biuld'. Did you mean 'build'?" */
export function noSuch(kind: string, word: string, names: readonly string[]): string {
  const near = nearest(String(word), names);
  const listed = names.length > 0 && names.length <= MOST_LISTED ? `. Choose from ${names.join(", ")}` : "";
  return `There is no ${kind} ${quoted(word)}${near ? `. Did you mean '${near}'?` : listed}`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
