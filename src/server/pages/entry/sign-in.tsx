import { z } from "zod";
import type { User } from "../../accounts/rules.js";
import { page, type Route, type Visit } from "../../http/route.js";
import type { Refusal } from "../../refusal.js";
import { TextField } from "../parts/fields.js";
import { Form, Submit } from "../parts/form.js";
import { Door } from "../parts/layout.js";
import { done } from "../parts/notice.js";
import { localPath, organisationPath } from "../parts/paths.js";
import { show } from "../parts/scene.js";

/** Signs a user in on this browser, in place of whoever was. */
export async function admit(visit: Visit, user: User): Promise<void> {
  const secret = await visit.services.accounts.sessions.begin(user);
  if (visit.user) await visit.endSession();
  visit.beginSession(secret);
}

async function signInPage(visit: Visit, next: string | undefined, refusal?: Refusal): Promise<Response> {
  if (await visit.services.accounts.setUp.isNeeded())
    return show(
      visit,
      <Door title="Nobody has an account yet">
        <p class="lead">
          Open the link that <code>rhaiway serve</code> printed when it started. It makes the first owner and
          organisation. If the link is lost, start the server again for a new one.
        </p>
      </Door>,
      refusal,
    );
  return show(
    visit,
    <Door title="Sign in">
      <Form id="sign-in" action="/sign-in">
        <input type="hidden" name="next" value={localPath(next)} />
        <TextField name="email" label="Email address" type="email" autocomplete="username" isFirst />
        <TextField name="password" label="Password" type="password" autocomplete="current-password" />
        <Submit label="Sign in" />
      </Form>
      <p class="hint">No account? Ask an owner or an admin of your organisation for an invitation.</p>
    </Door>,
    refusal,
  );
}

export const SIGN_IN_ROUTES: readonly Route[] = [
  page({
    method: "GET",
    path: "/",
    access: "anyone",
    summary: "Go to the user's first organisation",
    handle({ c, user, memberships: [first] }) {
      if (!user) return c.redirect("/sign-in", 303);
      return c.redirect(first ? organisationPath(first.organisation) : "/orgs", 303);
    },
  }),
  page({
    method: "GET",
    path: "/sign-in",
    access: "anyone",
    summary: "The form to sign in",
    query: z.object({ next: z.string().optional() }),
    handle: (visit) =>
      visit.user ? visit.c.redirect(localPath(visit.query.next), 303) : signInPage(visit, visit.query.next),
  }),
  page({
    method: "POST",
    path: "/sign-in",
    access: "anyone",
    summary: "Sign in",
    body: z.object({ email: z.string(), password: z.string(), next: z.string().optional() }),
    async handle(visit) {
      await admit(visit, await visit.services.accounts.users.signIn(visit.body, visit.address));
      return visit.c.redirect(localPath(visit.body.next), 303);
    },
    refused: (visit, refusal) => signInPage(visit, [visit.form.next].flat()[0], refusal),
  }),
  page({
    method: "POST",
    path: "/sign-out",
    access: "user",
    summary: "Sign out",
    body: z.object({ next: z.string().optional() }),
    async handle(visit) {
      const { next } = visit.body;
      await visit.endSession();
      return next ? visit.c.redirect(localPath(next), 303) : done(visit, "/sign-in", "signed-out");
    },
  }),
];
