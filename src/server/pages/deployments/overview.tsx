import type { JSX } from "hono/jsx/jsx-runtime";
import type { DeployedFlow, WaitingApproval } from "../../../flows/index.js";
import { isAtLeast } from "../../accounts/rules.js";
import { page, type Route, type Visit } from "../../http/route.js";
import { flowsOf } from "../../scope.js";
import { Empty, Facts, Heading, Live, Panel } from "../parts/blocks.js";
import { Icon } from "../parts/icon.js";
import { Page } from "../parts/layout.js";
import { flowPath, integrationsPath, organisationPath, runPath } from "../parts/paths.js";
import { show } from "../parts/scene.js";
import { Time } from "../parts/time.js";
import { RECENT, RecentRuns } from "../runs/list.js";
import { scheduleFacts } from "./schedule.js";

const MOST_APPROVALS = 20;

function Approvals({
  organisation,
  waiting,
}: {
  organisation: string;
  waiting: WaitingApproval[];
}): JSX.Element {
  const more = waiting.length > MOST_APPROVALS && (
    <a class="more" href={`${organisationPath(organisation, "runs")}?status=waiting`}>
      All that wait
    </a>
  );
  return (
    <Panel id="approvals" title="Waiting for approval" action={more}>
      <ul class="rows">
        {waiting.slice(0, MOST_APPROVALS).map(({ runId, flow, step, message, requestedAt, expiresAt }) => (
          <li id={`approval-${runId}-${encodeURIComponent(step)}`}>
            <span class="emblem warn">
              <Icon name="pause" />
            </span>
            <div class="grow">
              <span class="name brief">{message || step}</span>
              <Facts
                of={[
                  `${flow} / ${step}`,
                  ["asked ", <Time at={requestedAt} />],
                  expiresAt && ["expires ", <Time at={expiresAt} />],
                ]}
              />
            </div>
            <a class="button small" href={runPath(organisation, runId)}>
              Review<span class="unseen"> {flow}</span>
            </a>
          </li>
        ))}
      </ul>
    </Panel>
  );
}

function FlowRow(flow: DeployedFlow): JSX.Element {
  const path = flowPath(flow.contextId, flow.name);
  return (
    <li id={`flow-${encodeURIComponent(flow.name)}`}>
      <div class="grow">
        <a class="name" href={path}>
          {flow.name}
        </a>{" "}
        {flow.schedule && <span class="tag">scheduled</span>}
        {flow.description && <p class="hint brief">{flow.description}</p>}
        <Facts of={flow.schedule ? scheduleFacts(flow) : [["deployed ", <Time at={flow.deployedAt} />]]} />
      </div>
      <a class="button small" href={`${path}#start`}>
        Start…<span class="unseen"> {flow.name}</span>
      </a>
    </li>
  );
}

function NoFlows({ visit: { organisation, role } }: { visit: Visit<"member"> }): JSX.Element {
  const deploy = (
    <a class="button primary" href={organisationPath(organisation, "deploy")}>
      Deploy your first flow
    </a>
  );
  return (
    <Empty icon="flow" title="No flows yet" action={deploy}>
      A flow is a graph of scripts and approvals, written in YAML.
      {isAtLeast(role, "admin") && (
        <>
          {" "}
          To hear how its runs go, <a href={integrationsPath(organisation)}>add Slack or a webhook</a>.
        </>
      )}
    </Empty>
  );
}

export const OVERVIEW_ROUTE: Route = page({
  method: "GET",
  path: "/orgs/:org",
  access: "member",
  summary: "An organisation's flows, schedules, recent runs and approvals that wait",
  async handle(visit) {
    const { organisation } = visit;
    const flows = flowsOf(visit);
    const [deployed, runs, waiting] = await Promise.all([
      flows.deployments(),
      flows.list({ limit: RECENT }),
      flows.approvals({ limit: MOST_APPROVALS + 1 }),
    ]);
    const deploy = (
      <a class="button" href={organisationPath(organisation, "deploy")}>
        <Icon name="plus" />
        Deploy a flow
      </a>
    );
    return show(
      visit,
      <Page title="Overview" section="Overview">
        <Heading title={organisation} actions={deploy} />
        <Live source={organisationPath(organisation)}>
          {waiting.length > 0 && <Approvals organisation={organisation} waiting={waiting} />}
          <div id="lists" class="columns even">
            <Panel id="flows" title="Flows and schedules">
              {deployed.length > 0 ? (
                <ul class="rows">{deployed.map(FlowRow)}</ul>
              ) : (
                <NoFlows visit={visit} />
              )}
            </Panel>
            <RecentRuns runs={runs} all={organisationPath(organisation, "runs")} />
          </div>
        </Live>
      </Page>,
    );
  },
});
