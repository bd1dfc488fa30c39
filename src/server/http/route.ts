import type { Context } from "hono";
import type { z } from "zod";
import type { Membership, Role, User } from "../accounts/rules.js";
import type { Refusal } from "../refusal.js";
import type { Services } from "../services.js";

/** Who may enter. A role is the least one, in the organisation that the path's `:org` names. */
export type Access = "anyone" | "user" | Role;

export type Fields = Readonly<Record<string, string | readonly string[] | undefined>>;

interface AnyVisit<Query, Body> {
  readonly c: Context;
  readonly services: Services;
  readonly params: Readonly<Record<string, string>>;
  readonly query: Query;
  readonly body: Body;
  /** A form's fields as they came, to show them again. */
  readonly form: Fields;
  readonly user: User | undefined;
  /** The id of the session or the token. It is no secret. */
  readonly credentialId: string | undefined;
  readonly memberships: readonly Membership[];
  readonly organisation: string | undefined;
  readonly role: Role | undefined;
  /** For the field `csrf` or the header `X-CSRF-Token`. Reading it may set a cookie. */
  readonly csrfToken: string;
  /** The client's. */
  readonly address: string;
  beginSession(secret: string): void;
  endSession(): Promise<void>;
  /** For a reply that lasts: whether the same request would be let in now. It refreshes `memberships`. */
  isStillAllowed(): Promise<boolean>;
}

interface UserVisit<Query, Body> extends AnyVisit<Query, Body> {
  readonly user: User;
  readonly credentialId: string;
}

interface MemberVisit<Query, Body> extends UserVisit<Query, Body> {
  readonly organisation: string;
  readonly role: Role;
}

/** A request that has been let in. */
export type Visit<A extends Access = "anyone", Query = unknown, Body = unknown> = A extends Role
  ? MemberVisit<Query, Body>
  : A extends "user"
    ? UserVisit<Query, Body>
    : AnyVisit<Query, Body>;

/** One kind of answer, for the OpenAPI document. */
export interface Reply {
  readonly description: string;
  readonly json?: z.ZodType;
  readonly isText?: boolean;
}

interface Row<A extends Access, Query, Body> {
  readonly method: "GET" | "POST" | "DELETE";
  readonly path: A extends Role ? `${string}/:org${string}` : string;
  readonly access: A;
  readonly summary: string;
  readonly query?: z.ZodType<Query>;
  readonly body?: z.ZodType<Body>;
  /** The body is text of one of these media types, and is not parsed. */
  readonly textTypes?: readonly string[];
  /** The largest body. By default 64 KiB. */
  readonly maxBytes?: number;
  /** It costs too little to count towards the rate limit. */
  readonly isUnmetered?: boolean;
  /** Such requests come in floods, so they have a rate of their own and are logged only for debugging. */
  readonly awaitsJob?: boolean;
  /** It opens a WebSocket, which a browser lets any site do with its cookie. */
  readonly isSocket?: boolean;
  /** By status. */
  readonly replies?: Readonly<Record<number, Reply>>;
  handle(visit: Visit<A, Query, Body>): Response | Promise<Response>;
  /** Shows a refusal of the body, or one from `handle`, in place of the usual page. */
  refused?(visit: Visit<A>, refusal: Refusal): Response | Promise<Response>;
}

/** A row of the route table. A page takes forms and shows refusals as HTML, and the API speaks JSON. */
export interface Route extends Row<Access, unknown, unknown> {
  readonly kind: "page" | "api";
}

export function page<A extends Access, Query = undefined, Body = undefined>(row: Row<A, Query, Body>): Route {
  return { ...row, kind: "page" } as Route;
}

export function api<A extends Access, Query = undefined, Body = undefined>(
  row: Row<A, Query, Body> & Required<Pick<Route, "replies">>,
): Route {
  return { ...row, kind: "api" } as Route;
}
