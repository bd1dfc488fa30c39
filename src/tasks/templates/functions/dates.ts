import { Problem } from "../error.js";
import { clockOf, formatMoment, type Moment, parseMoment } from "../time/layout.js";
import { describe, plain, Struct, type Value } from "../values.js";
import { toInteger } from "./numbers.js";
import { fixed, type Library } from "./signature.js";

const HTML_DATE = "2006-01-02";
const UNIT_MS: Readonly<Record<string, number>> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 };
const AMOUNT = /(\d+(?:\.\d*)?|\.\d+)(ms|s|m|h)/gy;

function checked(moment: Moment): Moment {
  const year = new Date(moment.ms).getUTCFullYear();
  if (year >= 0 && year <= 9999) return moment;
  throw new Problem("A date must lie within the years 0 to 9999");
}

/** Go's `time.Time`, with its commonest methods as fields. */
class Time extends Struct {
  constructor(readonly moment: Moment) {
    const clock = clockOf(checked(moment));
    const fields = {
      Year: clock.getUTCFullYear(),
      Day: clock.getUTCDate(),
      Unix: Math.floor(moment.ms / 1000),
    };
    super(
      new Map(Object.entries(fields).map(([name, number]) => [name, BigInt(number)])),
      formatMoment(moment, "2006-01-02 15:04:05.999 -0700 MST"),
      formatMoment(moment, "2006-01-02T15:04:05.999Z07:00"),
    );
  }
}

/** Sprig would take anything else for the present. */
function momentOf(given: Value): Moment {
  const value = plain(given);
  if (value instanceof Time) return value.moment;
  if (typeof value === "bigint") return checked({ ms: 1000 * Number(value), zone: "Local" });
  throw new Problem(
    `It takes a date or Unix seconds, not ${describe(value)}; toDate reads a date from a string`,
  );
}

function inZone(layout: string, date: Value, zone = "Local"): string {
  return formatMoment({ ms: momentOf(date).ms, zone: zone || "UTC" }, layout);
}

function shifted(duration: string, date: Value): Time {
  const amounts = duration.replace(/^[+-]/, "");
  if (amounts === "" || amounts.replace(AMOUNT, "") !== "")
    throw new Problem(`'${duration}' is not a duration such as 90s or -1h30m`);
  const change = [...amounts.matchAll(AMOUNT)].reduce(
    (sum, [, count, unit]) => sum + +count * UNIT_MS[unit],
    0,
  );
  const { ms, zone } = momentOf(date);
  return new Time({ ms: ms + Math.round(duration[0] === "-" ? -change : change), zone });
}

function durationText(seconds: bigint): string {
  if (seconds < 0n) return `-${durationText(-seconds)}`;
  return `${seconds / 3600n}h${(seconds / 60n) % 60n}m${seconds % 60n}s`.replace(/^0h(0m)?/, "");
}

const unixOf = (date: Value): bigint => BigInt(Math.floor(momentOf(date).ms / 1000));

export const DATES: Library = {
  now: fixed([], () => new Time({ ms: Date.now(), zone: "Local" })),
  date: fixed(["string", "any"], inZone),
  dateInZone: fixed(["string", "any", "string"], inZone),
  htmlDate: fixed(["any"], (date) => inZone(HTML_DATE, date)),
  htmlDateInZone: fixed(["any", "string"], (date, zone) => inZone(HTML_DATE, date, zone)),
  unixEpoch: fixed(["any"], (date) => String(unixOf(date))),
  toDate: fixed(["string", "string"], (layout, text) => new Time(parseMoment(layout, text))),
  dateModify: fixed(["string", "any"], shifted),
  duration: fixed(["any"], (seconds) => durationText(toInteger(seconds))),
  ago: fixed(["any"], (date) => durationText(BigInt(Math.round((Date.now() - momentOf(date).ms) / 1000)))),
};
