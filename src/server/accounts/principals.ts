import { defaultKeyHasher } from "@better-auth/api-key";
import type { Auth } from "./auth.js";
import type { Membership, User } from "./rules.js";
import { digestOf } from "./secrets.js";
import type { Database } from "./tables.js";

/** Whom a session or a token stands for. */
export interface Principal {
  readonly user: User;
  readonly credentialId: string;
  readonly memberships: readonly Membership[];
}

export interface Credential {
  readonly kind: "session" | "token";
  readonly secret: string;
}

type Found = Promise<Principal | undefined>;

/** How long a change made by another process may go unnoticed. One made here is noticed at once. */
export const FRESH_MS = 100;
const LAST_USE_MS = 60_000;
const LONGEST_SECRET = 128;

/** Finds who is asking, without a query for each request. */
export class Principals {
  readonly #recent = { session: new Map<string, Found>(), token: new Map<string, Found>() };
  #staleAt = 0;

  constructor(
    private readonly auth: Auth,
    private readonly database: Database,
  ) {}

  async find({ kind, secret }: Credential): Found {
    if (secret.length > LONGEST_SECRET) return undefined;
    if (performance.now() > this.#staleAt) this.forget();
    let found = this.#recent[kind].get(secret);
    if (!found) {
      found = kind === "token" ? this.#ofToken(secret) : this.#ofSession(secret);
      this.#recent[kind].set(secret, found);
    }
    return await found;
  }

  /** Follows every change that takes a right away or gives one. */
  forget(): void {
    for (const recent of Object.values(this.#recent)) recent.clear();
    this.#staleAt = performance.now() + FRESH_MS;
  }

  async #ofSession(secret: string): Found {
    const found = await this.auth.context.internalAdapter.findSession(digestOf(secret));
    if (!found || found.session.expiresAt.getTime() <= Date.now()) return undefined;
    return this.#principal(found.user, found.session.id);
  }

  /** Better Auth's own check writes twice for each request, and each write waits for the disk. */
  async #ofToken(secret: string): Found {
    const found = await this.database
      .selectFrom("rhaiway_tokens as token")
      .innerJoin("rhaiway_users as user", "user.id", "token.referenceId")
      .select(["token.id as tokenId", "token.lastRequest", "user.id", "user.email", "user.name"])
      .where("token.key", "=", await defaultKeyHasher(secret))
      .executeTakeFirst();
    if (!found) return undefined;
    if (new Date(found.lastRequest ?? 0).getTime() < Date.now() - LAST_USE_MS) {
      await this.database
        .updateTable("rhaiway_tokens")
        .set({ lastRequest: new Date().toISOString() })
        .where("id", "=", found.tokenId)
        .execute()
        // A database that is full can still be read.
        .catch(() => {});
    }
    return this.#principal(found, found.tokenId);
  }

  async #principal({ id, email, name }: User, credentialId: string): Promise<Principal> {
    const memberships = await this.database
      .selectFrom("rhaiway_members")
      .select(["organisation", "role"])
      .where("user_id", "=", id)
      .orderBy("organisation")
      .execute();
    return { user: { id, email, name }, credentialId, memberships };
  }
}
