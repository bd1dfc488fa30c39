import { Cron } from "croner";
import { parseDuration } from "./duration.js";
import type { Timing } from "./flow.js";
import { WallClock } from "./wall-clock.js";

/** Its field for the hour is the fourth from the end. */
const EVERY_HOUR = /^@hourly$|\s(\*|\?|0-23)(\/1)?(\s+\S+){3}$/i;

/**
 * A line for certain hours is due once for each wall time: at the change for one that is skipped, and at the first
 * of two. A line for every hour keeps its pace. The library only matches wall times, since at a change of the clocks
 * it drops some and doubles others.
 */
function nextOfCron(line: string, timezone: string, after: number): number | null {
  const cron = new Cron(line, { utcOffset: 0 });
  const clock = new WallClock(timezone);
  const keepsPace = EVERY_HOUR.test(line.trim());
  const matchAfter = (wall: number): number => cron.nextRun(new Date(wall))?.getTime() ?? Infinity;
  const near = clock.changeNear(after);
  let wall = matchAfter(after + clock.offsetAt(after));
  if (near && near.after < near.before) {
    const repeatedUntil = near.at + near.before - near.after;
    if (after < near.at && wall < near.at + near.before) return wall - near.before;
    const again = matchAfter(Math.max(after, near.at - 1) + near.after) - near.after;
    if (keepsPace && again < repeatedUntil) return again;
    wall = matchAfter(Math.max(after, repeatedUntil - 1) + near.after);
  }
  while (wall < Infinity) {
    const change = clock.changeNear(wall);
    if (!change) return wall - clock.offsetAt(wall);
    if (wall - change.before < change.at) return wall - change.before;
    if (wall - change.after >= change.at) return wall - change.after;
    if (!keepsPace) return change.at;
    wall = matchAfter(change.at + change.after - 1);
  }
  return null;
}

/** The first due time after `now`, or null if there is none. Intervals count from `since`, so that they never drift. */
export function nextDue(timing: Timing, since: number, now: number): number | null {
  const after = Math.max(since, now);
  if ("cron" in timing) return nextOfCron(timing.cron, timing.timezone, after);
  const interval = parseDuration(timing.every) as number;
  return since + interval * (Math.floor((after - since) / interval) + 1);
}

export function isTimeZone(name: string): boolean {
  try {
    new WallClock(name);
    return true;
  } catch {
    return false;
  }
}

/** What is wrong with a cron line, if anything. */
export function faultInCron(cron: string): string | undefined {
  const fields = cron.trim().split(/\s+/).length;
  // The library would also take a date, or a seventh field for the year.
  if (cron.includes(":") || (!/^@\w+$/.test(cron.trim()) && fields !== 5 && fields !== 6))
    return "it needs five fields: minute, hour, day of the month, month and day of the week";
  try {
    return nextDue({ cron, timezone: "UTC" }, 0, Date.now()) === null ? "it is never due" : undefined;
  } catch (error) {
    return (error as Error).message.replace(/^Cron\w*: ./, (start) => start.slice(-1).toLowerCase());
  }
}
