import { z } from "zod";
import type { Job } from "../../jobs/index.js";
import { api, type Route } from "../http/route.js";
import { JOB, JOB_BODY, jobText, LARGEST_JOB_BYTES } from "./job-schemas.js";

function jobReply(job: Job, status = 200): Response {
  return new Response(jobText(job), { status, headers: { "Content-Type": "application/json" } });
}

const THE_JOB = { 200: { description: "The job.", json: JOB } };

export const JOB_ROUTES: readonly Route[] = [
  api({
    method: "POST",
    path: "/execute",
    access: "user",
    summary: "Run a script, and wait for its end",
    body: JOB_BODY,
    maxBytes: LARGEST_JOB_BYTES,
    awaitsJob: true,
    replies: {
      200: { description: "The output, or with Accept: application/json the job.", isText: true, json: JOB },
      422: { description: "The script's error, or the job likewise.", isText: true, json: JOB },
    },
    async handle(visit) {
      const job = await visit.services.jobs.execute(visit, visit.body);
      const status = job.status === "completed" ? 200 : 422;
      if (visit.c.req.header("accept")?.includes("application/json")) return jobReply(job, status);
      const headers = { "Content-Type": "text/plain; charset=utf-8" };
      return new Response(job.output ?? job.error, { status, headers });
    },
  }),
  api({
    method: "POST",
    path: "/submit",
    access: "user",
    summary: "Store a job, to run when its turn comes",
    body: JOB_BODY,
    maxBytes: LARGEST_JOB_BYTES,
    replies: { 202: { description: "The job is stored.", json: z.object({ taskId: z.string() }) } },
    handle: async (visit) =>
      visit.c.json({ taskId: await visit.services.jobs.submit(visit, visit.body) }, 202),
  }),
  api({
    method: "GET",
    path: "/api/orgs/:org/jobs/:id",
    access: "member",
    summary: "Look up a job",
    replies: THE_JOB,
    handle: async ({ services, organisation, params }) =>
      jobReply(await services.jobs.status(organisation, params.id)),
  }),
  api({
    method: "POST",
    path: "/api/orgs/:org/jobs/:id/cancel",
    access: "member",
    summary: "Stop a job",
    replies: THE_JOB,
    handle: async ({ services, organisation, params }) =>
      jobReply(await services.jobs.cancel(organisation, params.id)),
  }),
];
