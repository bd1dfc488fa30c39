import type { TypedJson } from "../jobs/index.js";
import type { InputType } from "./definition.js";

export type RunStatus = "pending" | "running" | "waiting" | "completed" | "failed" | "cancelled";
export type StepStatus = RunStatus | "skipped";

export type TypedValues = Readonly<Record<string, TypedJson>>;

/** Something that a flow or an approval asks for. */
export interface Input {
  readonly name: string;
  readonly type: InputType | null;
  readonly required: boolean;
  /** In the form of a job's `typedValue`. It is null if there is none. */
  readonly default: TypedJson;
  readonly description: string | null;
}

export interface Decision {
  readonly verdict: "approve" | "reject";
  readonly by: string;
  readonly at: string;
  readonly comment: string | null;
  /** The fingerprint of the key that signed, and its signature in Base64. */
  readonly key: string | null;
  readonly signature: string | null;
}

export interface Approval {
  readonly message: string;
  readonly inputs: readonly Input[];
  readonly expiresAt: string | null;
  readonly decisions: readonly Decision[];
  readonly signers: {
    /** Their fingerprints. */
    readonly keys: readonly string[];
    readonly required: number;
    readonly textToSign: Readonly<Record<Decision["verdict"], string>>;
  } | null;
}

export interface Step {
  readonly status: StepStatus;
  readonly description: string | null;
  readonly dependsOn: readonly string[];
  /** As JavaScript data, as a job's `value` is. An approval that waits has what its first signer gave. */
  readonly outputs: Readonly<Record<string, unknown>>;
  readonly typedOutputs: TypedValues;
  /** Those of the latest attempt. */
  readonly prints: readonly string[];
  readonly error: string | null;
  readonly attempts: number;
  readonly startedAt: string | null;
  readonly endedAt: string | null;
  /** When a pending step whose attempt has failed is tried again. */
  readonly retryAt: string | null;
  /** Null for a script. */
  readonly approval: Approval | null;
}

/** Times are in RFC 3339. */
export interface RunSummary {
  readonly id: string;
  /** The flow's. */
  readonly name: string;
  readonly status: RunStatus;
  readonly contextId: string;
  readonly callerId: string;
  /** Which step failed first, and why. */
  readonly error: string | null;
  readonly createdAt: string;
  readonly endedAt: string | null;
  /** The due time, if a schedule started it. */
  readonly scheduledFor: string | null;
  /** It grows with every change of the run or of a step. */
  readonly revision: number;
}

export interface Run extends RunSummary {
  readonly inputs: Readonly<Record<string, unknown>>;
  readonly typedInputs: TypedValues;
  /** In the order in which they were written. */
  readonly steps: Readonly<Record<string, Step>>;
}

export interface WaitingApproval extends Approval {
  readonly runId: string;
  /** The flow's name. */
  readonly flow: string;
  readonly step: string;
  readonly requestedAt: string;
}

export interface DeployedFlow {
  readonly name: string;
  readonly description: string | null;
  readonly contextId: string;
  /** Who deployed it, and so the caller of its scheduled runs. */
  readonly callerId: string;
  readonly deployedAt: string;
  readonly inputs: readonly Input[];
  readonly schedule: { readonly cron: string; readonly timezone: string } | { readonly every: string } | null;
  readonly nextDueAt: string | null;
}

export function hasEnded(status: StepStatus): boolean {
  return status !== "pending" && status !== "running" && status !== "waiting";
}
