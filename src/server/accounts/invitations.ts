import { randomUUID } from "node:crypto";
import { Refusal } from "../refusal.js";
import type { Organisations } from "./organisations.js";
import { checkedEmail, checkedRole, normalEmail, type Role, type User } from "./rules.js";
import { digestOf, newSecret } from "./secrets.js";
import type { Database } from "./tables.js";
import type { NewUser, Users } from "./users.js";

export interface Invitation {
  readonly id: string;
  readonly organisation: string;
  readonly role: Role;
  /** The only address that may use it, if it names one. */
  readonly email: string | null;
  readonly invitedBy: string;
  readonly expiresAt: Date;
}

const VALID_MS = 7 * 24 * 3_600_000;
const MOST_OPEN = 200;

function gone(): Refusal {
  return new Refusal("gone", "This invitation has been used, withdrawn or has expired. Ask for a new one");
}

function demandMeant({ email }: Invitation, given: string): void {
  if (email !== null && email !== normalEmail(given))
    throw new Refusal("forbidden", `This invitation is for ${email}`, { field: "email" });
}

async function findOpen(
  database: Database,
  column: "organisation" | "digest",
  value: string,
): Promise<Invitation[]> {
  const rows = await database
    .selectFrom("rhaiway_invitations as invitation")
    .innerJoin("rhaiway_users as user", "user.id", "invited_by")
    .select(["invitation.id", "organisation", "role", "invitation.email", "user.email as invitedBy"])
    .select("expires_at")
    .where(column, "=", value)
    .where("expires_at", ">", Date.now())
    .orderBy("expires_at", "desc")
    .execute();
  return rows.map(({ expires_at, ...invitation }) => ({ ...invitation, expiresAt: new Date(expires_at) }));
}

async function withdraw(database: Database, organisation: string, id: string): Promise<boolean> {
  const { numDeletedRows } = await database
    .deleteFrom("rhaiway_invitations")
    .where((where) => where.and({ organisation, id }))
    .executeTakeFirstOrThrow();
  return numDeletedRows > 0;
}

/** Links that each let one person into an organisation. */
export class Invitations {
  constructor(
    private readonly database: Database,
    private readonly users: Users,
    private readonly organisations: Organisations,
  ) {}

  /** Gives the link's secret, which cannot be read again. */
  async create(
    actor: User,
    organisation: string,
    given: { readonly role: string; readonly email?: string },
  ): Promise<string> {
    const role = checkedRole(given.role);
    const email = given.email?.trim() ? checkedEmail(given.email) : null;
    const secret = newSecret();
    await this.organisations.change(organisation, async (roster) => {
      const { transaction } = roster;
      await roster.demandSay(actor, role);
      await transaction.deleteFrom("rhaiway_invitations").where("expires_at", "<", Date.now()).execute();
      if ((await findOpen(transaction, "organisation", organisation)).length >= MOST_OPEN)
        throw new Refusal(
          "conflict",
          `${organisation} has ${MOST_OPEN} open invitations. Withdraw one first`,
        );
      const row = { id: randomUUID(), digest: digestOf(secret), organisation, role, email };
      await transaction
        .insertInto("rhaiway_invitations")
        .values({ ...row, invited_by: actor.id, expires_at: Date.now() + VALID_MS })
        .execute();
    });
    return secret;
  }

  list(organisation: string): Promise<Invitation[]> {
    return findOpen(this.database, "organisation", organisation);
  }

  async revoke(organisation: string, id: string): Promise<void> {
    if (!(await withdraw(this.database, organisation, id)))
      throw new Refusal("not-found", `${organisation} has no such invitation`);
  }

  async find(secret: string): Promise<Invitation> {
    const [invitation] = await findOpen(this.database, "digest", digestOf(secret));
    if (invitation) return invitation;
    throw gone();
  }

  async accept(secret: string, user: User): Promise<Invitation> {
    const invitation = await this.find(secret);
    const { id, organisation, role } = invitation;
    demandMeant(invitation, user.email);
    await this.organisations.change(organisation, async (roster) => {
      if (await roster.member(user.id))
        throw new Refusal("conflict", `You are in ${organisation} already. The link still works for another`);
      if (!(await withdraw(roster.transaction, organisation, id))) throw gone();
      await roster.seat(user, role);
    });
    return invitation;
  }

  async signUp(secret: string, given: NewUser): Promise<User> {
    demandMeant(await this.find(secret), given.email);
    return this.users.create(given, (user) => this.accept(secret, user));
  }
}
