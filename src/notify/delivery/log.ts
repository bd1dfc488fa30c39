import type { Outcome } from "../channels/channel.js";
import type { EventType, Sendable } from "../event.js";
import { NotifyError } from "../notify-error.js";
import { type PageOptions, placeOf, sizeOf, tokenOf } from "../paging.js";
import type { Database } from "../tables.js";
import { recordHealth } from "./queue.js";

export interface Delivery {
  readonly id: number;
  readonly event: EventType | "test";
  readonly title: string;
  readonly notificationId: string;
  readonly status: "pending" | "delivered" | "failed";
  readonly attempts: number;
  /** When its event arrived. */
  readonly createdAt: string;
  readonly attemptedAt: string | null;
  readonly nextAttemptAt: string | null;
  /** Like `error`, of the last attempt. */
  readonly httpStatus: number | null;
  readonly error: string | null;
}

export interface DeliveryPage {
  /** The newest first. */
  readonly deliveries: Delivery[];
  /** Null on the last page. */
  readonly nextPageToken: string | null;
}

export async function readDeliveries(
  database: Database,
  integrationId: string,
  page: PageOptions,
): Promise<DeliveryPage> {
  const size = sizeOf(page);
  const rows = await database
    .selectFrom("notification_deliveries")
    .innerJoin("rhaiway_events", "seq", "event_seq")
    .selectAll()
    .where("integration_id", "=", integrationId)
    .where("id", "<", placeOf(page, 1)[0])
    .orderBy("id", "desc")
    .limit(size + 1)
    .execute();
  const deliveries = rows.slice(0, size).map((row) => ({
    id: row.id,
    event: row.type,
    title: (JSON.parse(row.content) as Sendable).title,
    notificationId: row.notification_id,
    status: row.status,
    attempts: row.attempts,
    createdAt: new Date(row.received_at).toISOString(),
    attemptedAt: row.attempted_at === null ? null : new Date(row.attempted_at).toISOString(),
    nextAttemptAt: row.status === "pending" ? new Date(row.due_at).toISOString() : null,
    httpStatus: row.http_status,
    error: row.error,
  }));
  return { deliveries, nextPageToken: rows.length > size ? tokenOf(rows[size - 1].id) : null };
}

/** Adds a delivery of the same event, so that the log keeps what happened to the first. One that still waits is due at once instead. */
export async function queueAgain(database: Database, integrationId: string, id: number): Promise<void> {
  const missing = () => new NotifyError("not-found", "The integration has no such delivery");
  if (!Number.isSafeInteger(id)) throw missing();
  const { event_seq, status } = await database
    .selectFrom("notification_deliveries")
    .select(["event_seq", "status"])
    .where("integration_id", "=", integrationId)
    .where("id", "=", id)
    .executeTakeFirstOrThrow(missing);
  const due_at = Date.now();
  const change =
    status === "pending"
      ? database.updateTable("notification_deliveries").set({ due_at }).where("id", "=", id)
      : database
          .insertInto("notification_deliveries")
          .values({ integration_id: integrationId, event_seq, status: "pending", attempts: 0, due_at });
  await change.execute();
}

export function recordTest(
  database: Database,
  integrationId: string,
  event: Sendable,
  outcome: Outcome,
): Promise<void> {
  const now = Date.now();
  const { organisation, notification_id } = event;
  return database.transaction().execute(async (transaction) => {
    // A receiver that takes the test is back, however long a pause it once asked for.
    if (!outcome.error)
      await transaction
        .updateTable("integrations")
        .set({ paused_until: 0 })
        .where("id", "=", integrationId)
        .execute();
    await recordHealth(transaction, integrationId, [{ outcome, endedAt: now }]);
    const { seq } = await transaction
      .insertInto("rhaiway_events")
      .values({
        organisation,
        notification_id,
        type: "test",
        project: "",
        received_at: now,
        content: JSON.stringify(event),
      })
      .returning("seq")
      .executeTakeFirstOrThrow();
    await transaction
      .insertInto("notification_deliveries")
      .values({
        integration_id: integrationId,
        event_seq: seq,
        status: outcome.error ? "failed" : "delivered",
        attempts: 1,
        due_at: now,
        attempted_at: now,
        http_status: outcome.httpStatus ?? null,
        error: outcome.error ?? null,
      })
      .execute();
  });
}
