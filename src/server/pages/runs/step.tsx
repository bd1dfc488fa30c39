import type { Child } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import { type Decision, type Run, type Step, showValue } from "../../../flows/index.js";
import { Badge, STATUS_LOOKS } from "../parts/badge.js";
import { Facts } from "../parts/blocks.js";
import { Confirm } from "../parts/confirm.js";
import { Icon } from "../parts/icon.js";
import { runPath, stepAnchor } from "../parts/paths.js";
import { Time, timeBetween } from "../parts/time.js";

/** The page is sent again at each change, so it holds only so much of what a step gave. */
const LONGEST_TEXT = 4000;
const MOST_VALUES = 50;
/** With more steps than this, only those that failed are open at first. */
const MOST_OPEN = 12;

function start(text: string): string {
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT).toWellFormed()}…` : text;
}

function Whole({ run }: { run: Run }): JSX.Element {
  return (
    <p class="hint">
      This is only a part. <a href={`/api${runPath(run.contextId, run.id)}`}>See the whole run as JSON</a>.
    </p>
  );
}

export function Values({ run, values }: { run: Run; values: Run["typedInputs"] }): JSX.Element {
  const all = Object.entries(values);
  const shown = all.slice(0, MOST_VALUES).map(([key, value]) => [key, showValue(value)]);
  const isCut = all.length > MOST_VALUES || shown.flat().some((text) => text.length > LONGEST_TEXT);
  return (
    <>
      <dl class="values">{shown.map(([key, text]) => [<dt>{start(key)}</dt>, <dd>{start(text)}</dd>])}</dl>
      {isCut && <Whole run={run} />}
    </>
  );
}

/** Of a long log, the end tells the most. */
function Prints({ run, lines }: { run: Run; lines: readonly string[] }): JSX.Element {
  const text = lines.join("\n");
  const isCut = text.length > LONGEST_TEXT;
  return (
    <>
      <pre class="output">{isCut ? `…${text.slice(-LONGEST_TEXT).toWellFormed()}` : text}</pre>
      {isCut && <Whole run={run} />}
    </>
  );
}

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
    status === "pending" && !retryAt && dependsOn.length > 0 && `after ${dependsOn.join(", ")}`,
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

export function StepDetails({ run, name }: { run: Run; name: string }): JSX.Element {
  const step = run.steps[name];
  const { status, description, approval, error, prints, typedOutputs, startedAt, endedAt } = step;
  const hasOutputs = Object.keys(typedOutputs).length > 0;
  const hasNews = hasOutputs || prints.length > 0 || Boolean(approval?.decisions.length && endedAt);
  const isOpen = Boolean(error) || (hasNews && Object.keys(run.steps).length <= MOST_OPEN);
  return (
    <details id={stepAnchor(name)} class="step" open={isOpen}>
      <summary>
        <Icon name="down" />
        <span class="name grow">{name}</span>
        <span class="hint">{startedAt && endedAt && timeBetween(startedAt, endedAt)}</span>
        <Badge look={STATUS_LOOKS[status]} />
      </summary>
      <div class="step-body">
        {description && <p class="prose">{description}</p>}
        {approval?.message && <p class="prose">{approval.message}</p>}
        {approval?.decisions.map(DecisionNote)}
        {error && (
          <Part title="Error">
            <pre class="output bad">{start(error)}</pre>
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
