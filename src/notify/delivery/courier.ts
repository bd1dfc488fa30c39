import { createHash } from "node:crypto";
import type { Selectable } from "kysely";
import { StoreError } from "../../store/index.js";
import type { Channel, Outcome } from "../channels/channel.js";
import { slackChannel } from "../channels/slack.js";
import { webhookChannel } from "../channels/webhook.js";
import type { Context } from "../context.js";
import { linked, type Sendable, threadOf } from "../event.js";
import { NotifyError } from "../notify-error.js";
import { NoReply } from "../poster.js";
import type { IntegrationKind, Tables } from "../tables.js";

export type Recipient = Pick<Selectable<Tables["integrations"]>, "id" | "organisation" | "kind" | "settings">;

/** It is derived, so that every attempt by every server has the same. */
function parcelId(recipient: Recipient, event: Sendable): string {
  const digest = createHash("sha256").update(`${recipient.id}/${event.notification_id}`).digest("hex");
  return `msg_${digest.slice(0, 32)}`;
}

/** Makes one attempt to send an event, by the channel of its integration. */
export class Courier {
  readonly #context: Context;
  readonly #channels: Partial<Record<IntegrationKind, Channel<never>>>;

  constructor(context: Context) {
    this.#context = context;
    this.#channels = { webhook: webhookChannel(context), slack: slackChannel(context) };
  }

  /** The kinds of integration that events are sent to. */
  get kinds(): IntegrationKind[] {
    return Object.keys(this.#channels) as IntegrationKind[];
  }

  channelOf({ kind }: Recipient): Channel<never> {
    return this.#channels[kind] as Channel<never>;
  }

  /** Never rejects: a fault of any kind is the outcome of this one attempt. */
  async send(recipient: Recipient, event: Sendable, signal?: AbortSignal): Promise<Outcome> {
    const { seal, baseUrl, log } = this.#context;
    try {
      return await this.channelOf(recipient).send(seal.open<never>(recipient.id, recipient.settings), {
        id: parcelId(recipient, event),
        event: linked(event, baseUrl()),
        recall: () => this.#recall(recipient, threadOf(event)),
        signal,
      });
    } catch (error) {
      if (error instanceof NoReply) return { error: error.message, isPermanent: error.isPermanent };
      if (error instanceof NotifyError) return { error: error.message, isPermanent: true };
      if (error instanceof StoreError) return { error: "The server's database failed" };
      // An unforeseen message may quote the settings, so only the place is logged.
      const place = (error as Error).stack?.split("\n").filter((line) => /^\s+at /.test(line));
      log("error", "A channel failed", { integration: recipient.id, place });
      return { error: "The server failed while it was sending" };
    }
  }

  async #recall({ id }: Recipient, thread: string | undefined): Promise<unknown> {
    if (thread === undefined) return undefined;
    const row = await this.#context.database
      .selectFrom("rhaiway_notification_threads")
      .select("memory")
      .where("integration_id", "=", id)
      .where("thread", "=", thread)
      .executeTakeFirst();
    return row && JSON.parse(row.memory);
  }
}
