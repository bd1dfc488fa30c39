import { nearestName } from "../spelling.js";

/** Comparing takes the square of the length. */
const LONGEST_COMPARED = 64;

export function unknown(what: string, name: string, known: Iterable<string>): string {
  const near = name.length <= LONGEST_COMPARED && nearestName(name, [...known]);
  return `Unknown ${what} '${name}'${near ? `; did you mean '${near}'?` : ""}`;
}
