import { Cron } from "croner";
import { parseDuration } from "./duration.js";
import type { Timing } from "./flow.js";

/** The first due time after `now`, or null if there is none. Intervals count from `since`, so that they never drift. */
export function nextDue(timing: Timing, since: number, now: number): number | null {
  const after = Math.max(since, now);
  if ("cron" in timing)
    return new Cron(timing.cron, { timezone: timing.timezone }).nextRun(new Date(after))?.getTime() ?? null;
  const interval = parseDuration(timing.every) as number;
  return since + interval * (Math.floor((after - since) / interval) + 1);
}

export function isTimeZone(name: string): boolean {
  try {
    new Intl.DateTimeFormat("en", { timeZone: name });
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
