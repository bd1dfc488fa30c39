import { setImmediate as turn } from "node:timers/promises";
import type { Context } from "../context.js";
import type { NewEvent } from "../event.js";
import type { ForestAccount, ForestClient } from "../forest-client.js";
import { findIntegration } from "../integrations/views.js";
import type { IntegrationRow } from "../lease.js";
import type { Database } from "../tables.js";
import { type Bookmark, bookmarkAfter, newSince, reaches } from "./bookmark.js";
import { eventOf, type ForestNotification, idOf } from "./messages.js";

export interface ForestSettings extends ForestAccount {
  /** Its name in Forest. */
  readonly organisation: string;
}

const FIRST_LIST = 50;
const LONGEST_LIST = FIRST_LIST * 2 ** 12;
const BATCH = 100;

/** Stores what one Forest connection brings, each event once. */
export class Intake {
  #bookmark: Bookmark | undefined;
  /** What the first catch-up took for history. Until the next, the stream may yet show one of them to be news. */
  readonly #archived = new Set<string>();
  readonly #streamed = new Set<string>();

  constructor(
    private readonly context: Context,
    private readonly integration: IntegrationRow,
    private readonly forestOrganisation: string,
    private readonly signal: AbortSignal,
  ) {
    this.#bookmark = integration.bookmark ? JSON.parse(integration.bookmark) : undefined;
  }

  async takeFromStream(notifications: readonly ForestNotification[]): Promise<void> {
    await this.#publish(notifications);
    for (const notification of notifications) this.#streamed.add(idOf(notification));
  }

  /** Notes what the stream brought since the last catch-up. The next may be so far off that those are pruned by then. */
  async leave(): Promise<void> {
    const last = this.#bookmark;
    if (last) await this.#save({ ...last, ids: [...new Set([...last.ids, ...this.#streamed])] });
  }

  /** Stores what the stream has missed. The very first time, that is history, and is not delivered. */
  async catchUp(client: ForestClient): Promise<void> {
    const last = this.#bookmark;
    const list = await this.#listBackTo(client, last);
    const next = bookmarkAfter(list, last);
    if (last) {
      this.#archived.clear();
      await this.#publish(newSince(list, last).reverse());
    } else {
      await this.#store(list.toReversed(), async (transaction, event) => {
        const { id, isNew } = await this.context.outbox.archive(transaction, event);
        if (isNew) this.#archived.add(id);
      });
    }
    await this.#save(next);
    this.#streamed.clear();
  }

  /** They are given the oldest first. */
  #publish(notifications: readonly ForestNotification[]): Promise<void> {
    return this.#store(notifications, async (transaction, event) => {
      const id = event.notification_id as string;
      if (this.#archived.delete(id)) {
        await transaction
          .deleteFrom("rhaiway_events")
          .where("organisation", "=", event.organisation)
          .where("notification_id", "=", id)
          .execute();
      }
      await this.context.outbox.publish(transaction, event);
    });
  }

  async #save(next: Bookmark): Promise<void> {
    const bookmark = JSON.stringify(next);
    if (bookmark === JSON.stringify(this.#bookmark)) return;
    await this.context.database
      .updateTable("integrations")
      .set({ bookmark })
      .where("id", "=", this.integration.id)
      .where("leased_to", "=", this.integration.leased_to)
      .execute();
    this.#bookmark = next;
  }

  /** Forest ignores `page_token`, so the only way back is a longer first page. */
  async #listBackTo(client: ForestClient, bookmark: Bookmark | undefined): Promise<ForestNotification[]> {
    for (let count = FIRST_LIST; ; count *= 2) {
      const list = await client.list(this.forestOrganisation, count);
      if (list.length < count || (bookmark && reaches(list, bookmark))) return list;
      if (count < LONGEST_LIST) continue;
      const fields = { integration: this.integration.id, count };
      this.context.log(
        "warn",
        "Forest has more events than one catch-up takes. The oldest are left out",
        fields,
      );
      return list;
    }
  }

  async #store(
    notifications: readonly ForestNotification[],
    store: (transaction: Database, event: NewEvent) => Promise<void>,
  ): Promise<void> {
    const { id, organisation } = this.integration;
    const events = notifications
      // Forest does not check that a token belongs to the organisation.
      .filter((notification) => notification.organisation === this.forestOrganisation)
      .flatMap((notification) => eventOf(notification, organisation) ?? []);
    for (let start = 0; start < events.length; start += BATCH) {
      this.signal.throwIfAborted();
      const { enabled, rules, projects } = await findIntegration(this.context, organisation, id);
      if (!enabled) return;
      const taken = events
        .slice(start, start + BATCH)
        .filter(
          ({ event, project = "" }) => rules[event] && (projects.length === 0 || projects.includes(project)),
        );
      await this.context.database.transaction().execute(async (transaction) => {
        for (const event of taken) await store(transaction, event);
      });
      // SQLite answers without letting the event loop turn.
      await turn();
    }
  }
}
