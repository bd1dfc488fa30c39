import { CompiledQuery, type Kysely } from "kysely";
import type { Store } from "../store/index.js";
import { completed, type NewEvent, type NotificationEvent, type Published } from "./event.js";
import { NOTIFY_SCHEMA } from "./tables.js";

type Executor = Pick<Kysely<unknown>, "executeQuery">;

const INSERT_EVENT = `
  insert into rhaiway_events (organisation, notification_id, type, project, received_at, content)
  values (?, ?, ?, ?, ?, ?) on conflict (organisation, notification_id) do nothing returning seq`;

const INSERT_DELIVERIES = `
  insert into notification_deliveries (integration_id, event_seq, status, attempts, due_at)
  select id, cast(? as bigint), 'pending', 0, cast(? as bigint) from integrations
  where organisation = ? and enabled = 1 and kind <> 'forest'
    and not exists (select 1 from notification_rules as rule
      where integration_id = integrations.id and event_type = ? and rule.enabled = 0)
    and (not exists (select 1 from rhaiway_integration_projects where integration_id = integrations.id)
      or exists (select 1 from rhaiway_integration_projects where integration_id = integrations.id and project = ?))
  returning id`;

function numbered(statement: string): string {
  let count = 0;
  return statement.replaceAll("?", () => `$${++count}`);
}

/** Hears that this process has stored a delivery, whose transaction may yet have to commit. */
const listeners = new WeakMap<Store, Set<() => void>>();

/**
 * @internal
 * Stores events with their deliveries, inside a transaction of the caller's. It needs no key and sends nothing.
 * Its two statements are written out, since every run of a flow pays for them.
 */
export class Outbox {
  readonly #insertEvent: string;
  readonly #insertDeliveries: string;
  readonly #listeners: Set<() => void>;

  private constructor(store: Store) {
    const spelled = store.dialect === "postgres" ? numbered : String;
    this.#insertEvent = spelled(INSERT_EVENT);
    this.#insertDeliveries = spelled(INSERT_DELIVERIES);
    this.#listeners = listeners.get(store) ?? new Set();
    listeners.set(store, this.#listeners);
  }

  /** Migrates the tables, so it must not be called inside a transaction. */
  static async open(store: Store): Promise<Outbox> {
    await store.use(NOTIFY_SCHEMA);
    return new Outbox(store);
  }

  async publish(transaction: Executor, draft: NewEvent): Promise<Published> {
    const event = completed(draft);
    const now = Date.now();
    const seq = await this.#store(transaction, event, now);
    if (seq !== undefined) {
      const values = [seq, now, event.organisation, event.event, event.project];
      const { rows } = await transaction.executeQuery(CompiledQuery.raw(this.#insertDeliveries, values));
      if (rows.length > 0) this.announce();
    }
    return { id: event.notification_id, isNew: seq !== undefined };
  }

  /** Puts an event of the past in its place in the history, and delivers it to nobody. */
  async archive(transaction: Executor, draft: NewEvent): Promise<Published> {
    const event = completed(draft);
    const seq = await this.#store(transaction, event, Math.min(Date.parse(event.timestamp), Date.now()));
    return { id: event.notification_id, isNew: seq !== undefined };
  }

  announce(): void {
    for (const listener of this.#listeners) listener();
  }

  /** The result stops listening. */
  onDelivery(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  async #store(transaction: Executor, event: NotificationEvent, at: number): Promise<number | undefined> {
    const { organisation, notification_id, project } = event;
    const values = [organisation, notification_id, event.event, project, at, JSON.stringify(event)];
    const { rows } = await transaction.executeQuery<{ seq: number }>(
      CompiledQuery.raw(this.#insertEvent, values),
    );
    return rows[0]?.seq;
  }
}
