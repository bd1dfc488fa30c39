/* A script reads an output as `dep_<step>_<key>`, where the step is its name or its position from 1. */

const PREFIX = "dep_";
const LONGEST_STEP_NAME = 100;

export const STEP_NAME: RegExp = new RegExp(`^[A-Za-z][\\w-]{0,${LONGEST_STEP_NAME - 1}}$`);

/** The two ways in which a variable can name a step. */
export function spellingsOf(name: string, position: number): [string, string] {
  return [name.replaceAll("-", "_"), String(position + 1)];
}

export function variableOf(spelling: string, key: string): string {
  return `${PREFIX}${spelling}_${key}`;
}

export function wordsOfDependencies(script: string): string[] {
  return [...new Set(script.match(/\bdep_\w+/g))];
}

/** Every way to read `dep_a_b_c`: the key `b_c` of `a`, or the key `c` of `a_b`. */
export function splitsOf(word: string): [step: string, key: string][] {
  const rest = word.slice(PREFIX.length);
  const cuts = rest.slice(0, LONGEST_STEP_NAME + 1).matchAll(/_/g);
  return Array.from(cuts, ({ index }) => [rest.slice(0, index), rest.slice(index + 1)]);
}
