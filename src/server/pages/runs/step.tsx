import type { Child } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import type { Decision, Run, Step } from "../../../flows/index.js";
import { Badge, STATUS_LOOKS } from "../parts/badge.js";
import { Facts } from "../parts/blocks.js";
import { Confirm } from "../parts/confirm.js";
import { Icon } from "../parts/icon.js";
import { runPath, stepAnchor } from "../parts/paths.js";
import { Time, timeBetween } from "../parts/time.js";
import { Prints, startOf, Values } from "./output.js";

/** With more steps than this, only those that failed are open at first. */
const MOST_OPEN = 12;

export function DecisionNote({ verdict, by, at, comment, key }: Decision): JSX.Element {
  return (
    <div class="decision">
      <strong>{verdict === "approve" ? "Approved" : "Rejected"}</strong> by {by} <Time at={at} />
      {key && [", with the key ", <code>{key}</code>]}
      {comment && <blockquote>{comment}</blockquote>}
    </div>
  );
}

function factsOf({ status, dependsOn, attempts, startedAt, endedAt, retryAt }: Step): Child[] {
  return [
    status === "skipped" && "not run, as a step before it did not complete",
    status === "pending" && !retryAt && dependsOn.length > 0 && startOf(`after ${dependsOn.join(", ")}`),
    startedAt && ["started ", <Time at={startedAt} />],
    attempts > 1 && `${attempts} attempts`,
    retryAt && ["next attempt ", <Time at={retryAt} />],
    !startedAt && !endedAt && dependsOn.length === 0 && "not started",
  ];
}

function Part({ title, children }: { title: string; children: Child }): JSX.Element {
  return (
    <div>
      <h3>{title}</h3>
      {children}
    </div>
  );
}

export function StepDetails({ run, name, among }: { run: Run; name: string; among: number }): JSX.Element {
  const step = run.steps[name];
  const { status, description, approval, error, prints, typedOutputs, startedAt, endedAt } = step;
  const hasOutputs = Object.keys(typedOutputs).length > 0;
  const hasNews = hasOutputs || prints.length > 0 || Boolean(approval?.decisions.length && endedAt);
  const isOpen = Boolean(error) || (hasNews && among <= MOST_OPEN);
  return (
    <details id={stepAnchor(name)} class="step" open={isOpen}>
      <summary>
        <Icon name="down" />
        <span class="name grow">{name}</span>
        <span class="hint">{startedAt && endedAt && timeBetween(startedAt, endedAt)}</span>
        <Badge look={STATUS_LOOKS[status]} />
      </summary>
      <div class="step-body">
        {description && <p class="prose">{startOf(description)}</p>}
        {approval?.message && <p class="prose">{startOf(approval.message)}</p>}
        {approval?.decisions.map(DecisionNote)}
        {error && (
          <Part title="Error">
            <pre class="output bad">{startOf(error)}</pre>
          </Part>
        )}
        {hasOutputs && (
          <Part title="Outputs">
            <Values run={run} values={typedOutputs} />
          </Part>
        )}
        {prints.length > 0 && (
          <Part title="Prints">
            <Prints run={run} lines={prints} />
          </Part>
        )}
        <div class="actions">
          <div class="grow">
            <Facts of={factsOf(step)} />
          </div>
          {run.endedAt && startedAt && (
            <Confirm
              id={`again-${stepAnchor(name)}`}
              label="Retry from here"
              question={`Retry from ${name}?`}
              answer="Retry steps"
              action={runPath(run.contextId, run.id, "retry")}
              fields={{ from: name }}
              isSmall
            >
              This step and all that depend on it run again, and their results are replaced.
            </Confirm>
          )}
        </div>
      </div>
    </details>
  );
}
