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

  /** `password` may give none for a user who has an account. */
  async addUser(
    seat: Seat,
    password: (isNew: boolean) => Promise<string>,
  ): Promise<{ role: Role; isNew: boolean }> {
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
    if (known) await this.#demandMeant(known, organisation, password);
    await (known ? admit(known) : users.create({ email, password: await password(true) }, admit));
    return { role, isNew: !known };
  }

  async setPassword(email: string, password: () => Promise<string>): Promise<void> {
    await this.accounts.users.setPassword(await this.#user(email), await password());
  }

  async newToken(email: string, name: string): Promise<string> {
    return this.accounts.tokens.create(await this.#user(email), name);
  }

  /** Whoever holds an invitation can sign up under any address, and must not get the seat that was meant for it. */
  async #demandMeant(
    user: User,
    organisation: string,
    password: (isNew: boolean) => Promise<string>,
  ): Promise<void> {
    const { users, organisations } = this.accounts;
    if ((await organisations.members(organisation)).some((member) => member.user.id === user.id)) return;
    const given = await password(false);
    if (given === "" || (await users.hasPassword(user, given))) return;
    throw new Refusal(
      "conflict",
      `${user.email} has an account with another password, which someone else may have made. To add it as it is, give no password`,
    );
  }

  async #user(email: string): Promise<User> {
    const user = await this.accounts.users.find(email);
    if (user) return user;
    throw new Refusal("not-found", `There is no user ${quoted(email)} in this database`);
  }
}
