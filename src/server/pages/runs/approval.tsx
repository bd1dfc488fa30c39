import type { JSX } from "hono/jsx/jsx-runtime";
import type { Approval, Run } from "../../../flows/index.js";
import { InputFields } from "../deployments/inputs.js";
import { Copyable, Facts } from "../parts/blocks.js";
import { Question } from "../parts/confirm.js";
import { TextArea } from "../parts/fields.js";
import { Form, Submit } from "../parts/form.js";
import { Icon } from "../parts/icon.js";
import { runPath, stepAnchor } from "../parts/paths.js";
import { Time } from "../parts/time.js";
import { DecisionNote } from "./step.js";

/** The text travels in Base64, since the message in it is anyone's and must mean nothing to a shell. */
function signingCommand(text: string): string {
  return (
    `echo ${Buffer.from(text).toString("base64")} | openssl base64 -d -A > to-sign.txt && ` +
    "openssl pkeyutl -sign -rawin -inkey key.pem -in to-sign.txt | openssl base64 -A"
  );
}

function Signature({ id, signers }: { id: string; signers: NonNullable<Approval["signers"]> }): JSX.Element {
  return (
    <>
      <TextArea name="signature" label="Signature" rows={2} hint="In Base64, by one of this step's keys." />
      {(["approve", "reject"] as const).map((verdict) => (
        <details>
          <summary class="more link">
            How to sign {verdict === "approve" ? "an approval" : "a rejection"}
          </summary>
          <p class="hint">The command signs this text with key.pem, and prints the signature.</p>
          <pre class="output">{signers.textToSign[verdict]}</pre>
          <Copyable id={`${id}-${verdict}-command`} text={signingCommand(signers.textToSign[verdict])} />
        </details>
      ))}
    </>
  );
}

interface ApprovalProps {
  readonly run: Run;
  readonly name: string;
  readonly approval: Approval;
}

export function ApprovalPanel({ run, name, approval }: ApprovalProps): JSX.Element {
  const { message, inputs, expiresAt, decisions, signers } = approval;
  // A retried step asks anew, with another text to sign, and so gets a new form.
  const id = `decide-${stepAnchor(name)}-${Date.parse(run.steps[name].startedAt ?? run.createdAt)}`;
  const path = runPath(run.contextId, run.id, "steps", name);
  return (
    <section id={id} class="panel approval warn" aria-labelledby={`${id}-title`}>
      <header>
        <Icon name="pause" />
        <h2 id={`${id}-title`}>{name} needs approval</h2>
      </header>
      <div class="body">
        <p class="asked">{message}</p>
        <Facts
          of={[
            expiresAt && ["expires ", <Time at={expiresAt} />],
            signers && `${decisions.length} of ${signers.required} signatures`,
          ]}
        />
        {decisions.map(DecisionNote)}
      </div>
      <Form id={`${id}-form`} action={`${path}/approve`} otherAction={`${path}/reject`}>
        <InputFields inputs={inputs} />
        {signers && <Signature id={id} signers={signers} />}
        <TextArea name="comment" label="Comment" rows={2} isOptional />
        <Submit label="Approve">
          <Question
            id={`${id}-reject`}
            label="Reject"
            question={`Reject ${name}?`}
            answer="Reject step"
            action={`${path}/reject`}
          >
            The step fails, and those that depend on it are skipped. Your comment is kept with the decision.
          </Question>
        </Submit>
      </Form>
    </section>
  );
}
