import { type RawBuilder, sql } from "kysely";
import type { Shelf } from "./reading.js";
import type { Database } from "./tables.js";

/** Adds `step` to a counter, and then lifts it to `floor` if it is below that. */
async function advance(
  database: Database,
  shelf: Shelf,
  step: number,
  floor: RawBuilder<number> | number,
): Promise<number> {
  const stepped = sql`rhaiway_counters.last_id + ${step}`;
  const last_id = sql<number>`case when ${stepped} > excluded.last_id then ${stepped} else excluded.last_id end`;
  const counter = await database
    .insertInto("rhaiway_counters")
    .values({ ...shelf, last_id: floor })
    .onConflict((conflict) => conflict.columns(["context", "model"]).doUpdateSet({ last_id }))
    .returning("last_id")
    .executeTakeFirstOrThrow();
  return counter.last_id;
}

/** Reserves `count` ids in a row, above every record that there is, and gives the last. */
export function takeIds(database: Database, shelf: Shelf, count: number): Promise<number> {
  const highest = sql`select id from rhaiway_records
    where context = ${shelf.context} and model = ${shelf.model} order by id desc limit 1`;
  return advance(database, shelf, count, sql<number>`coalesce((${highest}), 0) + ${count}`);
}

/** Sees to it that no id up to `id` is given out from now on. */
export async function passId(database: Database, shelf: Shelf, id: number): Promise<void> {
  await advance(database, shelf, 0, id);
}

/** Hands back the ids after `used` up to `taken`, unless someone has reserved more since. */
export async function returnIds(
  database: Database,
  shelf: Shelf,
  used: number,
  taken: number,
): Promise<void> {
  await database
    .updateTable("rhaiway_counters")
    .set({ last_id: used })
    .where((where) => where.and({ ...shelf, last_id: taken }))
    .execute();
}
