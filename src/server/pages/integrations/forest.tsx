import { z } from "zod";
import { page, type Route, type Visit } from "../../http/route.js";
import type { Refusal } from "../../refusal.js";
import { TextField } from "../parts/fields.js";
import { done } from "../parts/notice.js";
import { integrationsPath } from "../parts/paths.js";
import { show } from "../parts/scene.js";
import { AddPage } from "./add-page.js";

function forestPage(visit: Visit<"admin">, refusal?: Refusal): Response {
  return show(
    visit,
    <AddPage
      organisation={visit.organisation}
      kind="forest"
      title="Connect Forest"
      lead="Its past releases join the history. Those from now on also go to your other integrations."
      submit="Connect"
    >
      <TextField name="address" label="Address" placeholder="https://forest.example.com" isFirst />
      <TextField name="token" label="Token" isSecret />
      <TextField
        name="organisation"
        label="Organisation in Forest"
        value={visit.organisation}
        hint="Events of any other are dropped."
      />
    </AddPage>,
    refusal,
  );
}

export const FOREST_ROUTES: readonly Route[] = [
  page({
    method: "GET",
    path: "/orgs/:org/settings/integrations/forest",
    access: "admin",
    summary: "The form that connects Forest",
    handle: (visit) => forestPage(visit),
  }),
  page({
    method: "POST",
    path: "/orgs/:org/settings/integrations/forest",
    access: "admin",
    summary: "Connect Forest",
    body: z.object({ address: z.string(), token: z.string(), organisation: z.string().optional() }),
    async handle(visit) {
      await visit.services.notify.integrations.addForest(visit.organisation, visit.body);
      return done(visit, integrationsPath(visit.organisation), "forest-added");
    },
    refused: forestPage,
  }),
];
