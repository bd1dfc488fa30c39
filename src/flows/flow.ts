import type { Input, TypedValues } from "./run.js";

/* A flow after it has been checked. The database holds it as JSON, so its fields are fixed for good. */

export type Timing = { readonly cron: string; readonly timezone: string } | { readonly every: string };

export interface Heading {
  readonly name: string;
  readonly description?: string;
  readonly inputs: readonly Input[];
  /** Its inputs are complete: defaults are filled in. */
  readonly schedule?: { readonly timing: Timing; readonly inputs: TypedValues };
}

export interface Signers {
  /** Each is the Base64 of a public key in DER. */
  readonly keys: readonly string[];
  readonly required: number;
}

interface StepBase {
  readonly name: string;
  readonly description?: string;
  /** The positions of the steps that it depends on, from 0. */
  readonly needs: readonly number[];
}

export interface ScriptStep extends StepBase {
  readonly kind: "script";
  readonly script: string;
  /** What errors call the script. */
  readonly file?: string;
  readonly inputs?: TypedValues;
  readonly outputs?: readonly string[];
  readonly retry?: { readonly attempts: number; readonly backoffMs: number };
  readonly timeoutMs?: number;
  readonly workerId?: string;
  readonly contextId?: string;
}

export interface ApprovalStep extends StepBase {
  readonly kind: "approval";
  readonly message: string;
  readonly inputs: readonly Input[];
  readonly timeoutMs?: number;
  readonly signers?: Signers;
}

export type FlowStep = ScriptStep | ApprovalStep;

export interface Flow extends Heading {
  readonly steps: readonly FlowStep[];
}

/** For each step, the positions of those that depend on it. */
export function dependentsOf(steps: readonly Pick<FlowStep, "needs">[]): number[][] {
  const dependents = steps.map((): number[] => []);
  for (const [position, { needs }] of steps.entries())
    for (const need of needs) dependents[need].push(position);
  return dependents;
}

/** Positions in an order where each step follows all that it needs. Steps in or after a cycle are left out. */
export function inOrder(steps: readonly Pick<FlowStep, "needs">[]): number[] {
  const dependents = dependentsOf(steps);
  const unmet = steps.map(({ needs }) => needs.length);
  const order = [...steps.keys()].filter((position) => unmet[position] === 0);
  for (const position of order)
    for (const next of dependents[position]) if (--unmet[next] === 0) order.push(next);
  return order;
}
