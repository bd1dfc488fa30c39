import type { Kysely, Transaction } from "kysely";
import type { Schema, Store } from "../../store/index.js";
import type { Order } from "../order.js";

interface Tables {
  /** One row for each job that has written, made in the transaction of its writes. */
  rhaiway_job_receipts: { context: string; caller: string; id: string; ended_at: number; outcome: string };
}

/** Longer than a finished job is kept, so that it outlasts a queue which stood still for days. */
const KEEP_MS = 7 * 24 * 3_600_000;
const PRUNE_EVERY_MS = 60_000;

async function createTable({ schema }: Kysely<unknown>): Promise<void> {
  await schema
    .createTable("rhaiway_job_receipts")
    .addColumn("context", "text", (column) => column.notNull())
    .addColumn("caller", "text", (column) => column.notNull())
    .addColumn("id", "text", (column) => column.notNull())
    .addColumn("outcome", "text", (column) => column.notNull())
    .addColumn("ended_at", "bigint", (column) => column.notNull())
    .addPrimaryKeyConstraint("rhaiway_job_receipts_key", ["context", "caller", "id"])
    .execute();
  await schema
    .createIndex("rhaiway_job_receipts_age")
    .on("rhaiway_job_receipts")
    .column("ended_at")
    .execute();
}

const RECEIPTS: Schema = { name: "jobs", migrations: [createTable] };

function keyOf({ contextId, callerId, id }: Order): { context: string; caller: string; id: string } {
  return { context: contextId, caller: callerId, id };
}

let prunedAt = -Infinity;

/** Makes the table if need be, which cannot wait until the transaction has begun. */
export async function prepareReceipts(store: Store): Promise<void> {
  const database = await store.use<Tables>(RECEIPTS);
  if (performance.now() - prunedAt < PRUNE_EVERY_MS) return;
  prunedAt = performance.now();
  await database
    .deleteFrom("rhaiway_job_receipts")
    .where("ended_at", "<", Date.now() - KEEP_MS)
    .execute();
}

/** Of two deliveries at once, the second waits here for the first to commit, and then throws. */
export async function writeReceipt(
  transaction: Transaction<object>,
  order: Order,
  outcome: string,
): Promise<void> {
  const { numInsertedOrUpdatedRows } = await (transaction as unknown as Transaction<Tables>)
    .insertInto("rhaiway_job_receipts")
    .values({ ...keyOf(order), ended_at: Date.now(), outcome })
    .onConflict((conflict) => conflict.doNothing())
    .executeTakeFirstOrThrow();
  if (!numInsertedOrUpdatedRows) throw new Error("The job has already been run");
}

export async function readReceipt(store: Store, order: Order): Promise<string | undefined> {
  const receipt = await (await store.use<Tables>(RECEIPTS))
    .selectFrom("rhaiway_job_receipts")
    .select("outcome")
    .where((where) => where.and(keyOf(order)))
    .executeTakeFirst();
  return receipt?.outcome;
}
