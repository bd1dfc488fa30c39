import { EVENT_TYPES, type EventType } from "./event.js";
import { invalid } from "./notify-error.js";
import type { Database, Flag } from "./tables.js";

/** Whether each type of event is wanted. */
export type Toggles = Record<EventType, boolean>;

export interface ToggleRow {
  readonly event_type: EventType;
  readonly enabled: Flag;
}

/** A type without a row is on. */
export function togglesFrom(rows: readonly ToggleRow[]): Toggles {
  const isOn = (type: EventType): boolean =>
    !rows.some((row) => row.event_type === type && row.enabled === 0);
  return Object.fromEntries(EVENT_TYPES.map((type) => [type, isOn(type)])) as Toggles;
}

export function checkTypes(types: readonly string[], field: string): void {
  const unknown = types.find((type) => !EVENT_TYPES.includes(type as EventType));
  if (unknown !== undefined)
    throw invalid(
      field,
      `There is no event type '${unknown.slice(0, 64)}'. The types are ${EVENT_TYPES.join(", ")}`,
    );
}

export function rowsOf(changes: Partial<Toggles>, field: string): ToggleRow[] {
  checkTypes(Object.keys(changes), field);
  return EVENT_TYPES.flatMap((type) => {
    const isOn = changes[type];
    if (isOn === undefined) return [];
    if (typeof isOn !== "boolean") throw invalid(field, `The toggle of '${type}' must be true or false`);
    return [{ event_type: type, enabled: isOn ? 1 : 0 }];
  });
}

export async function togglesOf(database: Database, userId: string): Promise<Toggles> {
  return togglesFrom(
    await database
      .selectFrom("rhaiway_notification_preferences")
      .selectAll()
      .where("user_id", "=", userId)
      .execute(),
  );
}
