import { z } from "zod";
import { ROLES } from "../accounts/rules.js";
import { api, type Route } from "../http/route.js";
import { exposition, type Family, labelled } from "../metrics.js";
import type { Services } from "../services.js";

function family(type: Family["type"], name: string, help: string, value: number | Family["samples"]): Family {
  return { name, type, help, samples: typeof value === "number" ? [["", value]] : value };
}

async function familiesOf({ metrics, jobs, flows, notify }: Services): Promise<Family[]> {
  const [runs, figures] = await Promise.all([flows.counts(), notify.figures()]);
  const { delivered, retried, failed, forestStreamsUp: up, forestStreamsDown: down } = figures;
  const attempts = labelled("result", { delivered, retried, failed });
  const { user, system } = process.cpuUsage();
  return [
    ...metrics.families(),
    family("gauge", "rhaiway_jobs_awaited", "Jobs that a caller is waiting for.", jobs.waiting),
    family("gauge", "rhaiway_flow_runs", "Runs in the database.", labelled("status", runs)),
    family("counter", "rhaiway_delivery_attempts_total", "Attempts to deliver a notification.", attempts),
    family("gauge", "rhaiway_deliveries_pending", "Deliveries that are still to be made.", figures.pending),
    family(
      "gauge",
      "rhaiway_deliveries_oldest_seconds",
      "The age of the oldest.",
      figures.oldestPendingSeconds,
    ),
    family("gauge", "rhaiway_forest_streams", "Connections to Forest.", labelled("state", { up, down })),
    family("gauge", "process_resident_memory_bytes", "Memory in use.", process.memoryUsage.rss()),
    family("gauge", "nodejs_heap_size_used_bytes", "The main thread's heap.", process.memoryUsage().heapUsed),
    family("counter", "process_cpu_seconds_total", "Processor time.", (user + system) / 1e6),
    family("gauge", "process_start_time_seconds", "When it started.", performance.timeOrigin / 1000),
  ];
}

const USER = z.object({
  email: z.string(),
  name: z.string(),
  organisations: z.array(z.object({ name: z.string(), role: z.enum(ROLES) })),
});

export const STATUS_ROUTES: readonly Route[] = [
  api({
    method: "GET",
    path: "/healthz",
    access: "anyone",
    summary: "Say whether the server can reach its database",
    isUnmetered: true,
    replies: { 200: { description: "It can.", json: z.object({ status: z.literal("ok") }) } },
    async handle({ c, services }) {
      await services.accounts.setUp.isNeeded();
      return c.json({ status: "ok" });
    },
  }),
  api({
    method: "GET",
    path: "/metrics",
    access: "user",
    summary: "Give figures for Prometheus",
    replies: {
      200: { description: "Of the whole server. None names a user or an organisation.", isText: true },
    },
    handle: async ({ c, services }) =>
      c.body(exposition(await familiesOf(services)), 200, {
        "Content-Type": "text/plain; version=0.0.4; charset=utf-8",
      }),
  }),
  api({
    method: "GET",
    path: "/api/user",
    access: "user",
    summary: "Say who is signed in",
    replies: { 200: { description: "The user.", json: USER } },
    handle({ c, user: { email, name }, memberships }) {
      const organisations = memberships.map(({ organisation, role }) => ({ name: organisation, role }));
      return c.json({ email, name, organisations });
    },
  }),
];
