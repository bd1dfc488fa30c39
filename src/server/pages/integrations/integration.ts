import { z } from "zod";
import { optional } from "../../api/paging.js";
import { page, type Route, type Visit } from "../../http/route.js";
import type { Refusal } from "../../refusal.js";
import { EVENTS_FIELD, switchesOf } from "../parts/event-toggles.js";
import { done } from "../parts/notice.js";
import { integrationsPath } from "../parts/paths.js";
import { integrationPage } from "./integration-page.js";

function refused(visit: Visit<"admin">, refusal: Refusal): Promise<Response> {
  return integrationPage(visit, visit.params.id, { refusal });
}

function linesOf(text: string): string[] {
  return text
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);
}

export const INTEGRATION_ROUTES: readonly Route[] = [
  page({
    method: "GET",
    path: "/orgs/:org/settings/integrations/:id",
    access: "admin",
    summary: "An integration's rules and its log of deliveries",
    query: z.object({ page_token: optional(z.string()) }),
    handle: (visit) => integrationPage(visit, visit.params.id, { pageToken: visit.query.page_token }),
  }),
  page({
    method: "POST",
    path: "/orgs/:org/settings/integrations/:id/rules",
    access: "admin",
    summary: "Set which events and projects an integration receives",
    body: z.strictObject({ events: EVENTS_FIELD, projects: z.string().transform(linesOf).optional() }),
    async handle(visit) {
      const { services, organisation, params, body } = visit;
      const changes = { rules: switchesOf(body.events), projects: body.projects };
      await services.notify.integrations.setRules(organisation, params.id, changes);
      return done(visit, integrationsPath(organisation, params.id), "rules-saved");
    },
    refused,
  }),
  page({
    method: "POST",
    path: "/orgs/:org/settings/integrations/:id/test",
    access: "admin",
    summary: "Send a test, and show how it went",
    async handle(visit) {
      const { id } = visit.params;
      const test = await visit.services.notify.integrations.test(visit.organisation, id);
      return integrationPage(visit, id, { test });
    },
    refused,
  }),
  page({
    method: "POST",
    path: "/orgs/:org/settings/integrations/:id/toggle",
    access: "admin",
    summary: "Turn an integration on or off. Without `enabled`, to the opposite of what it is",
    body: z.object({ enabled: z.stringbool({ error: "must be true or false" }).optional() }),
    async handle(visit) {
      const { organisation, params, body } = visit;
      const { integrations } = visit.services.notify;
      const enabled = body.enabled ?? !(await integrations.get(organisation, params.id)).enabled;
      await integrations.setEnabled(organisation, params.id, enabled);
      return done(visit, integrationsPath(organisation, params.id), enabled ? "turned-on" : "turned-off");
    },
    refused,
  }),
  page({
    method: "POST",
    path: "/orgs/:org/settings/integrations/:id/delete",
    access: "admin",
    summary: "Delete an integration",
    async handle(visit) {
      await visit.services.notify.integrations.remove(visit.organisation, visit.params.id);
      return done(visit, integrationsPath(visit.organisation), "integration-deleted");
    },
  }),
  page({
    method: "POST",
    path: "/orgs/:org/settings/integrations/:id/deliveries/:delivery/resend",
    access: "admin",
    summary: "Send an event again",
    async handle(visit) {
      const { services, organisation, params } = visit;
      await services.notify.integrations.sendAgain(organisation, params.id, Number(params.delivery));
      return done(visit, integrationsPath(organisation, params.id), "resent");
    },
    refused,
  }),
];
