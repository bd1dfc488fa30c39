import { addAbortListener } from "node:events";
import { WorkerGroup } from "../concurrency/index.js";
import { Bell, rest } from "./bell.js";
import type { Context } from "./context.js";
import type { Courier } from "./delivery/courier.js";
import { Lane, type Tally } from "./delivery/lane.js";
import { IS_PENDING } from "./delivery/queue.js";
import { listenToForest } from "./forest/listener.js";
import { databaseTime, whileLeased } from "./lease.js";
import { messageOf } from "./notify-error.js";
import type { IntegrationKind } from "./tables.js";

/** A burst of events causes one search, by which time their transactions have most likely committed. */
const SETTLE_MS = 10;

interface Opening {
  readonly id: string;
  readonly kind: IntegrationKind;
  readonly leased_until: number;
  readonly now: number;
}

/** Finds the integrations that need work and that no server has, and starts a lane or a listener for each. */
export class Foreman {
  readonly tally: Tally = { delivered: 0, retried: 0, failed: 0 };

  constructor(
    private readonly context: Context,
    private readonly courier: Courier,
  ) {}

  async run(signal: AbortSignal): Promise<void> {
    const { outbox, timing, log } = this.context;
    const bell = new Bell();
    const group = new WorkerGroup({ signal });
    const working = new Map<string, Lane | undefined>();
    const stopHearing = outbox.onDelivery(bell.ring);
    const listening = addAbortListener(signal, bell.ring);
    for (let isAway = false; !signal.aborted; ) {
      try {
        for (const { id, kind, leased_until, now } of await this.#openings()) {
          if (working.has(id)) working.get(id)?.wake();
          else if (leased_until <= now && !signal.aborted) {
            const lane = kind === "forest" ? undefined : new Lane(this.context, this.courier, this.tally);
            working.set(id, lane);
            group.add((own) => this.#work(id, lane, own).finally(() => working.delete(id)));
          }
        }
        if (isAway) log("info", "Notifications go on", {});
        isAway = false;
      } catch (error) {
        if (!isAway) log("error", "Notifications wait for the database", { error: messageOf(error) });
        isAway = true;
      }
      await bell.wait(timing.poll);
      await rest(SETTLE_MS, signal);
    }
    stopHearing();
    listening[Symbol.dispose]();
    await group.wait();
  }

  async #work(id: string, lane: Lane | undefined, signal: AbortSignal): Promise<void> {
    const { context } = this;
    try {
      await whileLeased(context, id, signal, (integration, leased) =>
        lane ? lane.run(integration, leased) : listenToForest(context, integration, leased),
      );
    } catch (error) {
      context.log("error", "The work for an integration stopped", {
        integration: id,
        error: messageOf(error),
      });
      await rest(4 * context.timing.poll, signal);
    }
  }

  #openings(): Promise<Opening[]> {
    const { database, dialect } = this.context;
    const now = Date.now();
    return database
      .selectFrom("integrations")
      .select(["id", "kind", "leased_until", databaseTime(dialect).as("now")])
      .where("enabled", "=", 1)
      .where("paused_until", "<=", now)
      .where(({ eb, or, and, selectFrom }) => {
        // Asking for the least makes both databases read one entry of the index, however long the backlog is.
        const firstDue = selectFrom("notification_deliveries")
          .select("due_at")
          .whereRef("integration_id", "=", "integrations.id")
          .where(IS_PENDING)
          .orderBy("due_at")
          .limit(1);
        return or([
          eb("kind", "=", "forest"),
          and([eb("kind", "in", this.courier.kinds), eb(firstDue, "<=", now)]),
        ]);
      })
      .execute();
  }
}
