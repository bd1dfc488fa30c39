import type { JSX } from "hono/jsx/jsx-runtime";

const IN_UTC = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short", timeZone: "UTC" });

/** The page's script turns it into "3 minutes ago", with the reader's own time as its title. */
export function Time({ at }: { at: Date | string }): JSX.Element {
  const date = new Date(at);
  return <time datetime={date.toISOString()}>{IN_UTC.format(date)} UTC</time>;
}

/** In its two largest units. */
export function timeBetween(start: string, end: string): string {
  const ms = Math.max(0, Date.parse(end) - Date.parse(start));
  if (ms < 1000) return `${ms} ms`;
  if (ms < 60_000) return `${Math.floor(ms / 100) / 10} s`;
  const seconds = Math.floor(ms / 1000);
  const minutes = Math.floor(seconds / 60);
  const hours = Math.floor(minutes / 60);
  if (minutes < 60) return `${minutes} min ${seconds % 60} s`;
  return hours < 24 ? `${hours} h ${minutes % 60} min` : `${Math.floor(hours / 24)} d ${hours % 24} h`;
}
