import type { Context } from "./context.js";
import type { Tally } from "./delivery/lane.js";
import { IS_PENDING } from "./delivery/queue.js";
import { databaseTime } from "./lease.js";

/** @internal The tally is of this process, and the rest of the whole database. What is switched off does not count. */
export interface Figures extends Tally {
  readonly pending: number;
  /** How long the most overdue delivery has been due. */
  readonly oldestPendingSeconds: number;
  readonly forestStreamsUp: number;
  readonly forestStreamsDown: number;
}

/** @internal */
export async function readFigures({ database, dialect }: Context, tally: Tally): Promise<Figures> {
  const enabled = database.selectFrom("integrations").where("enabled", "=", 1);
  const { pending, oldest } = await database
    .selectFrom("notification_deliveries")
    .select(({ fn }) => [fn.countAll<number>().as("pending"), fn.min<number | null>("due_at").as("oldest")])
    .where(IS_PENDING)
    .where("integration_id", "in", enabled.select("id"))
    .executeTakeFirstOrThrow();
  const streams = await enabled
    .select(["problem", "checked_at", "leased_until", databaseTime(dialect).as("now")])
    .where("kind", "=", "forest")
    .execute();
  const up = streams.filter(
    (row) => row.problem === null && row.checked_at !== null && row.leased_until > row.now,
  );
  return {
    ...tally,
    pending,
    oldestPendingSeconds: oldest === null ? 0 : Math.max(0, Date.now() - oldest) / 1000,
    forestStreamsUp: up.length,
    forestStreamsDown: streams.length - up.length,
  };
}
