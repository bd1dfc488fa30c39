import { addAbortListener } from "node:events";
import { type RawBuilder, type Selectable, sql } from "kysely";
import { schedule } from "../concurrency/index.js";
import type { Dialect } from "../store/index.js";
import type { Context } from "./context.js";
import type { Tables } from "./tables.js";

export type IntegrationRow = Selectable<Tables["integrations"]>;

/** Servers may disagree about the time, so leases go by their database's. SQLite's servers share a machine. */
export function databaseTime(dialect: Dialect): RawBuilder<number> {
  if (dialect === "sqlite") return sql`${Date.now()}`;
  return sql`cast(extract(epoch from statement_timestamp()) * 1000 as bigint)`;
}

/**
 * @internal
 * Does `work` for an integration unless another server does. Its signal aborts when `signal` does, when the
 * integration is switched off or removed, and before a lease that could not be renewed runs out.
 */
export async function whileLeased(
  { database, dialect, timing }: Context,
  id: string,
  signal: AbortSignal,
  work: (integration: IntegrationRow, signal: AbortSignal) => Promise<void>,
): Promise<void> {
  const holder = crypto.randomUUID();
  const own = database.updateTable("integrations").where("id", "=", id);
  const extended = () =>
    own
      .set({ leased_to: holder, leased_until: sql`${databaseTime(dialect)} + ${timing.lease}` })
      .where("enabled", "=", 1);
  const integration = await extended()
    .where("leased_until", "<=", databaseTime(dialect))
    .returningAll()
    .executeTakeFirst();
  if (!integration) return;

  const controller = new AbortController();
  const listening = addAbortListener(signal, () => controller.abort());
  const expiry = setTimeout(() => controller.abort(), 0.7 * timing.lease);
  let isFresh = true;
  const renew = async (): Promise<void> => {
    if (isFresh) isFresh = false;
    else if (await extended().where("leased_to", "=", holder).returning("id").executeTakeFirst())
      expiry.refresh();
    else controller.abort();
  };
  const renewing = schedule(timing.lease / 5, renew, { onError: () => "continue" });
  try {
    await work(integration, controller.signal);
  } finally {
    renewing.cancel();
    await renewing.done;
    clearTimeout(expiry);
    listening[Symbol.dispose]();
    await own.set({ leased_to: null, leased_until: 0 }).where("leased_to", "=", holder).execute();
  }
}
