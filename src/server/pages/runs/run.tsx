import { z } from "zod";
import { optional } from "../../api/paging.js";
import { page, type Route, type Visit } from "../../http/route.js";
import { Refusal } from "../../refusal.js";
import { flowsOf } from "../../scope.js";
import { INPUT_FIELDS, LARGEST_INPUTS_BYTES, textInputsOf } from "../deployments/inputs.js";
import { TYPED_LINES } from "../parts/fields.js";
import { runPath } from "../parts/paths.js";
import { show } from "../parts/scene.js";
import { RunPage } from "./run-page.js";
import { lastPageOf } from "./steps.js";

/** Shorter than the time after which proxies commonly give up on a reply. */
const LONGEST_WAIT_MS = 25_000;

const DECISION = INPUT_FIELDS.extend({
  comment: optional(TYPED_LINES.trim()),
  signature: optional(z.string().overwrite((text) => text.replace(/\s/g, ""))),
});

const WHOLE_NUMBER = z
  .string()
  .regex(/^\d{1,9}$/, "must be a whole number")
  .transform(Number);

async function runPage(visit: Visit<"member">, refusal?: Refusal, page = 1): Promise<Response> {
  const run = await flowsOf(visit).status(visit.params.id);
  return show(visit, <RunPage run={run} page={Math.max(1, Math.min(page, lastPageOf(run)))} />, refusal);
}

function backToRun({ c, organisation, params }: Visit<"member">): Response {
  return c.redirect(runPath(organisation, params.id), 303);
}

/** It also returns when the time is up, the reader has left or the server stops. */
async function untilChanged(visit: Visit<"member">, revision: number): Promise<void> {
  const ended = new AbortController();
  const { signal } = ended;
  const end = (): void => ended.abort();
  const timer = setTimeout(end, LONGEST_WAIT_MS);
  const causes = [visit.services.stopping, visit.c.req.raw.signal];
  for (const cause of causes) cause.addEventListener("abort", end);
  if (causes.some(({ aborted }) => aborted)) end();
  try {
    await flowsOf(visit).changed(visit.params.id, revision, { signal });
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    clearTimeout(timer);
    for (const cause of causes) cause.removeEventListener("abort", end);
  }
  if (!(await visit.isStillAllowed())) throw new Refusal("forbidden", "You may no longer see this run");
}

export const RUN_ROUTES: readonly Route[] = [
  page({
    method: "GET",
    path: "/orgs/:org/runs/:id",
    access: "member",
    summary: "A run. With `after`, the reply waits until the run has left that revision",
    query: z.object({ after: optional(WHOLE_NUMBER), page: optional(WHOLE_NUMBER) }),
    async handle(visit) {
      if (visit.query.after !== undefined) await untilChanged(visit, visit.query.after);
      return runPage(visit, undefined, visit.query.page);
    },
  }),
  page({
    method: "POST",
    path: "/orgs/:org/runs/:id/steps/:step/approve",
    access: "member",
    summary: "Approve a step that waits",
    body: DECISION,
    maxBytes: LARGEST_INPUTS_BYTES,
    async handle(visit) {
      const { id, step } = visit.params;
      const { comment, signature } = visit.body;
      const flows = flowsOf(visit);
      const asking = (await flows.status(id)).steps[step];
      const asked = asking?.status === "waiting" ? (asking.approval?.inputs ?? []) : [];
      await flows.approve(id, step, { comment, signature, textInputs: textInputsOf(asked, visit.body) });
      return backToRun(visit);
    },
    refused: runPage,
  }),
  page({
    method: "POST",
    path: "/orgs/:org/runs/:id/steps/:step/reject",
    access: "member",
    summary: "Reject a step that waits",
    body: DECISION,
    maxBytes: LARGEST_INPUTS_BYTES,
    async handle(visit) {
      const { comment, signature } = visit.body;
      await flowsOf(visit).reject(visit.params.id, visit.params.step, { comment, signature });
      return backToRun(visit);
    },
    refused: runPage,
  }),
  page({
    method: "POST",
    path: "/orgs/:org/runs/:id/retry",
    access: "member",
    summary: "Run the failed steps again, or one step and all after it",
    body: z.object({ from: optional(z.string()) }),
    async handle(visit) {
      await flowsOf(visit).retry(visit.params.id, visit.body);
      return backToRun(visit);
    },
    refused: runPage,
  }),
  page({
    method: "POST",
    path: "/orgs/:org/runs/:id/cancel",
    access: "member",
    summary: "Stop a run",
    async handle(visit) {
      await flowsOf(visit).cancel(visit.params.id);
      return backToRun(visit);
    },
    refused: runPage,
  }),
];
