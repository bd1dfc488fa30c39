import { z } from "zod";
import { runAsJson } from "../../flows/index.js";
import { api, type Route } from "../http/route.js";
import { flowsOf } from "../scope.js";
import { FLOW, RUN, RUN_STATUS, RUN_SUMMARY } from "./flow-schemas.js";
import { INPUTS, LARGEST_JOB_BYTES } from "./job-schemas.js";
import { NEXT_PAGE_TOKEN, optional, PAGING, pageOfRuns } from "./paging.js";

const LARGEST_FLOW_BYTES = 8 * 2 ** 20;
const THE_RUN = { 200: { description: "The run, as it is now.", json: RUN_SUMMARY } };

const DECISION = z.strictObject({
  comment: z.string().optional(),
  signature: z.string().optional().describe("In Base64, where the approval has signers."),
});

export const FLOW_ROUTES: readonly Route[] = [
  api({
    method: "GET",
    path: "/api/orgs/:org/flows",
    access: "member",
    summary: "List the deployed flows",
    replies: { 200: { description: "By name.", json: z.object({ flows: z.array(FLOW) }) } },
    handle: async (visit) => visit.c.json({ flows: await flowsOf(visit).deployments() }),
  }),
  api({
    method: "POST",
    path: "/api/orgs/:org/flows",
    access: "member",
    summary: "Deploy a flow, in place of any of its name",
    body: z.string().describe("The flow, with its scripts and keys written into it."),
    textTypes: ["application/yaml", "application/json"],
    maxBytes: LARGEST_FLOW_BYTES,
    replies: { 200: { description: "The flow.", json: FLOW } },
    handle: async (visit) => visit.c.json(await flowsOf(visit).deploy(visit.body)),
  }),
  api({
    method: "GET",
    path: "/api/orgs/:org/flows/:name",
    access: "member",
    summary: "Look up a deployed flow",
    replies: { 200: { description: "The flow.", json: FLOW } },
    async handle(visit) {
      const { steps: _, ...flow } = await flowsOf(visit).deployment(visit.params.name);
      return visit.c.json(flow);
    },
  }),
  api({
    method: "DELETE",
    path: "/api/orgs/:org/flows/:name",
    access: "member",
    summary: "Remove a deployed flow and its schedule",
    replies: { 204: { description: "It is gone. Its runs stay." } },
    async handle(visit) {
      await flowsOf(visit).undeploy(visit.params.name);
      return visit.c.body(null, 204);
    },
  }),
  api({
    method: "POST",
    path: "/api/orgs/:org/flows/:name/runs",
    access: "member",
    summary: "Start a deployed flow",
    body: z.strictObject(INPUTS),
    maxBytes: LARGEST_JOB_BYTES,
    replies: { 201: { description: "The new run.", json: RUN_SUMMARY } },
    async handle(visit) {
      const flows = flowsOf(visit);
      const id = await flows.startDeployed(visit.params.name, visit.body);
      const location = `/api/orgs/${visit.organisation}/runs/${id}`;
      return visit.c.json(await flows.changed(id, -1), 201, { Location: location });
    },
  }),
  api({
    method: "GET",
    path: "/api/orgs/:org/runs",
    access: "member",
    summary: "List runs",
    query: z.strictObject({ flow: optional(z.string().max(256)), status: optional(RUN_STATUS), ...PAGING }),
    replies: {
      200: {
        description: "Newest first.",
        json: z.object({ runs: z.array(RUN_SUMMARY), next_page_token: NEXT_PAGE_TOKEN }),
      },
    },
    async handle(visit) {
      return visit.c.json(await pageOfRuns(flowsOf(visit), visit.query));
    },
  }),
  api({
    method: "GET",
    path: "/api/orgs/:org/runs/:id",
    access: "member",
    summary: "Look up a run, with its steps",
    replies: { 200: { description: "The run.", json: RUN } },
    handle: async (visit) => visit.c.json(runAsJson(await flowsOf(visit).status(visit.params.id)) as object),
  }),
  api({
    method: "POST",
    path: "/api/orgs/:org/runs/:id/cancel",
    access: "member",
    summary: "Stop a run",
    replies: THE_RUN,
    handle: async (visit) => visit.c.json(await flowsOf(visit).cancel(visit.params.id)),
  }),
  api({
    method: "POST",
    path: "/api/orgs/:org/runs/:id/retry",
    access: "member",
    summary: "Run the failed steps again, or one step and all after it",
    body: z.strictObject({ from: z.string().max(256).optional().describe("The step to begin at.") }),
    replies: THE_RUN,
    handle: async (visit) => visit.c.json(await flowsOf(visit).retry(visit.params.id, visit.body)),
  }),
  api({
    method: "POST",
    path: "/api/orgs/:org/runs/:id/steps/:step/approve",
    access: "member",
    summary: "Approve a step that waits",
    body: DECISION.extend(INPUTS),
    maxBytes: 2 ** 20,
    replies: THE_RUN,
    handle: async (visit) =>
      visit.c.json(await flowsOf(visit).approve(visit.params.id, visit.params.step, visit.body)),
  }),
  api({
    method: "POST",
    path: "/api/orgs/:org/runs/:id/steps/:step/reject",
    access: "member",
    summary: "Reject a step that waits",
    body: DECISION,
    replies: THE_RUN,
    handle: async (visit) =>
      visit.c.json(await flowsOf(visit).reject(visit.params.id, visit.params.step, visit.body)),
  }),
];
