import type { Child } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import { EVENT_LABELS, EVENT_TYPES, type Integration } from "../../../notify/index.js";
import { page, type Route, type Visit } from "../../http/route.js";
import { Badge } from "../parts/badge.js";
import { Empty, Heading, Live } from "../parts/blocks.js";
import { PostButton } from "../parts/form.js";
import { Icon } from "../parts/icon.js";
import { Page } from "../parts/layout.js";
import { integrationsPath } from "../parts/paths.js";
import { show } from "../parts/scene.js";
import { KIND_LABELS, lookOf } from "./looks.js";

function eventsOf({ kind, rules }: Integration): string {
  const verb = kind === "forest" ? "Brings in" : "Receives";
  const types = EVENT_TYPES.filter((type) => kind !== "forest" || type.startsWith("release_"));
  const on = types.filter((type) => rules[type]);
  if (on.length === types.length) return `${verb} all ${kind === "forest" ? "release " : ""}events`;
  return on.length === 0
    ? `${verb} no events`
    : `${verb}: ${on.map((type) => EVENT_LABELS[type]).join(", ")}`;
}

function IntegrationCard(integration: Integration): JSX.Element {
  const { id, organisation, kind, name, target, status, problem, projects } = integration;
  const path = integrationsPath(organisation, id);
  return (
    <li id={`integration-${id}`} class="panel card">
      <div class="card-top">
        <span class="emblem">
          <Icon name={kind} />
        </span>
        <div class="grow">
          <a class="name" href={path}>
            {name}
          </a>
          <p class="hint">
            {KIND_LABELS[kind]} · {target}
          </p>
        </div>
      </div>
      <div>
        <p>{eventsOf(integration)}</p>
        {projects.length > 0 && <p class="hint brief">Only of {projects.join(", ")}</p>}
        {status === "failing" && <p class="problem bad brief">{problem}</p>}
      </div>
      <div class="actions spread">
        <Badge look={lookOf(integration)} />
        <a class="more" href={path}>
          {kind === "forest" ? "Manage" : "Rules and log"}
          <span class="unseen"> of {name}</span>
        </a>
      </div>
    </li>
  );
}

function Offer(props: { kind: Integration["kind"]; action: Child; children: Child }): JSX.Element {
  return (
    <li class="panel card">
      <div class="card-top">
        <span class="emblem">
          <Icon name={props.kind} />
        </span>
        <strong>{KIND_LABELS[props.kind]}</strong>
      </div>
      <p class="lead">{props.children}</p>
      <div class="actions">{props.action}</div>
    </li>
  );
}

function Offers({ visit: { organisation, services } }: { visit: Visit<"admin"> }): JSX.Element {
  const link = (kind: Integration["kind"], label: string): JSX.Element => (
    <a class="button" href={integrationsPath(organisation, kind)}>
      {label}
    </a>
  );
  const slack = services.notify.slack.hasOAuth ? (
    <PostButton action={integrationsPath(organisation, "slack")}>Add to Slack</PostButton>
  ) : (
    link("slack", "Add Slack")
  );
  return (
    <ul class="cards">
      <Offer kind="slack" action={slack}>
        Post each event to a channel, with a link to its run or release.
      </Offer>
      <Offer kind="webhook" action={link("webhook", "Add a webhook")}>
        Send each event as signed JSON to an address of yours.
      </Offer>
      <Offer kind="forest" action={link("forest", "Connect Forest")}>
        Listen to a Forest release server, and pass its events on.
      </Offer>
    </ul>
  );
}

export const LIST_ROUTE: Route = page({
  method: "GET",
  path: "/orgs/:org/settings/integrations",
  access: "admin",
  summary: "A card for each integration",
  async handle(visit) {
    const integrations = await visit.services.notify.integrations.list(visit.organisation);
    return show(
      visit,
      <Page title="Integrations" section="Integrations">
        <Heading title="Integrations">
          <p class="lead">Where the team hears of runs, approvals and releases.</p>
        </Heading>
        <Live source={integrationsPath(visit.organisation)}>
          {integrations.length > 0 ? (
            <ul class="cards">{integrations.map(IntegrationCard)}</ul>
          ) : (
            <div class="panel">
              <Empty icon="bell" title="No integrations yet">
                Add Slack or a webhook below, and it is told when a flow starts, ends or needs approval.
              </Empty>
            </div>
          )}
        </Live>
        <h2 class="divider">Add an integration</h2>
        <Offers visit={visit} />
      </Page>,
    );
  },
});
