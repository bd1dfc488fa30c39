import { Problem } from "../error.js";

/** A name such as `Europe/Oslo`, `Local`, or a fixed number of seconds east of UTC. */
export type Zone = string | number;

function nameAt(ms: number, zone: string, locale: string, timeZoneName: "short" | "longOffset"): string {
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat(locale, { timeZone: zone === "Local" ? undefined : zone, timeZoneName });
  } catch {
    throw new Problem(`There is no time zone '${zone}'`);
  }
  return format.formatToParts(ms).find(({ type }) => type === "timeZoneName")?.value ?? "";
}

/** Reads the end of `GMT+05:30`, `-0700` or `+02`. Anything else is UTC. */
export function offsetIn(text: string): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /([+-])(\d\d):?(\d\d)?:?(\d\d)?$/.exec(text) ?? [];
  return (sign === "-" ? -1 : 1) * (3600 * +hours + 60 * +minutes + +seconds);
}

/** In seconds east of UTC. */
export function offsetAt(ms: number, zone: Zone): number {
  if (typeof zone === "number") return zone;
  return zone === "UTC" ? 0 : offsetIn(nameAt(ms, zone, "en-US", "longOffset"));
}

/** Such as `CET`. JavaScript knows those of America and Europe. */
export function abbreviationAt(ms: number, zone: Zone): string | undefined {
  if (typeof zone === "number") return undefined;
  return ["en-US", "en-GB"]
    .map((locale) => nameAt(ms, zone, locale, "short"))
    .find((name) => /^[A-Z]+$/.test(name));
}
