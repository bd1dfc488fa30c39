import type { Root } from "./measure.js";

/*
 * The stack of roots is written without a test for its end, which V8 allows at the price of optimising the
 * writer again. So it comes with room for most runs, and since that is too dear to make for each, one is kept.
 */

const ROOM = 512;

/** `null` marks the slots that no run has reached. */
export type RootStack = (Root | null)[];

let spare: RootStack | undefined;

export function takeStack(): RootStack {
  const stack = spare ?? Array.from({ length: ROOM }, () => null);
  spare = undefined;
  return stack;
}

/** Forgets what lies at and above `from`. */
export function clearStack(stack: RootStack, from: number): void {
  for (let i = from; i < stack.length && stack[i] !== null; i++) stack[i] = null;
}

export function giveStack(stack: RootStack): void {
  clearStack(stack, 0);
  if (stack.length === ROOM) spare = stack;
}
