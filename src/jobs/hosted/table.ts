import { randomUUID } from "node:crypto";
import type { Kysely } from "kysely";
import type { Store } from "../../store/index.js";
import { type Job, jobOf, KEEP_FINISHED_MS, type Outcome } from "../job.js";
import type { Order } from "../order.js";
import { STORED_JOBS, type Tables } from "./schema.js";

const HOLD_MS = 5000;
const RENEW_MS = 1000;
const PAGE = 500;

export interface Orphan {
  readonly order: Order;
  readonly deliveries: number;
  readonly isCancelled: boolean;
}

export interface Ending {
  readonly id: string;
  readonly outcome: Outcome;
  readonly endedAt: number;
}

function orphanOf(row: Pick<Tables["rhaiway_jobs"], "content" | "deliveries" | "cancelled_at">): Orphan {
  return {
    order: JSON.parse(row.content),
    deliveries: row.deliveries,
    isCancelled: row.cancelled_at !== null,
  };
}

/** The jobs that outlive a server, as one server sees them. Each change of state is one statement. */
export class JobTable {
  readonly #holder = randomUUID();
  #renewedAt = -Infinity;

  private constructor(private readonly database: Kysely<Tables>) {}

  static async open(store: Store): Promise<JobTable> {
    return new JobTable(await store.use<Tables>(STORED_JOBS));
  }

  async renewHold(): Promise<void> {
    const now = Date.now();
    if (Math.abs(now - this.#renewedAt) < RENEW_MS) return;
    await this.database
      .insertInto("rhaiway_job_holders")
      .values({ id: this.#holder, alive_until: now + HOLD_MS })
      .onConflict((conflict) => conflict.column("id").doUpdateSet({ alive_until: now + HOLD_MS }))
      .execute();
    this.#renewedAt = now;
  }

  /** Lets another server take over at once. */
  async releaseHold(): Promise<void> {
    await this.database.deleteFrom("rhaiway_job_holders").where("id", "=", this.#holder).execute();
  }

  /** Says whether the id was new. */
  async insert(order: Order): Promise<boolean> {
    await this.renewHold();
    const { id, createdAt: created_at } = order;
    const { numInsertedOrUpdatedRows } = await this.database
      .insertInto("rhaiway_jobs")
      .values({ id, holder: this.#holder, deliveries: 1, created_at, content: JSON.stringify(order) })
      .onConflict((conflict) => conflict.doNothing())
      .executeTakeFirstOrThrow();
    return Boolean(numInsertedOrUpdatedRows);
  }

  async find(id: string): Promise<Job | undefined> {
    const row = await this.database
      .selectFrom("rhaiway_jobs")
      .selectAll()
      .where("id", "=", id)
      .executeTakeFirst();
    if (!row) return undefined;
    const state = row.outcome ? JSON.parse(row.outcome) : row.started_at ? "processing" : "pending";
    return jobOf(JSON.parse(row.content), state, row.ended_at ?? row.started_at ?? row.created_at);
  }

  async markStarted(ids: readonly string[]): Promise<void> {
    if (ids.length > 0) await this.#open().set({ started_at: Date.now() }).where("id", "in", ids).execute();
  }

  async markCancelled(id: string): Promise<void> {
    await this.#open().set({ cancelled_at: Date.now() }).where("id", "=", id).execute();
  }

  /** Those of this server's jobs that someone has asked to stop. */
  async cancelled(): Promise<string[]> {
    const rows = await this.#held().select("id").where("cancelled_at", "is not", null).execute();
    return rows.map(({ id }) => id);
  }

  /** Of two outcomes of one job, the first stays. */
  async finish(endings: readonly Ending[]): Promise<void> {
    await this.database.transaction().execute(async (transaction) => {
      for (const { id, outcome, endedAt } of endings)
        await this.#open(transaction)
          .set({ holder: null, ended_at: endedAt, outcome: JSON.stringify(outcome) })
          .where("id", "=", id)
          .execute();
    });
  }

  /** Takes over the oldest jobs of dead servers. Only a job that had begun can be what killed one. */
  async adopt(): Promise<Orphan[]> {
    const alive = this.database
      .selectFrom("rhaiway_job_holders")
      .select("id")
      .where("alive_until", ">", Date.now());
    const found = await this.database
      .selectFrom("rhaiway_jobs")
      .select("id")
      .where("ended_at", "is", null)
      .where("holder", "not in", alive)
      .where("holder", "!=", this.#holder)
      .orderBy("created_at")
      .limit(PAGE)
      .execute();
    if (found.length === 0) return [];
    await this.renewHold();
    const rows = await this.#open()
      .set((row) => ({
        holder: this.#holder,
        started_at: null,
        deliveries: row
          .case()
          .when("started_at", "is", null)
          .then(row.ref("deliveries"))
          .else(row("deliveries", "+", 1))
          .end(),
      }))
      .where(
        "id",
        "in",
        found.map(({ id }) => id),
      )
      .where("holder", "not in", alive)
      .returning(["content", "deliveries", "cancelled_at"])
      .execute();
    return rows.map(orphanOf).sort((a, b) => a.order.createdAt - b.order.createdAt);
  }

  /** Jobs that this server holds without knowing, since a write went through and its answer was lost. */
  async strays(isKnown: (id: string) => boolean): Promise<Orphan[]> {
    const strays: Orphan[] = [];
    for (const { id } of await this.#held().select("id").orderBy("created_at").execute()) {
      const query = this.#held().select(["content", "deliveries", "cancelled_at"]).where("id", "=", id);
      if (!isKnown(id)) strays.push(...(await query.execute()).map(orphanOf));
    }
    return strays;
  }

  /** Removes some of what has expired, and says whether more is left. */
  async prune(): Promise<boolean> {
    const before = Date.now() - KEEP_FINISHED_MS;
    await this.database.deleteFrom("rhaiway_job_holders").where("alive_until", "<", before).execute();
    const expired = this.database.selectFrom("rhaiway_jobs").select("id").where("ended_at", "<", before);
    const { numDeletedRows } = await this.database
      .deleteFrom("rhaiway_jobs")
      .where("id", "in", expired.limit(PAGE))
      .executeTakeFirstOrThrow();
    return numDeletedRows >= PAGE;
  }

  #held() {
    return this.database
      .selectFrom("rhaiway_jobs")
      .where("ended_at", "is", null)
      .where("holder", "=", this.#holder);
  }

  #open(database = this.database) {
    return database.updateTable("rhaiway_jobs").where("ended_at", "is", null);
  }
}
