import { type ForestNotification, idOf, timeOf } from "./messages.js";

/**
 * How far a catch-up came: it has dealt with everything before `from`, and with `ids` from then on. It stands a
 * little before the newest event, since Forest can commit events out of the order of their times. The ids keep
 * an event that was pruned here from being taken for a new one.
 */
export interface Bookmark {
  readonly from: number;
  readonly ids: readonly string[];
}

const OVERLAP_MS = 60_000;
const MOST_OVERLAPPING = 200;

export function reaches(list: readonly ForestNotification[], { from }: Bookmark): boolean {
  return list.some((notification) => timeOf(notification) < from);
}

export function newSince(list: readonly ForestNotification[], { from, ids }: Bookmark): ForestNotification[] {
  const known = new Set(ids);
  return list.filter((notification) => !(timeOf(notification) < from || known.has(idOf(notification))));
}

export function bookmarkAfter(list: readonly ForestNotification[], last: Bookmark | undefined): Bookmark {
  const now = Date.now();
  // A time in the future must not hide the events that are yet to come.
  const times = list.map(timeOf).filter((time) => time <= now);
  times.sort((a, b) => b - a);
  const from = Math.max(last?.from ?? 0, (times[0] ?? 0) - OVERLAP_MS, times[MOST_OVERLAPPING] ?? 0);
  return { from, ids: list.filter((notification) => !(timeOf(notification) < from)).map(idOf) };
}
