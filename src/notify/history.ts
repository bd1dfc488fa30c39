import { sql } from "kysely";
import type { Context } from "./context.js";
import { EVENT_TYPES, type EventType, LONGEST, linked, type NotificationEvent } from "./event.js";
import { invalid } from "./notify-error.js";
import { type PageOptions, placeOf, sizeOf, tokenOf } from "./paging.js";
import type { Database } from "./tables.js";
import { checkTypes, togglesOf } from "./toggles.js";

export interface HistoryQuery extends PageOptions {
  readonly organisations: readonly string[];
  readonly project?: string | undefined;
  readonly types?: readonly EventType[] | undefined;
  /** @internal Leaves out the types that this user has switched off. */
  readonly userId?: string | undefined;
}

export interface HistoryPage {
  /** The newest first. */
  readonly notifications: NotificationEvent[];
  /** Null on the last page. */
  readonly nextPageToken: string | null;
}

interface Place {
  readonly received_at: number;
  readonly seq: number;
}

/** SQLite takes 500 parts in one query. */
const PARTS_AT_ONCE = 128;
const MOST_PROJECTS = 500;

/**
 * Reads the top of one index range for each organisation and type, and merges them. A plain `in (…)` would
 * sort or skip any number of rows, where a filter matches few.
 */
async function newestPlaces(
  database: Database,
  query: HistoryQuery,
  types: EventType[],
  most: number,
): Promise<Place[]> {
  const [time, seq] = placeOf(query, 2);
  const inProject = query.project ? sql`and project = ${query.project}` : sql``;
  const parts = [...new Set(query.organisations)].flatMap((organisation) =>
    types.map(
      (type) => sql`select * from (
        select received_at, seq from rhaiway_events
        where organisation = ${organisation} ${inProject} and type = ${type} and (received_at, seq) < (${time}, ${seq})
        order by received_at desc, seq desc limit ${sql.lit(most)}) as part`,
    ),
  );
  const places: Place[] = [];
  while (parts.length > 0) {
    const all = sql.join(parts.splice(0, PARTS_AT_ONCE), sql` union all `);
    const newest = sql<Place>`${all} order by received_at desc, seq desc limit ${sql.lit(most)}`;
    places.push(...(await newest.execute(database)).rows);
  }
  return places.sort((a, b) => b.received_at - a.received_at || b.seq - a.seq).slice(0, most);
}

/** @internal */
export async function readHistory({ database, baseUrl }: Context, query: HistoryQuery): Promise<HistoryPage> {
  const size = sizeOf(query);
  if (!Array.isArray(query.organisations))
    throw invalid("organisations", "The organisations must be a list of names");
  checkTypes(query.types ?? [], "types");
  if ((query.project?.length ?? 0) > LONGEST.name)
    throw invalid("project", `A project's name has at most ${LONGEST.name} characters`);
  const toggles = query.userId === undefined ? undefined : await togglesOf(database, query.userId);
  const types = EVENT_TYPES.filter(
    (type) => (query.types?.includes(type) ?? true) && (toggles?.[type] ?? true),
  );
  const places = await newestPlaces(database, query, types, size + 1);
  if (places.length === 0) return { notifications: [], nextPageToken: null };
  const shown = places.slice(0, size).map(({ seq }) => seq);
  const rows = await database
    .selectFrom("rhaiway_events")
    .select(["seq", "content"])
    .where("seq", "in", shown)
    .execute();
  rows.sort((a, b) => shown.indexOf(a.seq) - shown.indexOf(b.seq));
  const base = baseUrl();
  return {
    notifications: rows.map(({ content }) => linked<NotificationEvent>(JSON.parse(content), base)),
    nextPageToken: places.length > size ? tokenOf(places[size - 1].received_at, places[size - 1].seq) : null,
  };
}

/** Leaps through the index from one name to the next, where `distinct` would read every event. */
export async function readProjects(database: Database, organisations: readonly string[]): Promise<string[]> {
  const names = new Set<string>();
  for (const organisation of organisations) {
    const after = (name: unknown) =>
      sql`(select project from rhaiway_events where organisation = ${organisation} and project > ${name} order by project limit 1)`;
    const { rows } = await sql<{ name: string }>`
      with recursive found (name, place) as (
        select ${after("")}, 1
        union all select ${after(sql`name`)}, place + 1 from found where name is not null and place < ${sql.lit(MOST_PROJECTS)})
      select name from found where name is not null`.execute(database);
    for (const { name } of rows) names.add(name);
  }
  return [...names].sort().slice(0, MOST_PROJECTS);
}
