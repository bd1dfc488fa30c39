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
  const controller = new AbortController();
  let expiry: NodeJS.Timeout | undefined;
  const extend = async (condition: RawBuilder<boolean>): Promise<IntegrationRow | undefined> => {
    // The lease runs from the question, however long the answer takes.
    const endsAt = performance.now() + 0.7 * timing.lease;
    const row = await own
      .set({ leased_to: holder, leased_until: sql`${databaseTime(dialect)} + ${timing.lease}` })
      .where("enabled", "=", 1)
      .where(condition)
      .returningAll()
      .executeTakeFirst();
    clearTimeout(expiry);
    const leftMs = endsAt - performance.now();
    if (row && leftMs > 0) expiry = setTimeout(() => controller.abort(), leftMs);
    else controller.abort();
    return row;
  };
  const integration = await extend(sql`leased_until <= ${databaseTime(dialect)}`);
  if (!integration) return;

  const listening = addAbortListener(signal, () => controller.abort());
  let isFresh = true;
  const renew = async (): Promise<void> => {
    if (isFresh) isFresh = false;
    else await extend(sql`leased_to = ${holder}`);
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
