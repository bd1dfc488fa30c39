import { createHash } from "node:crypto";
import { type EventType, LONGEST, type NewEvent, type ReleaseDetails } from "../event.js";
import { EVENT_LABELS } from "../labels.js";

export interface ForestNotification {
  readonly id: string;
  readonly notification_type: number;
  readonly title: string;
  readonly body: string;
  readonly organisation: string;
  readonly project: string;
  readonly release_context:
    | (Omit<ReleaseDetails, "title"> & { readonly context_title: string; readonly context_web: string })
    | null;
  readonly created_at: string;
}

export interface ForestPreference {
  readonly notification_type: number;
  readonly channel: number;
  readonly enabled: boolean;
}

/** By the numbers of Forest's `NotificationType`. */
export const FOREST_TYPES: ReadonlyMap<number, EventType> = new Map([
  [1, "release_annotated"],
  [2, "release_started"],
  [3, "release_succeeded"],
  [4, "release_failed"],
]);

/** NaN if Forest gave no RFC 3339 time. */
export function timeOf({ created_at }: ForestNotification): number {
  const isTime = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d{1,12})?(Z|[+-]\d\d:\d\d)$/.test(created_at);
  return isTime ? Date.parse(created_at) : Number.NaN;
}

/** Repeats are known by the id, so one that cannot be stored is replaced by one that is the same each time. */
export function idOf(notification: ForestNotification): string {
  const { id } = notification;
  if (id && id.length <= LONGEST.name) return id;
  return createHash("sha256")
    .update(id || JSON.stringify(notification))
    .digest("hex");
}

/** A type that this version does not know gives nothing. */
export function eventOf(notification: ForestNotification, organisation: string): NewEvent | undefined {
  const { notification_type, title, body, project, release_context: release, created_at } = notification;
  const event = FOREST_TYPES.get(notification_type);
  if (!event) return undefined;
  return {
    event,
    timestamp: Number.isNaN(timeOf(notification)) ? undefined : created_at,
    organisation,
    project,
    notification_id: idOf(notification),
    title: title || EVENT_LABELS[event],
    body,
    release: release && { ...release, title: release.context_title },
    url: release?.context_web,
  };
}
