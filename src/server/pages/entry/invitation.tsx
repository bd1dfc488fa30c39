import type { JSX } from "hono/jsx/jsx-runtime";
import { z } from "zod";
import type { Invitation } from "../../accounts/invitations.js";
import type { User } from "../../accounts/rules.js";
import { page, type Route, type Visit } from "../../http/route.js";
import type { Refusal } from "../../refusal.js";
import { Form, PostButton, Submit } from "../parts/form.js";
import { Door } from "../parts/layout.js";
import { done } from "../parts/notice.js";
import { organisationPath, withQuery } from "../parts/paths.js";
import { show } from "../parts/scene.js";
import { NewUserFields } from "./new-user.js";
import { admit } from "./sign-in.js";

export function invitationPath(secret: string): string {
  return `/invitations/${encodeURIComponent(secret)}`;
}

function SignUp({ invitation, path }: { invitation: Invitation; path: string }): JSX.Element {
  return (
    <>
      <Form id="join" action={path}>
        <NewUserFields email={invitation.email ?? undefined} />
        <Submit label="Create account and join" />
      </Form>
      <p class="hint">
        Have an account? <a href={withQuery("/sign-in", { next: path })}>Sign in</a> to join with it.
      </p>
    </>
  );
}

function Accept({ user, path }: { user: User; path: string }): JSX.Element {
  return (
    <>
      <Form id="join" action={path}>
        <p>
          You are signed in as <strong>{user.email}</strong>.
        </p>
        <Submit label="Join" />
      </Form>
      <PostButton action="/sign-out" fields={{ next: path }}>
        Use another account
      </PostButton>
    </>
  );
}

async function invitationPage(visit: Visit, refusal?: Refusal): Promise<Response> {
  const invitation = await visit.services.accounts.invitations.find(visit.params.secret);
  const { organisation, invitedBy, role, email } = invitation;
  const path = invitationPath(visit.params.secret);
  const lead = `${invitedBy} invites ${email ?? "you"} to join as ${role === "member" ? "a" : "an"} ${role}.`;
  return show(
    visit,
    <Door title={`Join ${organisation}`} lead={lead}>
      {visit.user ? <Accept user={visit.user} path={path} /> : <SignUp invitation={invitation} path={path} />}
    </Door>,
    refusal,
  );
}

export const INVITATION_ROUTES: readonly Route[] = [
  page({
    method: "GET",
    path: "/invitations/:secret",
    access: "anyone",
    summary: "An invitation",
    handle: (visit) => invitationPage(visit),
  }),
  page({
    method: "POST",
    path: "/invitations/:secret",
    access: "anyone",
    summary: "Join, as the user who is signed in or as a new one",
    body: z.object({
      email: z.string().default(""),
      name: z.string().optional(),
      password: z.string().default(""),
    }),
    async handle(visit) {
      const { invitations } = visit.services.accounts;
      const { secret } = visit.params;
      const { organisation } = await invitations.find(secret);
      if (visit.user) await invitations.accept(secret, visit.user);
      else await admit(visit, await invitations.signUp(secret, visit.body));
      return done(visit, organisationPath(organisation), "joined");
    },
    refused: invitationPage,
  }),
];
