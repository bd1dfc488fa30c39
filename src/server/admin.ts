import type { Store } from "../store/index.js";
import { type Accounts, openAccounts } from "./accounts/accounts.js";
import { checkedEmail, checkedOrganisation, checkedRole, type Role, type User } from "./accounts/rules.js";
import { quoted, Refusal } from "./refusal.js";

export interface Seat {
  readonly email: string;
  readonly organisation: string;
  /** By default, the one that they have; else owner of a new organisation, and member of an old one. */
  readonly role?: string;
}

/** What whoever can open the database may do, with no server running and no role. */
export class Admin {
  private constructor(private readonly accounts: Accounts) {}

  static async open(store: Store): Promise<Admin> {
    return new Admin(await openAccounts(store));
  }

  /** The password is asked for only if the user is new. */
  async addUser(seat: Seat, password: () => Promise<string>): Promise<{ role: Role; isNew: boolean }> {
    const { users, organisations } = this.accounts;
    const email = checkedEmail(seat.email);
    const organisation = checkedOrganisation(seat.organisation);
    const asked = seat.role === undefined ? undefined : checkedRole(seat.role);
    let role: Role = "member";
    const admit = (user: User): Promise<void> =>
      organisations.change(organisation, async (roster) => {
        const otherwise = (await roster.found(user)) ? "owner" : "member";
        role = asked ?? (await roster.member(user.id))?.role ?? otherwise;
        await roster.seat(user, role);
      });
    const known = await users.find(email);
    await (known ? admit(known) : users.create({ email, password: await password() }, admit));
    return { role, isNew: !known };
  }

  async setPassword(email: string, password: () => Promise<string>): Promise<void> {
    await this.accounts.users.setPassword(await this.#user(email), await password());
  }

  async newToken(email: string, name: string): Promise<string> {
    return this.accounts.tokens.create(await this.#user(email), name);
  }

  async #user(email: string): Promise<User> {
    const user = await this.accounts.users.find(email);
    if (user) return user;
    throw new Refusal("not-found", `There is no user ${quoted(email)} in this database`);
  }
}
