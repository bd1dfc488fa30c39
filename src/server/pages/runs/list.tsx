import type { Child } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import { z } from "zod";
import type { RunSummary } from "../../../flows/index.js";
import { optional, pageOfRuns } from "../../api/paging.js";
import { page, type Route } from "../../http/route.js";
import { flowsOf } from "../../scope.js";
import { Badge, STATUS_LOOKS } from "../parts/badge.js";
import { Empty, Facts, Heading, Live, Pager, Panel } from "../parts/blocks.js";
import { Filters } from "../parts/filters.js";
import { Page } from "../parts/layout.js";
import { organisationPath, runPath, withQuery } from "../parts/paths.js";
import { show } from "../parts/scene.js";
import { Time, timeBetween } from "../parts/time.js";

export const RECENT = 8;
const STATUSES = ["pending", "running", "waiting", "completed", "failed", "cancelled"] as const;

export function runFacts({ createdAt, endedAt, scheduledFor, callerId }: RunSummary): Child[] {
  return [
    ["started ", <Time at={createdAt} />, scheduledFor ? " by its schedule" : ` by ${callerId}`],
    endedAt && `took ${timeBetween(createdAt, endedAt)}`,
  ];
}

function RunRow(run: RunSummary): JSX.Element {
  return (
    <li id={`run-${run.id}`} class="two-lines">
      <div class="grow">
        <a class="name" href={runPath(run.contextId, run.id)}>
          {run.name}
        </a>
      </div>
      <Badge look={STATUS_LOOKS[run.status]} />
      <div>
        <Facts of={runFacts(run)} />
        {run.status === "failed" && <p class="problem bad brief">{run.error?.split("\n")[0]}</p>}
      </div>
    </li>
  );
}

export function RecentRuns({ runs, all }: { runs: readonly RunSummary[]; all: string }): JSX.Element {
  const more = runs.length > 0 && (
    <a class="more" href={all}>
      All runs
    </a>
  );
  return (
    <Panel id="runs" title="Recent runs" action={more}>
      {runs.length > 0 ? (
        <ul class="rows">{runs.map(RunRow)}</ul>
      ) : (
        <Empty icon="play" title="No runs yet">
          Start a flow, and follow its run from here.
        </Empty>
      )}
    </Panel>
  );
}

function NoRuns({ organisation, isFiltered }: { organisation: string; isFiltered: boolean }): JSX.Element {
  return isFiltered ? (
    <Empty icon="play" title="No run matches">
      Choose other filters, or <a href={organisationPath(organisation, "runs")}>see all runs</a>.
    </Empty>
  ) : (
    <Empty icon="play" title="No runs yet">
      Start a flow from the <a href={organisationPath(organisation)}>overview</a>, and its run appears here.
    </Empty>
  );
}

export const RUNS_ROUTE: Route = page({
  method: "GET",
  path: "/orgs/:org/runs",
  access: "member",
  summary: "An organisation's runs, newest first",
  query: z.object({
    flow: optional(z.string().max(256)),
    status: optional(z.enum(STATUSES)),
    page_token: optional(z.string().max(256)),
  }),
  async handle(visit) {
    const { organisation } = visit;
    const { flow, status, page_token: before } = visit.query;
    const { runs, next_page_token: older } = await pageOfRuns(flowsOf(visit), visit.query);
    const names = (await flowsOf(visit).deployments()).map(({ name }) => name);
    const path = organisationPath(organisation, "runs");
    const pageAt = (page_token?: string): string => withQuery(path, { flow, status, page_token });
    const filters = (
      <Filters
        action={path}
        by={[
          { name: "flow", label: "Flow", any: "All flows", choices: names.map((name) => [name, name]) },
          {
            name: "status",
            label: "Status",
            any: "Any status",
            choices: STATUSES.map((each) => [each, STATUS_LOOKS[each][2]]),
          },
        ]}
      />
    );
    return show(
      visit,
      <Page title="Runs" section="Runs">
        <Heading title="Runs" actions={filters} />
        <Live source={pageAt(before)}>
          <div class="panel">
            {runs.length > 0 ? (
              <ul class="rows">{runs.map(RunRow)}</ul>
            ) : (
              <NoRuns organisation={organisation} isFiltered={Boolean(flow || status || before)} />
            )}
            <Pager newest={before && pageAt()} older={older && pageAt(older)} />
          </div>
        </Live>
      </Page>,
    );
  },
});
