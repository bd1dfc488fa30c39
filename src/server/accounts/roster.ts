import type { ContextGrants } from "../../models/index.js";
import { Refusal } from "../refusal.js";
import { isAtLeast, type Role, type User } from "./rules.js";
import type { Database } from "./tables.js";

/**
 * One organisation's members, inside a transaction that holds it alone. A membership and its grant change
 * together, which is why organisations are not left to Better Auth's plugin.
 */
export class Roster {
  constructor(
    readonly transaction: Database,
    readonly organisation: string,
    private readonly grants: ContextGrants,
  ) {}

  /** Says whether the organisation is new. */
  async found({ id }: User): Promise<boolean> {
    const { numInsertedOrUpdatedRows } = await this.transaction
      .insertInto("rhaiway_organisations")
      .values({ name: this.organisation, created_by: id, created_at: Date.now() })
      .onConflict((conflict) => conflict.doNothing())
      .executeTakeFirstOrThrow();
    await this.hold();
    return Boolean(numInsertedOrUpdatedRows);
  }

  /** A write that changes nothing locks the row on both databases. */
  async hold(): Promise<void> {
    await this.transaction
      .updateTable("rhaiway_organisations")
      .set((row) => ({ created_at: row.ref("created_at") }))
      .where("name", "=", this.organisation)
      .execute();
  }

  member(userId: string): Promise<(User & { role: Role }) | undefined> {
    return this.transaction
      .selectFrom("rhaiway_members")
      .innerJoin("rhaiway_users", "id", "user_id")
      .select(["id", "email", "name", "role"])
      .where((where) => where.and({ organisation: this.organisation, user_id: userId }))
      .executeTakeFirst();
  }

  /** Admins manage members and admins. Only an owner makes or unmakes an owner. */
  async demandSay(actor: User, ...roles: readonly Role[]): Promise<void> {
    const least = roles.includes("owner") ? "owner" : "admin";
    const role = (await this.member(actor.id))?.role;
    if (role && isAtLeast(role, least)) return;
    const who = least === "owner" ? "an owner" : "an owner or an admin";
    throw new Refusal("forbidden", `Only ${who} of ${this.organisation} may do that`);
  }

  /** Adds a member, or changes one's role. */
  async seat(user: User, role: Role): Promise<void> {
    const { transaction, organisation } = this;
    const earlier = await this.member(user.id);
    await transaction
      .insertInto("rhaiway_members")
      .values({ organisation, user_id: user.id, role, joined_at: Date.now() })
      .onConflict((conflict) => conflict.columns(["organisation", "user_id"]).doUpdateSet({ role }))
      .execute();
    if (!earlier) await this.grants.grant(transaction, { contextId: organisation, callerId: user.email });
    else if (!isAtLeast(role, earlier.role)) await this.#afterLoss(user, earlier.role);
  }

  async unseat(member: User & { role: Role }): Promise<void> {
    const { transaction, organisation } = this;
    await transaction
      .deleteFrom("rhaiway_members")
      .where((where) => where.and({ organisation, user_id: member.id }))
      .execute();
    await this.grants.revoke(transaction, { contextId: organisation, callerId: member.email });
    await this.#afterLoss(member, member.role);
  }

  /** Their invitations go too, or they could come back by one of their own. */
  async #afterLoss(user: User, lost: Role): Promise<void> {
    const { transaction, organisation } = this;
    await transaction
      .deleteFrom("rhaiway_invitations")
      .where((where) => where.and({ organisation, invited_by: user.id }))
      .execute();
    if (lost !== "owner") return;
    const owner = await transaction
      .selectFrom("rhaiway_members")
      .select("user_id")
      .where((where) => where.and({ organisation, role: "owner" }))
      .executeTakeFirst();
    if (owner) return;
    throw new Refusal("conflict", `${user.email} is the last owner of ${organisation}. Make another first`);
  }
}
