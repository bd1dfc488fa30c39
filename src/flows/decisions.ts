import { isDeepStrictEqual } from "node:util";
import type { ApprovalStep, Flow } from "./flow.js";
import { FlowError } from "./flow-error.js";
import { type GivenInputs, typedInputsOf, withDefaults } from "./inputs.js";
import type { Decision, StepStatus, TypedValues } from "./run.js";
import { signerOf, textToSign } from "./signatures.js";
import type { Snapshot } from "./storage/ledger.js";
import type { Database } from "./storage/tables.js";
import { noSuch } from "./wording.js";

export interface DecisionOptions {
  /** Who decides. By default, the caller. */
  readonly by?: string;
  readonly comment?: string;
  /** For an approval with signers: an Ed25519 signature of its `textToSign`, as bytes or in Base64. */
  readonly signature?: Uint8Array | string;
}

export interface Verdict extends DecisionOptions, GivenInputs {
  readonly verdict: Decision["verdict"];
  readonly by: string;
}

export function positionOf({ steps }: Flow, name: string): number {
  const names = steps.map((step) => step.name);
  if (names.includes(name)) return names.indexOf(name);
  throw new FlowError("not-found", noSuch("step", name, names));
}

function whyClosed(status: StepStatus, last: Decision | undefined): string {
  if (status === "pending") return "has not been asked for yet";
  if (status === "completed") return `has already been approved by ${last?.by}`;
  if (status !== "failed") return `was ${status}`;
  return last?.verdict === "reject" ? `has already been rejected by ${last.by}` : "has expired";
}

function signedBy(
  step: ApprovalStep,
  text: string,
  given: Verdict["signature"],
): Pick<Decision, "key" | "signature"> {
  const refuse = (reason: string): never => {
    throw new FlowError("invalid", `The approval '${step.name}' ${reason}`);
  };
  if (!step.signers) return given === undefined ? { key: null, signature: null } : refuse("has no signers");
  if (given === undefined) return refuse("needs the signature of one of its signers");
  const signature = typeof given === "string" ? Buffer.from(given, "base64") : Buffer.from(given);
  const key = signerOf(step.signers, text, signature);
  if (key) return { key, signature: signature.toString("base64") };
  return refuse("refuses this signature: it is not by one of its signers, or is of another text");
}

/** With several signers the first gives the inputs, and the others may only repeat them. */
function outputsOf(step: ApprovalStep, verdict: Verdict, earlier: string | null | undefined): string {
  const given = typedInputsOf(step.inputs, verdict);
  if (!earlier) return JSON.stringify(withDefaults(step.inputs, given));
  const agreed: TypedValues = JSON.parse(earlier);
  const other = Object.keys(given).find((name) => !isDeepStrictEqual(given[name], agreed[name]));
  if (other === undefined) return earlier;
  throw new FlowError("conflict", `The input '${other}' differs from what the first signer gave`);
}

/** Records a decision on a run whose lock `transaction` holds. */
export async function decide(
  transaction: Database,
  run: Snapshot,
  name: string,
  verdict: Verdict,
  now: number,
): Promise<void> {
  const { flow, row, progress } = run;
  const position = positionOf(flow, name);
  const step = flow.steps[position];
  if (step.kind !== "approval")
    throw new FlowError("invalid", `The step '${name}' is a script, not an approval`);
  const stored = await transaction
    .selectFrom("rhaiway_run_steps")
    .select(["decisions", "outputs"])
    .where((where) => where.and({ run: row.number, position }))
    .executeTakeFirst();
  const earlier: Decision[] = JSON.parse(stored?.decisions ?? "[]");
  const { status, serial } = progress.states[position];
  if (status !== "waiting")
    throw new FlowError("conflict", `The approval '${name}' ${whyClosed(status, earlier.at(-1))}`);
  const text = textToSign(verdict.verdict, { runId: row.id, step: name, serial, message: step.message });
  const signed = signedBy(step, text, verdict.signature);
  if (earlier.some(({ key }) => key === signed.key))
    throw new FlowError("conflict", `The key ${signed.key} has already signed the approval '${name}'`);
  const { by, comment } = verdict;
  const decision = {
    verdict: verdict.verdict,
    by,
    at: new Date(now).toISOString(),
    comment: comment || null,
    ...signed,
  };
  const decisions = JSON.stringify([...earlier, decision]);
  if (verdict.verdict === "reject")
    return progress.end(
      position,
      { error: `Rejected by ${by}${comment ? `: ${comment}` : ""}`, decisions },
      now,
    );
  const outputs = outputsOf(step, verdict, stored?.outputs);
  if (earlier.length + 1 < (step.signers?.required ?? 1)) progress.note(position, { decisions, outputs });
  else progress.end(position, { error: null, decisions, outputs }, now);
}
