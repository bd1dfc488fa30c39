import type { ApprovalStep, FlowStep } from "../flow.js";
import { UNTOUCHED } from "../progress.js";
import type { Approval, Run, RunSummary, Step, TypedValues } from "../run.js";
import { fingerprintOf, textToSign } from "../signatures.js";
import { asData } from "../values.js";
import type { Beginning } from "./step-rows.js";
import type { RunRow, StepRow } from "./tables.js";

/* Rows as the public sees them. */

export function timeOf(ms: number | null | undefined): string | null {
  return ms === null || ms === undefined ? null : new Date(ms).toISOString();
}

export function summaryOf(row: RunRow): RunSummary {
  return {
    id: row.id,
    name: row.name,
    status: row.status,
    contextId: row.context,
    callerId: row.caller ?? row.context,
    error: row.error,
    createdAt: timeOf(row.created_at) as string,
    endedAt: timeOf(row.ended_at),
    scheduledFor: timeOf(row.scheduled_for),
    revision: row.revision,
  };
}

export function approvalOf(runId: string, step: ApprovalStep, row: Partial<StepRow>): Approval {
  const { name, message, inputs, signers } = step;
  const { serial = 0, status } = row;
  // Ending a step moves its serial on, and the signatures that it keeps are of the text before.
  const isDecided = status === "completed" || status === "failed";
  const asking = { runId, step: name, serial: serial - Number(isDecided), message };
  return {
    message,
    inputs,
    expiresAt: timeOf(row.due_at),
    decisions: JSON.parse(row.decisions ?? "[]"),
    signers: signers
      ? {
          keys: signers.keys.map(fingerprintOf),
          required: signers.required,
          textToSign: { approve: textToSign("approve", asking), reject: textToSign("reject", asking) },
        }
      : null,
  };
}

export function stepOf(runId: string, steps: readonly FlowStep[], position: number, stored?: StepRow): Step {
  const step = steps[position];
  const row: Partial<StepRow> & typeof UNTOUCHED = stored ?? UNTOUCHED;
  // Later signers must see the inputs that they sign off on.
  const hasOutputs = row.status === "completed" || row.status === "waiting";
  const typedOutputs: TypedValues = JSON.parse((hasOutputs && row.outputs) || "{}");
  return {
    status: row.status,
    description: step.description ?? null,
    dependsOn: step.needs.map((need) => steps[need].name),
    outputs: asData(typedOutputs),
    typedOutputs,
    prints: JSON.parse(row.prints ?? "[]"),
    error: row.error ?? null,
    attempts: row.attempts,
    startedAt: timeOf(row.started_at),
    endedAt: timeOf(row.ended_at),
    retryAt: row.status === "pending" ? timeOf(row.due_at) : null,
    approval: step.kind === "approval" ? approvalOf(runId, step, row) : null,
  };
}

export function runOf(row: RunRow, { flow, inputs }: Beginning, rows: readonly StepRow[]): Run {
  const stored = new Map(rows.map((each) => [each.position, each]));
  const steps = flow.steps.map(({ name }, position) => [
    name,
    stepOf(row.id, flow.steps, position, stored.get(position)),
  ]);
  return { ...summaryOf(row), inputs: asData(inputs), typedInputs: inputs, steps: Object.fromEntries(steps) };
}

function plain(value: unknown): unknown {
  if (typeof value === "bigint") return String(value);
  if (value instanceof Uint8Array || Array.isArray(value)) return Array.from(value, plain);
  if (typeof value === "number" && !Number.isFinite(value)) return String(value);
  if (typeof value !== "object" || value === null) return value ?? null;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, plain(part)]));
}

/** @internal JSON has no form for a 64-bit integer, infinity or a blob, so those become text and a list of bytes. */
export function runAsJson(run: Run): Run {
  const steps = Object.entries(run.steps).map(([name, step]) => [
    name,
    { ...step, outputs: plain(step.outputs) },
  ]);
  return { ...run, inputs: plain(run.inputs) as Run["inputs"], steps: Object.fromEntries(steps) };
}
