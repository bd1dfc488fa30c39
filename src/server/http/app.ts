import type { HttpBindings } from "@hono/node-server";
import { type Context, Hono } from "hono";
import { FRESH_MS } from "../accounts/principals.js";
import { refusalPage } from "../pages/index.js";
import { RateLimit } from "../rate-limit.js";
import { Refusal } from "../refusal.js";
import type { Services } from "../services.js";
import { parseForm, parseJson, validated } from "./body.js";
import { refusalOf } from "./failures.js";
import type { Route } from "./route.js";
import { Uploads } from "./uploads.js";
import { Visitor } from "./visitor.js";

type Env = { Bindings: HttpBindings };

const MINUTE_MS = 60_000;
/** From one address, in a minute. Some of them hash a password. */
const GUEST_POSTS = 120;

const METHODS = ["GET", "POST", "DELETE"] as const satisfies Route["method"][];

/** The one way to a route's handler. It checks all that the route's row declares. */
class Gate {
  readonly #uploads = new Uploads();
  readonly #byGuest = new RateLimit(GUEST_POSTS, MINUTE_MS, "requests");

  constructor(
    private readonly app: Hono<Env>,
    private readonly services: Services,
    private readonly trustsProxy: boolean,
  ) {}

  async answer(c: Context<Env>, route: Route | undefined): Promise<Response> {
    const { metrics, log } = this.services;
    const start = performance.now();
    const visitor = new Visitor(c, this.services, this.trustsProxy);
    let response: Response;
    let refusal: Refusal | undefined;
    let isAdmitted = false;
    try {
      await visitor.identify();
      if (!route) throw this.#noRoute(c);
      visitor.params = c.req.param();
      this.#admit(visitor, route);
      const given = route.method === "GET" ? undefined : await this.#read(visitor, route);
      if (performance.now() - start > FRESH_MS) await visitor.checkAgain();
      if (route.query) visitor.query = validated(route.query, c.req.query(), "The query");
      isAdmitted = true;
      if (route.body) visitor.body = validated(route.body, given, "The body");
      response = await route.handle(visitor);
    } catch (error) {
      refusal = refusalOf(error, log);
      response = await this.#show(refusal, visitor, route, isAdmitted);
    }
    const ms = performance.now() - start;
    const status = route?.isSocket && !refusal ? 101 : response.status;
    metrics.countRequest(route, status, ms);
    const level = refusal || (route?.method !== "GET" && !route?.awaitsJob) ? "info" : "debug";
    log(level, "Request", {
      method: c.req.method,
      // The route's pattern stands for the path, which may hold the secret of a link.
      route: route?.path,
      organisation: visitor.organisation,
      user: visitor.user?.email,
      address: visitor.address,
      status,
      refusal: refusal?.code,
      ms: Math.round(ms),
    });
    return response;
  }

  #admit(visitor: Visitor, route: Route): void {
    const { user, sender } = visitor;
    const { rates } = this.services;
    if (route.awaitsJob && user) rates.takeAwaitedJob(sender);
    else if (!route.isUnmetered) rates.takeRequest(sender);
    visitor.demand(route.access);
    if (!user && route.method !== "GET") this.#byGuest.take(sender);
    if (route.isSocket && !visitor.hasToken) visitor.demandOwnOrigin();
  }

  #read(visitor: Visitor, route: Route): Promise<unknown> {
    if (route.kind === "page") return this.#readForm(visitor, route);
    if (!visitor.hasToken) visitor.demandCsrfToken(undefined);
    const reading = this.#uploads.read(visitor.incoming, visitor.sender, route.maxBytes);
    return route.textTypes ? reading : reading.then(parseJson);
  }

  async #readForm(visitor: Visitor, { maxBytes }: Route): Promise<unknown> {
    const { incoming, sender } = visitor;
    const text = await this.#uploads.read(incoming, sender, maxBytes);
    const { csrf, ...form } = parseForm(text, incoming.headers["content-type"]);
    if (!visitor.hasToken) visitor.demandCsrfToken(csrf);
    visitor.form = form;
    return form;
  }

  #noRoute(c: Context): Refusal {
    const methods = METHODS.filter((method) => this.app.router.match(method, c.req.path)[0].length > 0);
    if (methods.length === 0) return new Refusal("not-found", "There is nothing at this address");
    c.header("Allow", methods.join(", "));
    return new Refusal("wrong-method", `This address takes ${methods.join(" and ")}, not ${c.req.method}`);
  }

  async #show(refusal: Refusal, visitor: Visitor, route: Route | undefined, isAdmitted: boolean) {
    const { c } = visitor;
    if (refusal.retryAfterS) c.header("Retry-After", String(refusal.retryAfterS));
    const isPage = route ? route.kind === "page" : c.req.header("accept")?.includes("text/html");
    if (!isPage) {
      if (refusal.code === "unauthenticated") c.header("WWW-Authenticate", "Bearer");
      return c.json(refusal.toJSON(), refusal.status);
    }
    if (isAdmitted && route?.refused && refusal.code !== "internal") {
      try {
        return await route.refused(visitor, refusal);
      } catch (error) {
        return refusalPage(refusalOf(error, this.services.log), visitor);
      }
    }
    if (isAdmitted || refusal.code !== "unauthenticated") return refusalPage(refusal, visitor);
    const { pathname, search } = new URL(c.req.url);
    const next = route?.method === "GET" ? `?next=${encodeURIComponent(pathname + search)}` : "";
    return c.redirect(`/sign-in${next}`, 303);
  }
}

export function appOf(routes: readonly Route[], services: Services, trustsProxy: boolean): Hono<Env> {
  const app = new Hono<Env>({ strict: false });
  const gate = new Gate(app, services, trustsProxy);
  for (const route of routes) app.on(route.method, route.path, (c) => gate.answer(c, route));
  return app
    .notFound((c) => gate.answer(c, undefined))
    .onError((error, c) => c.json(refusalOf(error, services.log).toJSON(), 500));
}
