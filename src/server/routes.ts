import { FLOW_ROUTES } from "./api/flows.js";
import { JOB_ROUTES } from "./api/jobs.js";
import { NOTIFICATION_ROUTES } from "./api/notifications.js";
import { openApiRoute } from "./api/openapi.js";
import { SOCKET_ROUTE } from "./api/socket.js";
import { STATUS_ROUTES } from "./api/status.js";
import { ASSET_ROUTE } from "./assets.js";
import type { Route } from "./http/route.js";
import { PAGE_ROUTES } from "./pages/index.js";

/** Every route. The checks at the gate, the OpenAPI document and the tests of access all follow from it. */
export const ROUTES: readonly Route[] = [
  ...JOB_ROUTES,
  SOCKET_ROUTE,
  ...FLOW_ROUTES,
  ...NOTIFICATION_ROUTES,
  ...STATUS_ROUTES,
  openApiRoute(() => ROUTES),
  ASSET_ROUTE,
  ...PAGE_ROUTES,
];
