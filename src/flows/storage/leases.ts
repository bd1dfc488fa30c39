import { type Expression, type ExpressionBuilder, type RawBuilder, type SqlBool, sql } from "kysely";
import type { Dialect } from "../../store/index.js";
import { isKnownDead } from "./holder.js";
import { type Database, inChunks, type RunRow, type Tables } from "./tables.js";

const LEASE_MS = 10_000;
export const RENEW_MS: number = LEASE_MS / 4;

/** Machines differ on the time, and all of them see the database's. */
const CLOCKS: Readonly<Record<Dialect, RawBuilder<number>>> = {
  postgres: sql`(extract(epoch from clock_timestamp()) * 1000)::bigint`,
  sqlite: sql`cast(unixepoch('subsec') * 1000 as integer)`,
};

/**
 * One orchestrator at a time hands out the steps of a run. A lease only keeps others from taking over: one that
 * has lost it finds another holder in its next transaction, and stores nothing.
 */
export class Leases {
  readonly #clock: RawBuilder<number>;

  constructor(
    private readonly database: Database,
    dialect: Dialect,
    readonly holder: string,
  ) {
    this.#clock = CLOCKS[dialect];
  }

  /** The columns of a run that is held here from now on. */
  get taken(): { holder: string; lease_until: RawBuilder<number> } {
    return { holder: this.holder, lease_until: sql`${this.#clock} + ${sql.lit(LEASE_MS)}` };
  }

  /** The runs that need an orchestrator and have none, oldest first. */
  async abandoned(limit: number): Promise<RunRow[]> {
    const due = this.database.selectFrom("rhaiway_runs").where("due_at", "<=", Date.now());
    const holders = await due.select("holder").distinct().execute();
    if (holders.length === 0) return [];
    const isFree = this.#isFree(holders.map(({ holder }) => holder));
    return due.selectAll().where(isFree).orderBy("due_at").limit(limit).execute();
  }

  /** Takes a run over, unless it has a living holder or nothing to hand out. */
  async claimRun({ number, holder }: RunRow): Promise<boolean> {
    const isClaimable = (where: ExpressionBuilder<Tables, "rhaiway_runs">): Expression<SqlBool> =>
      where.and([
        where("number", "=", number),
        where("status", "in", ["pending", "running"]),
        this.#isFree([holder])(where),
      ]);
    // On SQLite even an update that finds no row waits for the one lock.
    const seen = this.database.selectFrom("rhaiway_runs").select("number").where(isClaimable);
    if (!(await seen.executeTakeFirst())) return false;
    const claim = this.database.updateTable("rhaiway_runs").set(this.taken).where(isClaimable);
    return (await claim.executeTakeFirstOrThrow()).numUpdatedRows > 0;
  }

  async renew(ids: readonly string[]): Promise<void> {
    for (const chunk of inChunks(ids)) await this.#held(chunk).set(this.taken).execute();
  }

  async release(ids: readonly string[]): Promise<void> {
    for (const chunk of inChunks(ids))
      await this.#held(chunk).set({ holder: null, lease_until: null }).execute();
  }

  #held(ids: string[]) {
    return this.database.updateTable("rhaiway_runs").where("id", "in", ids).where("holder", "=", this.holder);
  }

  #isFree(holders: readonly (string | null)[]) {
    const dead = holders.filter((holder) => holder !== null && isKnownDead(holder)).slice(0, 500);
    return (where: ExpressionBuilder<Tables, "rhaiway_runs">): Expression<SqlBool> =>
      where.or([
        where("holder", "is", null),
        where("lease_until", "<", this.#clock),
        ...dead.map((holder) => where("holder", "=", holder)),
      ]);
  }
}
