import type { Decision, Orchestrator } from "../../flows/index.js";
import { EXIT } from "../failure.js";
import { type GivenFlags, type Invocation, switchOf } from "../flags.js";
import { commandTo } from "../flow/advice.js";
import { deciderOf, inputsOf, signatureIn, signerOf } from "../flow/given.js";
import { withOrchestrator } from "../flow/opening.js";
import { summaryAsJson } from "../flow/showing.js";
import { stderr, stdout } from "../output/streams.js";
import { UsageError } from "../usage-error.js";

type Verdict = Decision["verdict"];

async function signatureFor(
  orchestrator: Orchestrator,
  { flags, operands: [id, step] }: Invocation,
  verdict: Verdict,
): Promise<Uint8Array | string | undefined> {
  if (flags.signature !== undefined) return signatureIn(String(flags.signature));
  const signers = (await orchestrator.status(id)).steps[step]?.approval?.signers;
  // A key from the environment is only for the approvals that want one.
  return signers || flags.key !== undefined
    ? signerOf(flags)?.(signers?.textToSign[verdict] ?? "")
    : undefined;
}

async function report(
  orchestrator: Orchestrator,
  id: string,
  step: string,
  flags: GivenFlags,
): Promise<void> {
  const { steps, status } = await orchestrator.status(id);
  const { status: outcome, approval } = steps[step];
  const count = `${approval?.decisions.length} of ${approval?.signers?.required}`;
  const done = outcome === "completed" ? `Approved ${step}` : `Rejected ${step}`;
  stdout.line(`${outcome === "waiting" ? `Signed ${step} (${count})` : done}. The run is ${status}`);
  if (status === "running")
    stderr.line(`Unless a server or another command has it, go on with: ${commandTo("resume", id, flags)}`);
}

/** It runs no step: whoever decides need not be able to. */
function decide(invocation: Invocation, verdict: Verdict): Promise<number> {
  const { flags } = invocation;
  const [id, step] = invocation.operands;
  if (flags.key !== undefined && flags.signature !== undefined)
    throw new UsageError("Give either --key or --signature, not both");
  const textInputs = inputsOf(flags);
  return withOrchestrator(flags, {}, async (orchestrator) => {
    const signature = await signatureFor(orchestrator, invocation, verdict);
    const options = { by: deciderOf(flags), comment: flags.comment as string | undefined, signature };
    const run = await (verdict === "approve"
      ? orchestrator.approve(id, step, { ...options, textInputs })
      : orchestrator.reject(id, step, options));
    if (switchOf(flags, "json")) stdout.line(JSON.stringify(summaryAsJson(run, flags)));
    else await report(orchestrator, id, step, flags);
    return EXIT.success;
  });
}

export const approve = (invocation: Invocation): Promise<number> => decide(invocation, "approve");
export const reject = (invocation: Invocation): Promise<number> => decide(invocation, "reject");
