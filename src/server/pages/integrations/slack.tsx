import { z } from "zod";
import { page, type Route, type Visit } from "../../http/route.js";
import { Refusal } from "../../refusal.js";
import { Heading } from "../parts/blocks.js";
import { TextField } from "../parts/fields.js";
import { PostButton } from "../parts/form.js";
import { Page } from "../parts/layout.js";
import { done, Message, Notice } from "../parts/notice.js";
import { integrationsPath } from "../parts/paths.js";
import { show } from "../parts/scene.js";
import { AddPage } from "./add-page.js";
import { integrationPage } from "./integration-page.js";

const NO_OAUTH = "This server has no SLACK_CLIENT_ID and SLACK_CLIENT_SECRET, so paste an address instead";
const BAD_STATE = "This return from Slack is used, too old or not yours. Connect Slack again";

function pastePage(visit: Visit<"admin">, refusal?: Refusal): Response {
  return show(
    visit,
    <AddPage
      organisation={visit.organisation}
      kind="slack"
      title="Add Slack"
      lead="In the settings of a Slack app, add an incoming webhook for the channel, and paste its address here."
      submit="Add Slack"
    >
      <TextField name="name" label="Name" placeholder="#deploys" isFirst />
      <TextField
        name="url"
        label="Address of the incoming webhook"
        type="url"
        placeholder="https://hooks.slack.com/services/…"
        isSecret
      />
    </AddPage>,
    refusal,
  );
}

function tryAgainPage(visit: Visit<"admin">, message: string): Response {
  const list = integrationsPath(visit.organisation);
  return show(
    visit,
    <Page title="Slack is not connected" section="Integrations" isNarrow>
      <Heading title="Slack is not connected" />
      <Notice tone="bad">
        <Message text={message} />
      </Notice>
      <div class="actions">
        <PostButton action={`${list}/slack`} class="button primary">
          Try again
        </PostButton>
        <a class="button" href={list}>
          Back to integrations
        </a>
      </div>
    </Page>,
  );
}

export const SLACK_ROUTES: readonly Route[] = [
  page({
    method: "GET",
    path: "/orgs/:org/settings/integrations/slack",
    access: "admin",
    summary: "The form that adds Slack by the address of an incoming webhook",
    handle: (visit) => pastePage(visit),
  }),
  page({
    method: "POST",
    path: "/orgs/:org/settings/integrations/slack",
    access: "admin",
    summary: "Go to Slack to authorise or, with `url`, add an incoming webhook",
    body: z.object({ name: z.string().default("Slack"), url: z.string().optional() }),
    async handle(visit) {
      const { organisation, credentialId } = visit;
      const { name, url } = visit.body;
      const { slack, integrations } = visit.services.notify;
      if (url !== undefined) {
        const { id } = await integrations.addSlack(organisation, { name, url });
        return integrationPage(visit, id, { isNew: true, test: await integrations.test(organisation, id) });
      }
      if (!slack.hasOAuth) throw new Refusal("invalid", NO_OAUTH, { field: "url" });
      return visit.c.redirect(await slack.begin(organisation, credentialId), 303);
    },
    refused: pastePage,
  }),
  page({
    method: "GET",
    path: "/orgs/:org/settings/integrations/slack/callback",
    access: "admin",
    summary: "Where Slack sends the admin back",
    query: z.object({
      state: z.string().optional(),
      code: z.string().optional(),
      error: z.string().optional(),
    }),
    async handle(visit) {
      const { services, organisation, credentialId, query } = visit;
      const result = await services.notify.slack.finish(organisation, credentialId, query);
      if (result.outcome === "bad-state") throw new Refusal("forbidden", BAD_STATE);
      if (result.outcome === "refused") return tryAgainPage(visit, result.message);
      return done(visit, integrationsPath(organisation, result.integration.id), `slack-${result.outcome}`);
    },
  }),
];
