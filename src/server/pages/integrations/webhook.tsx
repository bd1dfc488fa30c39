import { z } from "zod";
import { page, type Route, type Visit } from "../../http/route.js";
import type { Refusal } from "../../refusal.js";
import { TextArea, TextField, TYPED_LINES } from "../parts/fields.js";
import { show } from "../parts/scene.js";
import { AddPage } from "./add-page.js";
import { integrationPage } from "./integration-page.js";

function webhookPage(visit: Visit<"admin">, refusal?: Refusal): Response {
  return show(
    visit,
    <AddPage
      organisation={visit.organisation}
      kind="webhook"
      title="Add a webhook"
      lead="Each event is posted as JSON, signed as Standard Webhooks describes. A test is sent at once."
      submit="Add webhook"
    >
      <TextField name="name" label="Name" placeholder="Deploy log" isFirst />
      <TextField name="url" label="Address" type="url" placeholder="https://example.com/hooks/rhaiway" />
      <TextField
        name="secret"
        label="Signing secret"
        hint="Leave it empty to have one made and shown to you."
        isOptional
        isSecret
      />
      <TextArea
        name="headers"
        label="Headers"
        rows={3}
        placeholder="Authorization: Bearer …"
        hint="Sent with each event. One on a line, as Name: value."
        isOptional
        isSecret
        isCode
      />
    </AddPage>,
    refusal,
  );
}

export const WEBHOOK_ROUTES: readonly Route[] = [
  page({
    method: "GET",
    path: "/orgs/:org/settings/integrations/webhook",
    access: "admin",
    summary: "The form that adds a webhook",
    handle: (visit) => webhookPage(visit),
  }),
  page({
    method: "POST",
    path: "/orgs/:org/settings/integrations/webhook",
    access: "admin",
    summary: "Add a webhook, send it a test, and show how that went",
    body: z.object({
      name: z.string(),
      url: z.string(),
      secret: z.string().optional(),
      headers: TYPED_LINES.optional(),
    }),
    async handle(visit) {
      const { integrations } = visit.services.notify;
      const { integration, generatedSecret } = await integrations.addWebhook(visit.organisation, visit.body);
      const test = await integrations.test(visit.organisation, integration.id);
      return integrationPage(visit, integration.id, { isNew: true, test, generatedSecret });
    },
    refused: webhookPage,
  }),
];
