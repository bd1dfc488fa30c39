import type { JSX } from "hono/jsx/jsx-runtime";
import type { Run } from "../../../flows/index.js";
import { Badge, STATUS_LOOKS } from "../parts/badge.js";
import { Facts, Heading, Live, Panel } from "../parts/blocks.js";
import { Confirm } from "../parts/confirm.js";
import { PostButton } from "../parts/form.js";
import { Page } from "../parts/layout.js";
import { Notice } from "../parts/notice.js";
import { organisationPath, runPath, withQuery } from "../parts/paths.js";
import { ApprovalPanel } from "./approval.js";
import { Graph } from "./graph.js";
import { runFacts } from "./list.js";
import { Values } from "./output.js";
import { Steps, stepLinks } from "./steps.js";

/** Between two drawings of a busy run. A large one takes longer to draw, and so is drawn less often. */
const PAUSE_MS = { least: 300, perStep: 2 };
/** The others follow as these are decided. */
const MOST_APPROVALS = 20;

function RunAction({ run }: { run: Run }): JSX.Element | null {
  const path = runPath(run.contextId, run.id);
  if (run.status === "completed") return null;
  if (run.endedAt)
    return (
      <PostButton action={`${path}/retry`} class="button primary">
        Retry
      </PostButton>
    );
  return (
    <Confirm
      id="cancel"
      label="Cancel run"
      question="Cancel this run?"
      answer="Stop the run"
      action={`${path}/cancel`}
    >
      Its running steps are stopped, and no other starts. What its steps have done is not undone.
    </Confirm>
  );
}

function About({ run }: { run: Run }): JSX.Element {
  const siblings = withQuery(organisationPath(run.contextId, "runs"), { flow: run.name });
  const more = (
    <a class="more" href={siblings}>
      Other runs
    </a>
  );
  return (
    <Panel id="about" title="This run" action={more}>
      <div class="body form">
        <div>
          <h3>Inputs</h3>
          {Object.keys(run.typedInputs).length > 0 ? <Values run={run} values={run.typedInputs} /> : "None"}
        </div>
        <div>
          <h3>Id</h3>
          <code>{run.id}</code>
        </div>
      </div>
    </Panel>
  );
}

export function RunPage({ run, page }: { run: Run; page: number }): JSX.Element {
  const path = runPath(run.contextId, run.id);
  const look = STATUS_LOOKS[run.status];
  const steps = Object.entries(run.steps);
  const completed = steps.filter(([, { status }]) => status === "completed").length;
  const waiting = steps.flatMap(([name, { status, approval }]) =>
    status === "waiting" && approval ? [{ run, name, approval }] : [],
  );
  const failed = steps.find(([, { status }]) => status === "failed")?.[0];
  const linkOf = stepLinks(run, page);
  const badge = (
    <span id="run-status" role="status">
      <Badge look={look} />
    </span>
  );
  return (
    <Page title={`${look[2]}: ${run.name}`} section="Runs" address={path}>
      <Live
        source={withQuery(path, { after: String(run.revision), page: page > 1 ? String(page) : "" })}
        pauseMs={Math.max(PAUSE_MS.least, PAUSE_MS.perStep * steps.length)}
      >
        <Heading
          title={run.name}
          parent={["Runs", organisationPath(run.contextId, "runs")]}
          badge={badge}
          actions={<RunAction run={run} />}
        >
          <Facts
            of={[
              ...runFacts(run),
              `${completed} of ${steps.length} ${steps.length === 1 ? "step" : "steps"} completed`,
            ]}
          />
        </Heading>
        {run.status === "failed" && run.error && (
          <Notice tone="bad">
            <p class="brief">{run.error.split("\n")[0]}</p>
            {failed && <a href={linkOf(failed)}>Go to {failed}</a>}
          </Notice>
        )}
        <Graph steps={run.steps} title={`The steps of ${run.name}`} linkOf={linkOf} />
        <div id="below" class="columns run">
          {waiting.length > 0 && (
            <div id="approvals" class="stack">
              {waiting.slice(0, MOST_APPROVALS).map((each) => (
                <ApprovalPanel {...each} />
              ))}
            </div>
          )}
          <Steps run={run} page={page} />
          <About run={run} />
        </div>
      </Live>
      {!run.endedAt && (
        <noscript>
          <p class="hint">
            Without JavaScript this page does not update. <a href={path}>Reload it</a>.
          </p>
        </noscript>
      )}
    </Page>
  );
}
