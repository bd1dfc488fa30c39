import type { Route, Visit } from "../http/route.js";
import type { Refusal } from "../refusal.js";

export const PAGE_ROUTES: readonly Route[] = [];

export function refusalPage(refusal: Refusal, { c }: Visit): Response | Promise<Response> {
  return c.text(refusal.message, refusal.status);
}
