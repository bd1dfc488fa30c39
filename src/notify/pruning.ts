import { setImmediate as turn } from "node:timers/promises";
import { IS_PENDING } from "./delivery/queue.js";
import type { Database } from "./tables.js";

const BATCH = 500;

/** Removes old events with their deliveries, in pieces, so that others can write meanwhile. One that is still to be sent stays. */
export async function pruneEvents(database: Database, before: number, signal?: AbortSignal): Promise<number> {
  const piece = database
    .selectFrom("rhaiway_events")
    .select("seq")
    .where("received_at", "<", before)
    .where(({ not, exists, selectFrom }) =>
      not(
        exists(
          selectFrom("notification_deliveries")
            .innerJoin("integrations", "integrations.id", "integration_id")
            .select("event_seq")
            .whereRef("event_seq", "=", "seq")
            .where(IS_PENDING)
            .where("enabled", "=", 1),
        ),
      ),
    )
    .orderBy("received_at")
    .limit(BATCH);
  let removed = 0;
  while (!signal?.aborted) {
    const old = (await piece.execute()).map(({ seq }) => seq);
    if (old.length === 0) break;
    removed += await database.transaction().execute(async (transaction) => {
      const events = await transaction
        .deleteFrom("rhaiway_events")
        .where("seq", "in", old)
        .executeTakeFirstOrThrow();
      await transaction.deleteFrom("notification_deliveries").where("event_seq", "in", old).execute();
      return Number(events.numDeletedRows);
    });
    await turn();
  }
  await database.deleteFrom("rhaiway_notification_threads").where("updated_at", "<", before).execute();
  return removed;
}
