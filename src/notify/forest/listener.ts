import { addAbortListener } from "node:events";
import { Bell, rest } from "../bell.js";
import type { Context } from "../context.js";
import { ForestClient } from "../forest-client.js";
import type { IntegrationRow } from "../lease.js";
import { messageOf, NotifyError } from "../notify-error.js";
import { type ForestSettings, Intake } from "./intake.js";
import type { ForestNotification } from "./messages.js";

/** Beyond this many events that are not yet stored, the stream waits. */
const MOST_HELD = 1000;
/** A server may hold back a stream's headers until its first event. */
const OPENING_MS = 500;

/** Stores one stream and catches up beside it. It ends only by throwing the reason, or when `signal` aborts. */
async function follow(
  { timing }: Context,
  client: ForestClient,
  organisation: string,
  intake: Intake,
  signal: AbortSignal,
  onUp: () => Promise<void>,
): Promise<void> {
  const bell = new Bell();
  const held: ForestNotification[] = [];
  let ending: NotifyError | undefined;
  const stream = client.listen(organisation);
  stream.on("metadata", bell.ring).on("error", () => {});
  stream.on("data", (notification: ForestNotification) => {
    if (held.push(notification) >= MOST_HELD) stream.pause();
    bell.ring();
  });
  stream.on("status", (status) => {
    ending = client.failureOf(status);
    bell.ring();
  });
  const listening = addAbortListener(signal, bell.ring);
  try {
    // The stream is opened first, so that no event falls between it and the list.
    await bell.wait(OPENING_MS);
    await intake.catchUp(client);
    if (!ending) await onUp();
    for (let listedAt = performance.now(); !signal.aborted; ) {
      await intake.takeFromStream(held.splice(0));
      stream.resume();
      if (ending && held.length === 0) throw ending;
      if (performance.now() - listedAt >= timing.relist) {
        await intake.catchUp(client);
        listedAt = performance.now();
      }
      await bell.wait(listedAt + timing.relist - performance.now());
    }
  } finally {
    listening[Symbol.dispose]();
    stream.cancel();
  }
}

/** Keeps one Forest connection up until `signal` aborts. Even a refused token is tried again, since a passing fault looks the same. */
export async function listenToForest(
  context: Context,
  integration: IntegrationRow,
  signal: AbortSignal,
): Promise<void> {
  const { database, seal, timing, log } = context;
  const { id, organisation, leased_to } = integration;
  const report = async (problem: string | null): Promise<void> => {
    await database
      .updateTable("integrations")
      .set({ problem, checked_at: Date.now() })
      .where("id", "=", id)
      .where("leased_to", "=", leased_to)
      .execute();
  };
  let intake: Intake | undefined;
  let waitMs = timing.firstReconnect;
  const onUp = async (): Promise<void> => {
    waitMs = timing.firstReconnect;
    log("info", "Forest's stream is up", { organisation, integration: id });
    await report(null);
  };
  while (!signal.aborted) {
    try {
      const settings = seal.open<ForestSettings>(id, integration.settings);
      intake ??= new Intake(context, integration, settings.organisation, signal);
      const own = intake;
      const work = (client: ForestClient) =>
        follow(context, client, settings.organisation, own, signal, onUp);
      await ForestClient.use(context, settings, work, signal);
    } catch (error) {
      if (signal.aborted || (error instanceof NotifyError && error.code === "not-found")) break;
      log("warn", "Forest's stream is down", {
        organisation,
        integration: id,
        error: messageOf(error),
        waitMs,
      });
      await report(
        error instanceof NotifyError ? error.message : "The server could not store Forest's events",
      );
    }
    await rest(waitMs, signal);
    waitMs = Math.min(2 * waitMs, timing.lastReconnect);
  }
  await intake?.leave();
}
