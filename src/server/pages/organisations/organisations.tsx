import type { JSX } from "hono/jsx/jsx-runtime";
import { z } from "zod";
import type { Membership } from "../../accounts/rules.js";
import { page, type Route, type Visit } from "../../http/route.js";
import type { Refusal } from "../../refusal.js";
import { OrganisationField } from "../entry/new-user.js";
import { Empty, Heading, Panel } from "../parts/blocks.js";
import { Confirm } from "../parts/confirm.js";
import { Form, Submit } from "../parts/form.js";
import { Page } from "../parts/layout.js";
import { done } from "../parts/notice.js";
import { organisationPath } from "../parts/paths.js";
import { show } from "../parts/scene.js";
import { ROLE_LABELS } from "./roles.js";

function MembershipRow({ organisation, role }: Membership): JSX.Element {
  return (
    <li>
      <div class="grow">
        <a class="name" href={organisationPath(organisation)}>
          {organisation}
        </a>
        <p class="hint">{ROLE_LABELS[role]}</p>
      </div>
      <Confirm
        id={`leave-${organisation}`}
        label="Leave"
        question={`Leave ${organisation}?`}
        answer="Leave organisation"
        action={organisationPath(organisation, "leave")}
        isSmall
      >
        You lose its flows, runs and records, and need a new invitation to come back.
      </Confirm>
    </li>
  );
}

function organisationsPage(visit: Visit<"user">, refusal?: Refusal): Response {
  const { memberships } = visit;
  return show(
    visit,
    <Page title="Organisations" address="/orgs" isNarrow>
      <Heading title="Organisations">
        <p class="lead">Each has its own flows, records, members and integrations.</p>
      </Heading>
      <Panel id="memberships" title="Yours">
        {memberships.length > 0 ? (
          <ul class="rows">{memberships.map(MembershipRow)}</ul>
        ) : (
          <Empty icon="person" title="You are in no organisation">
            Create one below, or ask an admin of another for an invitation.
          </Empty>
        )}
      </Panel>
      <Panel id="new" title="New organisation" about="You will be its owner.">
        <Form id="create" action="/orgs">
          <OrganisationField />
          <Submit label="Create organisation" />
        </Form>
      </Panel>
    </Page>,
    refusal,
  );
}

export const ORGANISATION_ROUTES: readonly Route[] = [
  page({
    method: "GET",
    path: "/orgs",
    access: "user",
    summary: "The user's organisations",
    handle: (visit) => organisationsPage(visit),
  }),
  page({
    method: "POST",
    path: "/orgs",
    access: "user",
    summary: "Create an organisation",
    body: z.object({ organisation: z.string() }),
    async handle({ c, services, user, body }) {
      const name = await services.accounts.organisations.create(user, body.organisation);
      return c.redirect(organisationPath(name), 303);
    },
    refused: organisationsPage,
  }),
  page({
    method: "POST",
    path: "/orgs/:org/leave",
    access: "member",
    summary: "Leave an organisation",
    async handle(visit) {
      await visit.services.accounts.organisations.remove(visit.user, visit.organisation, visit.user.id);
      return done(visit, "/orgs", "left");
    },
    refused: organisationsPage,
  }),
];
