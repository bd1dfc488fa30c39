/* The changes of a delivery's state, each one atomic. */
import { sql } from "kysely";
import type { Outcome } from "../channels/channel.js";
import type { Context } from "../context.js";
import { type Sendable, threadOf } from "../event.js";
import type { Database, DeliveryStatus } from "../tables.js";

export interface Due {
  readonly id: number;
  /** Those before this one. */
  readonly attempts: number;
  readonly event: Sendable;
  readonly thread: string | undefined;
}

export interface Attempt {
  readonly delivery: Due;
  readonly outcome: Outcome;
  readonly endedAt: number;
}

/** Written out, since a partial index is not used for a parameter. */
export const IS_PENDING = sql<boolean>`status = 'pending'`;

export async function dueDeliveries(database: Database, integrationId: string, most: number): Promise<Due[]> {
  const rows = await database
    .selectFrom("notification_deliveries")
    .select(["id", "attempts"])
    .select((query) =>
      query.selectFrom("rhaiway_events").select("content").whereRef("seq", "=", "event_seq").as("content"),
    )
    .where("integration_id", "=", integrationId)
    .where(IS_PENDING)
    .where("due_at", "<=", Date.now())
    .orderBy("due_at")
    .orderBy("id")
    .limit(most)
    .execute();
  // Pruning can take an event just as it is sent again.
  const orphans = rows.filter(({ content }) => content === null).map(({ id }) => id);
  if (orphans.length > 0)
    await database.deleteFrom("notification_deliveries").where("id", "in", orphans).execute();
  return rows.flatMap(({ id, attempts, content }) => {
    const event: Sendable | null = JSON.parse(content ?? "null");
    return event ? [{ id, attempts, event, thread: threadOf(event) }] : [];
  });
}

export function statusAfter({ delivery, outcome }: Attempt, retries: readonly number[]): DeliveryStatus {
  if (!outcome.error) return "delivered";
  return outcome.isPermanent || delivery.attempts >= retries.length ? "failed" : "pending";
}

export function pauseEndOf({ outcome, endedAt }: Pick<Attempt, "outcome" | "endedAt">): number {
  return outcome.pauseMs ? endedAt + outcome.pauseMs : 0;
}

/** Notes how an integration fared, and says whether more may be sent to it now. */
export async function recordHealth(
  database: Database,
  integrationId: string,
  attempts: readonly Pick<Attempt, "outcome" | "endedAt">[],
): Promise<boolean> {
  const { outcome, endedAt } = attempts[attempts.length - 1];
  const until = Math.max(...attempts.map(pauseEndOf));
  const row = await database
    .updateTable("integrations")
    .set({
      checked_at: endedAt,
      problem: outcome.error ?? null,
      paused_until: sql`case when paused_until > ${until} then paused_until else ${until} end`,
    })
    .where("id", "=", integrationId)
    .returning(["enabled", "paused_until"])
    .executeTakeFirst();
  return row?.enabled === 1 && row.paused_until <= Date.now();
}

async function remember(database: Database, integrationId: string, attempt: Attempt): Promise<void> {
  const { thread } = attempt.delivery;
  if (attempt.outcome.memory === undefined || thread === undefined) return;
  const change = { memory: JSON.stringify(attempt.outcome.memory), updated_at: attempt.endedAt };
  await database
    .insertInto("rhaiway_notification_threads")
    .values({ integration_id: integrationId, thread, ...change })
    .onConflict((conflict) => conflict.columns(["integration_id", "thread"]).doUpdateSet(change))
    .execute();
}

/** Stores attempts in one commit, and says whether more may be sent now. Storing one twice changes nothing. */
export function recordAttempts(
  { database, timing }: Context,
  integrationId: string,
  attempts: readonly Attempt[],
): Promise<boolean> {
  return database.transaction().execute(async (transaction) => {
    // The integration's row is locked first, as it is when the integration is removed.
    const mayGoOn = await recordHealth(transaction, integrationId, attempts);
    for (const attempt of attempts) {
      const { delivery, outcome, endedAt } = attempt;
      const status = statusAfter(attempt, timing.retries);
      const waitMs = Math.max(timing.retries[delivery.attempts] ?? 0, outcome.retryAfterMs ?? 0);
      await transaction
        .updateTable("notification_deliveries")
        .set({
          status,
          attempts: delivery.attempts + 1,
          due_at: status === "pending" ? endedAt + waitMs : endedAt,
          attempted_at: endedAt,
          http_status: outcome.httpStatus ?? null,
          error: outcome.error ?? null,
        })
        .where("id", "=", delivery.id)
        .where("attempts", "=", delivery.attempts)
        .execute();
      await remember(transaction, integrationId, attempt);
    }
    return mayGoOn;
  });
}
