import { z } from "zod";
import { page, type Route } from "../../http/route.js";
import { admit } from "../entry/sign-in.js";
import { EVENTS_FIELD, switchesOf } from "../parts/event-toggles.js";
import { done } from "../parts/notice.js";
import { accountPage } from "./account-page.js";

export const ACCOUNT_ROUTES: readonly Route[] = [
  page({
    method: "GET",
    path: "/account",
    access: "user",
    summary: "The user's tokens, notifications and password",
    handle: (visit) => accountPage(visit),
  }),
  page({
    method: "POST",
    path: "/account/tokens",
    access: "user",
    summary: "Make a token, and show it",
    body: z.object({ name: z.string() }),
    async handle(visit) {
      const token = await visit.services.accounts.tokens.create(visit.user, visit.body.name);
      return accountPage(visit, undefined, token);
    },
    refused: accountPage,
  }),
  page({
    method: "POST",
    path: "/account/tokens/:id/revoke",
    access: "user",
    summary: "Revoke a token",
    async handle(visit) {
      await visit.services.accounts.tokens.revoke(visit.user, visit.params.id);
      return done(visit, "/account", "token-revoked");
    },
    refused: accountPage,
  }),
  page({
    method: "POST",
    path: "/account/notifications",
    access: "user",
    summary: "Set which events the user is given",
    body: z.strictObject({ events: EVENTS_FIELD }),
    async handle(visit) {
      await visit.services.notify.preferences.set(visit.user.id, switchesOf(visit.body.events));
      return done(visit, "/account", "preferences-saved");
    },
    refused: accountPage,
  }),
  page({
    method: "POST",
    path: "/account/forest",
    access: "user",
    summary: "Save the user's Forest token",
    body: z.object({ token: z.string(), address: z.string().optional() }),
    async handle(visit) {
      const organisations = visit.memberships.map(({ organisation }) => organisation);
      await visit.services.notify.preferences.saveForestToken(visit.user.id, {
        ...visit.body,
        organisations,
      });
      return done(visit, "/account", "forest-token-saved");
    },
    refused: accountPage,
  }),
  page({
    method: "POST",
    path: "/account/forest/delete",
    access: "user",
    summary: "Remove the user's Forest token",
    async handle(visit) {
      await visit.services.notify.preferences.removeForestToken(visit.user.id);
      return done(visit, "/account", "forest-token-removed");
    },
  }),
  page({
    method: "POST",
    path: "/account/password",
    access: "user",
    summary: "Change the password",
    body: z.object({ current: z.string(), next: z.string() }),
    async handle(visit) {
      await visit.services.accounts.users.changePassword(visit.user, visit.body, visit.address);
      await admit(visit, visit.user);
      return done(visit, "/account", "password-changed");
    },
    refused: accountPage,
  }),
];
