import type { Route } from "../http/route.js";
import { ACCOUNT_ROUTES } from "./account/account.js";
import { DEPLOY_ROUTES } from "./deployments/deploy.js";
import { FLOW_ROUTES } from "./deployments/flow.js";
import { OVERVIEW_ROUTE } from "./deployments/overview.js";
import { INVITATION_ROUTES } from "./entry/invitation.js";
import { SET_UP_ROUTES } from "./entry/set-up.js";
import { SIGN_IN_ROUTES } from "./entry/sign-in.js";
import { HISTORY_ROUTE } from "./history.js";
import { FOREST_ROUTES } from "./integrations/forest.js";
import { INTEGRATION_ROUTES } from "./integrations/integration.js";
import { LIST_ROUTE } from "./integrations/list.js";
import { SLACK_ROUTES } from "./integrations/slack.js";
import { WEBHOOK_ROUTES } from "./integrations/webhook.js";
import { MEMBER_ROUTES } from "./organisations/members.js";
import { ORGANISATION_ROUTES } from "./organisations/organisations.js";
import { RUNS_ROUTE } from "./runs/list.js";
import { RUN_ROUTES } from "./runs/run.js";

export { refusalPage } from "./refusal-page.js";

export const PAGE_ROUTES: readonly Route[] = [
  ...SIGN_IN_ROUTES,
  ...SET_UP_ROUTES,
  ...INVITATION_ROUTES,
  ...ACCOUNT_ROUTES,
  HISTORY_ROUTE,
  ...ORGANISATION_ROUTES,
  ...MEMBER_ROUTES,
  OVERVIEW_ROUTE,
  ...DEPLOY_ROUTES,
  ...FLOW_ROUTES,
  RUNS_ROUTE,
  ...RUN_ROUTES,
  LIST_ROUTE,
  ...WEBHOOK_ROUTES,
  ...SLACK_ROUTES,
  ...FOREST_ROUTES,
  // After the kinds, whose names would pass for ids.
  ...INTEGRATION_ROUTES,
];
