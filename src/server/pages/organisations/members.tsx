import { z } from "zod";
import { page, type Route, type Visit } from "../../http/route.js";
import type { Refusal } from "../../refusal.js";
import { invitationPath } from "../entry/invitation.js";
import { done } from "../parts/notice.js";
import { membersPath } from "../parts/paths.js";
import { show } from "../parts/scene.js";
import { MembersPage } from "./members-page.js";

async function membersPage(visit: Visit<"admin">, refusal?: Refusal, link?: string): Promise<Response> {
  const { accounts } = visit.services;
  const members = await accounts.organisations.members(visit.organisation);
  const invitations = await accounts.invitations.list(visit.organisation);
  return show(visit, <MembersPage {...{ visit, members, invitations, link }} />, refusal);
}

export const MEMBER_ROUTES: readonly Route[] = [
  page({
    method: "GET",
    path: "/orgs/:org/settings/members",
    access: "admin",
    summary: "Members and open invitations",
    handle: (visit) => membersPage(visit),
  }),
  page({
    method: "POST",
    path: "/orgs/:org/settings/members/:id/role",
    access: "admin",
    summary: "Change a member's role",
    body: z.object({ role: z.string() }),
    async handle(visit) {
      const { services, user, organisation, params, body } = visit;
      await services.accounts.organisations.setRole(user, organisation, params.id, body.role);
      return done(visit, params.id === user.id ? "/orgs" : membersPath(organisation), "role-changed");
    },
    refused: membersPage,
  }),
  page({
    method: "POST",
    path: "/orgs/:org/settings/members/:id/remove",
    access: "admin",
    summary: "Remove a member",
    async handle(visit) {
      const { services, user, organisation, params } = visit;
      await services.accounts.organisations.remove(user, organisation, params.id);
      if (params.id === user.id) return done(visit, "/orgs", "left");
      return done(visit, membersPath(organisation), "member-removed");
    },
    refused: membersPage,
  }),
  page({
    method: "POST",
    path: "/orgs/:org/settings/invitations",
    access: "admin",
    summary: "Make an invitation, and show its link",
    body: z.object({ role: z.string().default("member"), email: z.string().optional() }),
    async handle(visit) {
      const { services, user, organisation, body } = visit;
      const secret = await services.accounts.invitations.create(user, organisation, body);
      return membersPage(visit, undefined, services.baseUrl + invitationPath(secret));
    },
    refused: membersPage,
  }),
  page({
    method: "POST",
    path: "/orgs/:org/settings/invitations/:id/revoke",
    access: "admin",
    summary: "Withdraw an invitation",
    async handle(visit) {
      await visit.services.accounts.invitations.revoke(visit.organisation, visit.params.id);
      return done(visit, membersPath(visit.organisation), "invitation-withdrawn");
    },
    refused: membersPage,
  }),
];
