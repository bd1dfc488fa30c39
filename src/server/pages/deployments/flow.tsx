import { page, type Route, type Visit } from "../../http/route.js";
import type { Refusal } from "../../refusal.js";
import { flowsOf } from "../../scope.js";
import { Facts, Heading, Live, Panel } from "../parts/blocks.js";
import { Confirm } from "../parts/confirm.js";
import { Form, Submit } from "../parts/form.js";
import { Page } from "../parts/layout.js";
import { done } from "../parts/notice.js";
import { flowPath, organisationPath, runPath, withQuery } from "../parts/paths.js";
import { show } from "../parts/scene.js";
import { Time } from "../parts/time.js";
import { Graph } from "../runs/graph.js";
import { RECENT, RecentRuns } from "../runs/list.js";
import { INPUT_FIELDS, InputFields, LARGEST_INPUTS_BYTES, textInputsOf } from "./inputs.js";
import { scheduleFacts } from "./schedule.js";

async function flowPage(visit: Visit<"member">, refusal?: Refusal): Promise<Response> {
  const { organisation } = visit;
  const flow = await flowsOf(visit).deployment(visit.params.name);
  const { name, description, inputs } = flow;
  const runs = await flowsOf(visit).list({ name, limit: RECENT });
  const path = flowPath(organisation, name);
  const remove = (
    <Confirm
      id="delete"
      label="Delete"
      question={`Delete ${name}?`}
      answer="Delete flow"
      action={`${path}/delete`}
    >
      It can no longer be started, and any schedule of it ends. Its runs are kept.
    </Confirm>
  );
  return show(
    visit,
    <Page title={name} section="Overview" address={path}>
      <Heading title={name} parent={["Flows", organisationPath(organisation)]} actions={remove}>
        {description && <p class="prose">{description}</p>}
        <Facts
          of={[["deployed ", <Time at={flow.deployedAt} />, ` by ${flow.callerId}`], ...scheduleFacts(flow)]}
        />
      </Heading>
      <Graph steps={flow.steps} title={`The steps of ${name}`} />
      <div class="columns even">
        <Panel id="start" title="Start a run">
          <Form id="inputs" action={`${path}/start`}>
            {inputs.length > 0 ? (
              <InputFields inputs={inputs} />
            ) : (
              <p class="lead">This flow takes no inputs.</p>
            )}
            <Submit label="Start run" />
          </Form>
        </Panel>
        <Live source={path}>
          <RecentRuns runs={runs} all={withQuery(organisationPath(organisation, "runs"), { flow: name })} />
        </Live>
      </div>
    </Page>,
    refusal,
  );
}

export const FLOW_ROUTES: readonly Route[] = [
  page({
    method: "GET",
    path: "/orgs/:org/flows/:name",
    access: "member",
    summary: "A deployed flow, and the form that starts it",
    handle: (visit) => flowPage(visit),
  }),
  page({
    method: "POST",
    path: "/orgs/:org/flows/:name/start",
    access: "member",
    summary: "Start a run",
    body: INPUT_FIELDS,
    maxBytes: LARGEST_INPUTS_BYTES,
    async handle(visit) {
      const flows = flowsOf(visit);
      const { name, inputs } = await flows.deployment(visit.params.name);
      const id = await flows.startDeployed(name, { textInputs: textInputsOf(inputs, visit.body) });
      return visit.c.redirect(runPath(visit.organisation, id), 303);
    },
    refused: flowPage,
  }),
  page({
    method: "POST",
    path: "/orgs/:org/flows/:name/delete",
    access: "member",
    summary: "Delete a deployed flow",
    async handle(visit) {
      await flowsOf(visit).undeploy(visit.params.name);
      return done(visit, organisationPath(visit.organisation), "flow-deleted");
    },
  }),
];
