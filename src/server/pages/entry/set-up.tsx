import { z } from "zod";
import { page, type Route, type Visit } from "../../http/route.js";
import { Refusal } from "../../refusal.js";
import { Form, Submit } from "../parts/form.js";
import { Door } from "../parts/layout.js";
import { organisationPath } from "../parts/paths.js";
import { show } from "../parts/scene.js";
import { NewUserFields, OrganisationField } from "./new-user.js";
import { admit } from "./sign-in.js";

async function setUpPage(visit: Visit, refusal?: Refusal): Promise<Response> {
  const { setUp } = visit.services.accounts;
  const { secret } = visit.params;
  if (!(await setUp.isOpen(secret)))
    throw new Refusal(
      "gone",
      (await setUp.isNeeded())
        ? "This link is wrong or has expired. Start the server again, and open the link that it prints"
        : "This server has its first owner already. Sign in, or ask for an invitation",
    );
  return show(
    visit,
    <Door
      title="Welcome to Rhaiway"
      lead="Make your account and your first organisation. You will be its owner."
    >
      <Form id="set-up" action={`/setup/${encodeURIComponent(secret)}`}>
        <NewUserFields />
        <OrganisationField />
        <Submit label="Create account" />
      </Form>
    </Door>,
    refusal,
  );
}

export const SET_UP_ROUTES: readonly Route[] = [
  page({
    method: "GET",
    path: "/setup/:secret",
    access: "anyone",
    summary: "The form that makes the first owner",
    handle: (visit) => setUpPage(visit),
  }),
  page({
    method: "POST",
    path: "/setup/:secret",
    access: "anyone",
    summary: "Make the first owner and organisation",
    body: z.object({
      email: z.string(),
      name: z.string().optional(),
      password: z.string(),
      organisation: z.string().trim(),
    }),
    async handle(visit) {
      await admit(visit, await visit.services.accounts.setUp.complete(visit.params.secret, visit.body));
      return visit.c.redirect(organisationPath(visit.body.organisation), 303);
    },
    refused: setUpPage,
  }),
];
