import type { Context } from "../context.js";
import type { EventType } from "../event.js";
import { databaseTime, type IntegrationRow } from "../lease.js";
import { NotifyError } from "../notify-error.js";
import type { Database } from "../tables.js";
import { togglesFrom } from "../toggles.js";

/** It holds no secret. */
export interface Integration {
  readonly id: string;
  readonly organisation: string;
  readonly name: string;
  readonly kind: "webhook" | "slack" | "forest";
  readonly enabled: boolean;
  readonly createdAt: string;
  /** Where it leads: a webhook's origin, a Slack channel, a Forest server. */
  readonly target: string;
  /** How its last attempt went. For Forest, whether the stream is up. */
  readonly status: "off" | "new" | "ok" | "failing";
  readonly problem: string | null;
  readonly checkedAt: string | null;
  readonly rules: Readonly<Record<EventType, boolean>>;
  /** Empty for all. */
  readonly projects: string[];
}

export function notFound(): NotifyError {
  return new NotifyError("not-found", "The organisation has no such integration");
}

function problemOf(row: IntegrationRow, now: number): string | null {
  if (!row.enabled) return null;
  const isLeft = row.kind === "forest" && row.checked_at !== null && row.leased_until <= now;
  return row.problem ?? (isLeft ? "No server is listening to the stream" : null);
}

/** @internal All of an organisation's, by name, or only the one with `id`. */
export async function readIntegrations(
  { database, dialect }: Context,
  organisation: string,
  id?: string,
): Promise<Integration[]> {
  const rows = await database
    .selectFrom("integrations")
    .selectAll()
    .select(databaseTime(dialect).as("now"))
    .where("organisation", "=", organisation)
    .$if(id !== undefined, (query) => query.where("id", "=", id as string))
    .execute();
  if (rows.length === 0) return [];
  const ids = rows.map((row) => row.id);
  const [rules, projects] = await Promise.all([
    database.selectFrom("notification_rules").selectAll().where("integration_id", "in", ids).execute(),
    database
      .selectFrom("rhaiway_integration_projects")
      .selectAll()
      .where("integration_id", "in", ids)
      .execute(),
  ]);
  rows.sort((a, b) => a.name.localeCompare(b.name, "en"));
  return rows.map((row) => {
    const isOwn = ({ integration_id }: { integration_id: string }): boolean => integration_id === row.id;
    const problem = problemOf(row, row.now);
    return {
      id: row.id,
      organisation,
      name: row.name,
      kind: row.kind,
      enabled: row.enabled === 1,
      createdAt: new Date(row.created_at).toISOString(),
      target: row.target,
      status: !row.enabled ? "off" : problem ? "failing" : row.checked_at === null ? "new" : "ok",
      problem,
      checkedAt: row.checked_at === null ? null : new Date(row.checked_at).toISOString(),
      rules: togglesFrom(rules.filter(isOwn)),
      projects: projects
        .filter(isOwn)
        .map(({ project }) => project)
        .sort(),
    };
  });
}

/** @internal */
export async function findIntegration(
  context: Context,
  organisation: string,
  id: string,
): Promise<Integration> {
  const [integration] = await readIntegrations(context, organisation, String(id));
  if (!integration) throw notFound();
  return integration;
}

export async function findRow(database: Database, organisation: string, id: string): Promise<IntegrationRow> {
  return database
    .selectFrom("integrations")
    .selectAll()
    .where("organisation", "=", organisation)
    .where("id", "=", id)
    .executeTakeFirstOrThrow(notFound);
}
