import type { Auth } from "./auth.js";
import type { Principals } from "./principals.js";
import type { User } from "./rules.js";
import { digestOf, newSecret } from "./secrets.js";
import type { Database } from "./tables.js";

/** What browsers sign in with. Better Auth is given the digest of the cookie as the session's token. */
export class Sessions {
  constructor(
    private readonly auth: Auth,
    private readonly database: Database,
    private readonly principals: Principals,
  ) {}

  /** Gives the secret for the cookie. */
  async begin({ id }: User): Promise<string> {
    const secret = newSecret();
    await this.database
      .deleteFrom("rhaiway_sessions")
      .where("expiresAt", "<", new Date().toISOString())
      .execute();
    await this.auth.context.internalAdapter.createSession(id, false, { token: digestOf(secret) }, true);
    return secret;
  }

  async end(secret: string): Promise<void> {
    await this.auth.context.internalAdapter.deleteSession(digestOf(secret));
    this.principals.forget();
  }
}
