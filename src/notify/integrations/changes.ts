/* The changes of an integration, each one atomic. */
import { setImmediate as turn } from "node:timers/promises";
import { sql } from "kysely";
import type { Context } from "../context.js";
import { EVENT_TYPES, LONGEST } from "../event.js";
import { invalid, NotifyError } from "../notify-error.js";
import type { Database, IntegrationKind } from "../tables.js";
import type { ToggleRow } from "../toggles.js";
import { lineFrom, MOST_INTEGRATIONS } from "./forms.js";
import { notFound } from "./views.js";

export interface Draft {
  readonly kind: IntegrationKind;
  /** The first that is free is taken. */
  readonly names: readonly string[];
  readonly target: string;
  readonly settings: object;
  /** What an organisation may connect only once. */
  readonly identity?: readonly string[] | undefined;
}

const BATCH = 2000;
const UNCHECKED = { problem: null, checked_at: null };
const UNLEASED = { leased_to: null, leased_until: 0 };

async function storeRules(database: Database, id: string, rules: readonly ToggleRow[]): Promise<void> {
  if (rules.length === 0) return;
  await database
    .insertInto("notification_rules")
    .values(rules.map((rule) => ({ integration_id: id, ...rule })))
    .onConflict((conflict) =>
      conflict
        .columns(["integration_id", "event_type"])
        .doUpdateSet(({ ref }) => ({ enabled: ref("excluded.enabled") })),
    )
    .execute();
}

async function storeProjects(database: Database, id: string, projects: readonly string[]): Promise<void> {
  await database.deleteFrom("rhaiway_integration_projects").where("integration_id", "=", id).execute();
  if (projects.length === 0) return;
  const rows = projects.map((project) => ({ integration_id: id, project }));
  await database.insertInto("rhaiway_integration_projects").values(rows).execute();
}

/** Gives the new integration, or the one that already has its identity. */
export function addIntegration(
  { database, dialect, seal }: Context,
  organisation: string,
  { kind, names, target, settings, identity: parts }: Draft,
): Promise<{ id: string; name: string; isNew: boolean }> {
  lineFrom(organisation, "organisation", LONGEST.name);
  const identity = parts ? JSON.stringify([kind, ...parts]) : null;
  return database.transaction().execute(async (transaction) => {
    // On SQLite the transaction is the lock.
    if (dialect === "postgres")
      await sql`select pg_advisory_xact_lock(hashtext('rhaiway integrations'), hashtext(${organisation}))`.execute(
        transaction,
      );
    const others = await transaction
      .selectFrom("integrations")
      .select(["id", "name", "identity"])
      .where("organisation", "=", organisation)
      .execute();
    const same = identity && others.find((other) => other.identity === identity);
    if (same) return { id: same.id, name: same.name, isNew: false };
    if (others.length >= MOST_INTEGRATIONS)
      throw invalid("name", `An organisation may have at most ${MOST_INTEGRATIONS} integrations`);
    const name = names.find(
      (name) => !others.some((other) => other.name.toLowerCase() === name.toLowerCase()),
    );
    if (name === undefined)
      throw new NotifyError("conflict", `An integration named '${names[0]}' already exists`, "name");

    const id = crypto.randomUUID();
    const sealed = seal.close(id, settings);
    await transaction
      .insertInto("integrations")
      .values({
        id,
        organisation,
        name,
        kind,
        enabled: 1,
        target,
        settings: sealed,
        identity,
        created_at: Date.now(),
      })
      .execute();
    await storeRules(
      transaction,
      id,
      EVENT_TYPES.map((event_type) => ({ event_type, enabled: 1 })),
    );
    return { id, name, isNew: true };
  });
}

const ownRow = (database: Database, organisation: string, id: string) =>
  database
    .updateTable("integrations")
    .where("organisation", "=", organisation)
    .where("id", "=", id)
    .returning("id");

export function changeRules(
  database: Database,
  organisation: string,
  id: string,
  rules: readonly ToggleRow[],
  projects: readonly string[] | undefined,
): Promise<void> {
  return database.transaction().execute(async (transaction) => {
    // This locks the row, so that two changes do not mix.
    await ownRow(transaction, organisation, id).set({ organisation }).executeTakeFirstOrThrow(notFound);
    await storeRules(transaction, id, rules);
    if (projects) await storeProjects(transaction, id, projects);
  });
}

/**
 * A Forest connection that is switched off forgets its place, so that what happens meanwhile becomes history. Its
 * listener loses the lease, and with it the right to save a place.
 */
export function changeEnabled(
  database: Database,
  organisation: string,
  id: string,
  enabled: boolean,
): Promise<void> {
  return database.transaction().execute(async (transaction) => {
    const own = ownRow(transaction, organisation, id);
    await own.set({ enabled: enabled ? 1 : 0 }).executeTakeFirstOrThrow(notFound);
    if (!enabled)
      await own
        .set({ ...UNCHECKED, ...UNLEASED, bookmark: null })
        .where("kind", "=", "forest")
        .execute();
  });
}

/** A Forest connection keeps its place. Its listener loses the lease, so that the next one has the new settings. */
export function replaceSettings(
  { database, seal }: Context,
  organisation: string,
  id: string,
  { kind, settings }: Draft,
): Promise<unknown> {
  return ownRow(database, organisation, id)
    .set({ settings: seal.close(id, settings), ...UNCHECKED, ...(kind === "forest" && UNLEASED) })
    .execute();
}

export async function removeIntegration(database: Database, organisation: string, id: string): Promise<void> {
  await database.transaction().execute(async (transaction) => {
    await transaction
      .deleteFrom("integrations")
      .where("organisation", "=", organisation)
      .where("id", "=", id)
      .returning("id")
      .executeTakeFirstOrThrow(notFound);
    for (const table of [
      "notification_rules",
      "rhaiway_integration_projects",
      "rhaiway_notification_threads",
    ] as const)
      await transaction.deleteFrom(table).where("integration_id", "=", id).execute();
  });
  // A long log goes in pieces, so that others can write meanwhile. Pruning takes what a crash leaves.
  const piece = database
    .selectFrom("notification_deliveries")
    .select("id")
    .where("integration_id", "=", id)
    .limit(BATCH);
  const removal = database.deleteFrom("notification_deliveries").where("id", "in", piece);
  while ((await removal.executeTakeFirstOrThrow()).numDeletedRows > 0) await turn();
}
