import { load } from "./on-demand.js";

/** Comparing takes the square of the length. */
const LONGEST_COMPARED = 64;

/** The name that a typo most likely stands for. */
export function nearestName(word: string, names: readonly string[]): string | undefined {
  if (word.length > LONGEST_COMPARED) return undefined;
  const distance = load("damerau-levenshtein");
  const allowed = Math.max(1, Math.floor(word.length / 3));
  return names
    .filter((name) => Math.abs(name.length - word.length) <= allowed)
    .map((name) => ({ name, edits: distance(word.toLowerCase(), name.toLowerCase()).steps }))
    .filter(({ edits }) => edits <= allowed)
    .sort((a, b) => a.edits - b.edits)[0]?.name;
}
