import { Refusal } from "../refusal.js";
import type { Auth } from "./auth.js";
import type { Principals } from "./principals.js";
import { checkedLabel, type User } from "./rules.js";
import type { Database } from "./tables.js";

export interface Token {
  readonly id: string;
  readonly name: string;
  /** Its first characters, to know it by. */
  readonly start: string;
  readonly createdAt: Date;
  /** To the minute. */
  readonly lastUsedAt: Date | null;
}

const MOST_TOKENS = 100;

/** What programs sign in with. A token may do all that its user may. */
export class Tokens {
  constructor(
    private readonly auth: Auth,
    private readonly database: Database,
    private readonly principals: Principals,
  ) {}

  /** Gives the token, which cannot be read again. */
  async create(user: User, name: string): Promise<string> {
    const body = { userId: user.id, name: checkedLabel(name) };
    if ((await this.list(user)).length >= MOST_TOKENS)
      throw new Refusal("conflict", `A user may have ${MOST_TOKENS} tokens. Revoke one first`);
    return (await this.auth.api.createApiKey({ body })).key;
  }

  async list(user: User): Promise<Token[]> {
    const rows = await this.database
      .selectFrom("rhaiway_tokens")
      .select(["id", "name", "start", "createdAt", "lastRequest"])
      .where("referenceId", "=", user.id)
      .orderBy("createdAt", "desc")
      .execute();
    return rows.map(({ createdAt, lastRequest, ...token }) => ({
      ...token,
      createdAt: new Date(createdAt),
      lastUsedAt: lastRequest === null ? null : new Date(lastRequest),
    }));
  }

  async revoke(user: User, id: string): Promise<void> {
    const { numDeletedRows } = await this.database
      .deleteFrom("rhaiway_tokens")
      .where((where) => where.and({ id, referenceId: user.id }))
      .executeTakeFirstOrThrow();
    if (!numDeletedRows) throw new Refusal("not-found", "You have no such token");
    this.principals.forget();
  }
}
