import type { ContextGrants } from "../../models/index.js";
import { Refusal } from "../refusal.js";
import type { Principals } from "./principals.js";
import { Roster } from "./roster.js";
import { checkedOrganisation, checkedRole, type Role, type User } from "./rules.js";
import type { Database } from "./tables.js";

export interface Member {
  readonly user: User;
  readonly role: Role;
  readonly joinedAt: Date;
}

/** Whether the command line has kept anything under a context's name. */
export type IsInUse = (contextId: string) => Promise<boolean>;

/** Each has its own share of the threads. */
const MOST_CREATED = 20;

async function memberOf(roster: Roster, userId: string): Promise<User & { role: Role }> {
  const member = await roster.member(userId);
  if (member) return member;
  throw new Refusal("not-found", `${roster.organisation} has no such member`);
}

/** Who belongs where. An organisation has only a name, which is also the id of its context. */
export class Organisations {
  constructor(
    private readonly database: Database,
    private readonly grants: ContextGrants,
    private readonly principals: Principals,
    private readonly isInUse: IsInUse,
  ) {}

  /** Makes one change of an organisation's members, all or nothing. */
  async change<T>(organisation: string, work: (roster: Roster) => Promise<T>): Promise<T> {
    const result = await this.database.transaction().execute(async (transaction) => {
      const roster = new Roster(transaction, organisation, this.grants);
      await roster.hold();
      return work(roster);
    });
    this.principals.forget();
    return result;
  }

  /** Only whoever runs the server may make an organisation of a context that is in use, with `admin add-user`. */
  async create(user: User, given: string): Promise<string> {
    const name = checkedOrganisation(given);
    const taken = new Refusal("conflict", `The name ${name} is taken`, { field: "organisation" });
    if (await this.isInUse(name)) throw taken;
    await this.change(name, async (roster) => {
      if (!(await roster.found(user))) throw taken;
      const created = await roster.transaction
        .selectFrom("rhaiway_organisations")
        .select("name")
        .where("created_by", "=", user.id)
        .execute();
      if (created.length > MOST_CREATED)
        throw new Refusal("conflict", `A user may create ${MOST_CREATED} organisations`);
      await roster.seat(user, "owner");
    });
    return name;
  }

  async members(organisation: string): Promise<Member[]> {
    const rows = await this.database
      .selectFrom("rhaiway_members")
      .innerJoin("rhaiway_users", "id", "user_id")
      .select(["id", "email", "name", "role", "joined_at"])
      .where("organisation", "=", organisation)
      .orderBy("email")
      .execute();
    return rows.map(({ role, joined_at, ...user }) => ({ user, role, joinedAt: new Date(joined_at) }));
  }

  async setRole(actor: User, organisation: string, userId: string, given: string): Promise<void> {
    const role = checkedRole(given);
    await this.change(organisation, async (roster) => {
      const member = await memberOf(roster, userId);
      await roster.demandSay(actor, role, member.role);
      await roster.seat(member, role);
    });
  }

  /** Anyone may remove themselves. */
  async remove(actor: User, organisation: string, userId: string): Promise<void> {
    await this.change(organisation, async (roster) => {
      const member = await memberOf(roster, userId);
      if (member.id !== actor.id) await roster.demandSay(actor, member.role);
      await roster.unseat(member);
    });
  }
}
