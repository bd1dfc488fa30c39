import { RateLimit } from "../rate-limit.js";
import { Refusal } from "../refusal.js";
import type { Auth } from "./auth.js";
import type { Principals } from "./principals.js";
import {
  checkedEmail,
  checkedLabel,
  checkedPassword,
  normalEmail,
  PASSWORD_LENGTH,
  type User,
} from "./rules.js";
import { digestOf } from "./secrets.js";
import type { Database } from "./tables.js";

export interface NewUser {
  readonly email: string;
  /** By default, the address up to its @. */
  readonly name?: string;
  readonly password: string;
}

const WINDOW_MS = 15 * 60_000;
const ATTEMPTS = "attempts to sign in";

/** People and their passwords. */
export class Users {
  /** The narrow limit is for a pair, so that a stranger cannot lock someone out with a few guesses. */
  readonly #byPair = new RateLimit(5, 60_000, ATTEMPTS);
  readonly #byAddress = new RateLimit(100, WINDOW_MS, ATTEMPTS);
  readonly #byEmail = new RateLimit(100, WINDOW_MS, ATTEMPTS);

  constructor(
    private readonly auth: Auth,
    private readonly database: Database,
    private readonly principals: Principals,
  ) {}

  find(email: string): Promise<User | undefined> {
    return this.database
      .selectFrom("rhaiway_users")
      .select(["id", "email", "name"])
      .where("email", "=", normalEmail(email))
      .executeTakeFirst();
  }

  /** Makes a user for `admit` to let in somewhere. If that fails, the user is not left behind. */
  async create(given: NewUser, admit: (user: User) => Promise<unknown>): Promise<User> {
    const { internalAdapter, password: passwords } = this.auth.context;
    const email = checkedEmail(given.email);
    const name = checkedLabel(given.name?.trim() || email.split("@")[0].slice(0, 100));
    const password = await passwords.hash(checkedPassword(given.password));
    const { id } = await internalAdapter
      .createUser({ email, name }, { method: "email-password" })
      .catch(async (error) => {
        if (!(await this.find(email))) throw error;
        throw new Refusal("conflict", `${email} has an account already. Sign in first`, { field: "email" });
      });
    const user = { id, email, name };
    try {
      await internalAdapter.linkAccount({ userId: id, accountId: id, providerId: "credential", password });
      await admit(user);
      return user;
    } catch (error) {
      await internalAdapter.deleteUser(id);
      throw error;
    }
  }

  async signIn(given: { readonly email: string; readonly password: string }, address: string): Promise<User> {
    const user = await this.#verified(given.email, given.password, address);
    if (user) return user;
    throw new Refusal("unauthenticated", "The email address or the password is wrong");
  }

  async changePassword(
    user: User,
    { current, next }: { readonly current: string; readonly next: string },
    address: string,
  ): Promise<void> {
    checkedPassword(next, "next");
    if (!(await this.#verified(user.email, current, address)))
      throw new Refusal("invalid", "The current password is wrong", { field: "current" });
    await this.setPassword(user, next);
  }

  /** Ends all of the user's sessions. */
  async setPassword({ id }: User, password: string): Promise<void> {
    const { internalAdapter, password: passwords } = this.auth.context;
    await internalAdapter.updatePassword(id, await passwords.hash(checkedPassword(password)));
    await internalAdapter.deleteUserSessions(id);
    this.principals.forget();
  }

  /** An unknown user takes as long as a wrong password. */
  async hasPassword(user: User | undefined, password: string): Promise<boolean> {
    const { internalAdapter, password: passwords } = this.auth.context;
    const hash = user && (await internalAdapter.findCredentialAccount(user.id))?.password;
    return hash ? passwords.verify({ hash, password }) : passwords.hash(password).then(() => false);
  }

  /** An attempt is counted before the slow hash, so that many at once get no further than many in turn. */
  async #verified(email: string, password: string, address: string): Promise<User | undefined> {
    const who = digestOf(normalEmail(email));
    const counts = [
      [this.#byPair, `${address} ${who}`],
      [this.#byAddress, address],
      [this.#byEmail, who],
    ] as const;
    for (const [limit, key] of counts) limit.take(key);
    if (password.length > PASSWORD_LENGTH.max) return undefined;
    const user = await this.find(email);
    if (!(await this.hasPassword(user, password))) return undefined;
    for (const [limit, key] of counts) limit.refund(key);
    return user;
  }
}
