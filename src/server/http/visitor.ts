import { createHmac } from "node:crypto";
import type { IncomingMessage } from "node:http";
import type { HttpBindings } from "@hono/node-server";
import type { Context } from "hono";
import { deleteCookie, getCookie, setCookie } from "hono/cookie";
import { SESSION_S } from "../accounts/auth.js";
import type { Credential, Principal } from "../accounts/principals.js";
import { isAtLeast, type Membership, type Role, type User } from "../accounts/rules.js";
import { digestOf, newSecret } from "../accounts/secrets.js";
import { quoted, Refusal } from "../refusal.js";
import type { Services } from "../services.js";
import type { Access, Fields, Visit } from "./route.js";

const SESSION = "rhaiway_session";
/** What a signed-out visitor's CSRF token is made from. */
const GUEST = "rhaiway_guest";
const NOTHING = Object.freeze({});

function csrfTokenOf(secret: string): string {
  return createHmac("sha256", secret).update("csrf").digest("base64url");
}

/** One request on its way in: who sent it, and whether they may enter. */
export class Visitor implements Visit {
  params: Readonly<Record<string, string>> = NOTHING;
  query: unknown = undefined;
  body: unknown = undefined;
  form: Fields = NOTHING;
  organisation: string | undefined = undefined;
  role: Role | undefined = undefined;
  readonly incoming: IncomingMessage;
  #credential: Credential | undefined = undefined;
  #principal: Principal | undefined = undefined;
  #guest: string | undefined = undefined;
  #access: Access = "anyone";

  constructor(
    readonly c: Context<{ Bindings: HttpBindings }>,
    readonly services: Services,
    private readonly trustsProxy: boolean,
  ) {
    this.incoming = c.env.incoming;
  }

  get user(): User | undefined {
    return this.#principal?.user;
  }

  get credentialId(): string | undefined {
    return this.#principal?.credentialId;
  }

  get memberships(): readonly Membership[] {
    return this.#principal?.memberships ?? [];
  }

  /** No other site can make a browser send a token, as it can a cookie. */
  get hasToken(): boolean {
    return this.#principal !== undefined && this.#credential?.kind === "token";
  }

  /** A proxy adds the address that it saw at the end. What stands before is the client's own claim. */
  get address(): string {
    const forwarded = this.trustsProxy ? this.c.req.header("x-forwarded-for") : undefined;
    return forwarded?.split(",").at(-1)?.trim().slice(0, 64) || (this.incoming.socket.remoteAddress ?? "");
  }

  /** Whom limits count a request against. */
  get sender(): string {
    return this.user?.id ?? `from ${this.address}`;
  }

  get csrfToken(): string {
    const known = this.#csrfSecret();
    if (known) return csrfTokenOf(known);
    this.#guest = newSecret();
    setCookie(this.c, GUEST, this.#guest, this.#cookieOptions());
    return csrfTokenOf(this.#guest);
  }

  async identify(): Promise<void> {
    this.#credential ??= this.#credentialGiven();
    this.#principal = this.#credential && (await this.services.accounts.principals.find(this.#credential));
  }

  /** An organisation that does not exist is refused as another's is, so that names cannot be probed. */
  demand(access: Access): void {
    this.#access = access;
    if (access === "anyone") return;
    if (!this.#principal) {
      const isToken = this.#credential?.kind === "token";
      const advice = "Sign in, or send the header Authorization: Bearer <token>";
      throw new Refusal("unauthenticated", isToken ? "The token is wrong, or has been revoked" : advice);
    }
    if (access === "user") return;
    const { org } = this.params;
    const role = this.memberships.find(({ organisation }) => organisation === org)?.role;
    if (!role) throw new Refusal("forbidden", `You are not a member of the organisation ${quoted(org)}`);
    const who = access === "owner" ? "owners" : "owners and admins";
    if (!isAtLeast(role, access)) throw new Refusal("forbidden", `Only the ${who} of ${org} may do that`);
    this.organisation = org;
    this.role = role;
  }

  demandCsrfToken(field: unknown): void {
    const given = this.c.req.header("x-csrf-token") ?? field;
    const secret = this.#csrfSecret();
    if (secret && typeof given === "string" && digestOf(given) === digestOf(csrfTokenOf(secret))) return;
    throw new Refusal("forbidden", "The CSRF token is missing or out of date. Reload the page and try again");
  }

  demandOwnOrigin(): void {
    const { origin = "", host } = this.incoming.headers;
    if (origin === this.services.baseUrl || (host && URL.parse(origin)?.host === host)) return;
    throw new Refusal(
      "forbidden",
      "A cookie opens a WebSocket only from this server's own pages. Use a token",
    );
  }

  beginSession(secret: string): void {
    setCookie(this.c, SESSION, secret, { ...this.#cookieOptions(), maxAge: SESSION_S });
  }

  async endSession(): Promise<void> {
    if (this.#credential?.kind === "session")
      await this.services.accounts.sessions.end(this.#credential.secret);
    deleteCookie(this.c, SESSION, this.#cookieOptions());
  }

  /** A right may have been lost since the request began, as while a body trickles in. */
  async checkAgain(): Promise<void> {
    await this.identify();
    this.demand(this.#access);
  }

  async isStillAllowed(): Promise<boolean> {
    try {
      await this.checkAgain();
      return true;
    } catch (error) {
      if (error instanceof Refusal) return false;
      throw error;
    }
  }

  /** Another kind of Authorization is that of a proxy in front. */
  #credentialGiven(): Credential | undefined {
    const { authorization = "", cookie } = this.incoming.headers;
    if (/^bearer /i.test(authorization)) return { kind: "token", secret: authorization.slice(7).trim() };
    const secret = cookie && getCookie(this.c, SESSION, this.#cookieOptions().prefix);
    return secret ? { kind: "session", secret } : undefined;
  }

  #csrfSecret(): string | undefined {
    if (this.#principal) return this.#credential?.secret;
    return this.#guest ?? getCookie(this.c, GUEST, this.#cookieOptions().prefix);
  }

  /** Lax, so that a link from Slack arrives signed in. Over HTTPS, the prefix keeps a sibling host from setting it. */
  #cookieOptions() {
    const secure = this.services.baseUrl.startsWith("https:");
    return {
      path: "/",
      httpOnly: true,
      sameSite: "Lax",
      secure,
      prefix: secure ? "host" : undefined,
    } as const;
  }
}
