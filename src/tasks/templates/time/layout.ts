/* A layout of Go shows how it would write Monday, 2 January 2006, 15:04:05 at an offset of -07:00. */
import { Problem } from "../error.js";
import { abbreviationAt, offsetAt, offsetIn, type Zone } from "./zones.js";

export interface Moment {
  readonly ms: number;
  readonly zone: Zone;
}

const ELEMENT =
  /(January|Jan(?![a-z])|Monday|Mon(?![a-z])|MST|2006|002|0[1-6]|_2(?!006)|15|[1-5]|PM|pm|[-Z]07(?::?00){0,2}|[.,](?:0+|9+)(?!\d))/;
const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);
const DAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
const DAY_MS = 86_400_000;

const digits = (number: number, count = 2): string => String(number).padStart(count, "0");

/** A date whose UTC fields are what a clock in the zone shows. */
export function clockOf({ ms, zone }: Moment): Date {
  return new Date(ms + 1000 * offsetAt(ms, zone));
}

function offsetText(offset: number, element: string): string {
  if (offset === 0 && element[0] === "Z") return "Z";
  const parts = new Date(1000 * Math.abs(offset)).toISOString().slice(11, 19).split(":");
  const shown = parts.slice(0, element.match(/0\d/g)?.length);
  return (offset < 0 ? "-" : "+") + shown.join(element.includes(":") ? ":" : "");
}

function fractionText(ms: number, element: string): string {
  const text =
    element[0] +
    digits(ms, 3)
      .padEnd(9, "0")
      .slice(0, element.length - 1);
  return element[1] === "9" ? text.replace(/[.,]?0*$/, "") : text;
}

export function formatMoment(moment: Moment, layout: string): string {
  const clock = clockOf(moment);
  const offset = (clock.getTime() - moment.ms) / 1000;
  const [year, month, day, hour] = [
    clock.getUTCFullYear(),
    clock.getUTCMonth(),
    clock.getUTCDate(),
    clock.getUTCHours(),
  ];
  const numbered = [
    month + 1,
    day,
    hour % 12 || 12,
    clock.getUTCMinutes(),
    clock.getUTCSeconds(),
    year % 100,
  ];
  const named: Readonly<Record<string, string>> = {
    January: MONTHS[month],
    Jan: MONTHS[month].slice(0, 3),
    Monday: DAYS[clock.getUTCDay()],
    Mon: DAYS[clock.getUTCDay()].slice(0, 3),
    "2006": digits(year, 4),
    "002": digits(1 + (clock.getTime() - new Date(clock).setUTCMonth(0, 1)) / DAY_MS, 3),
    _2: String(day).padStart(2),
    "15": digits(hour),
    PM: hour < 12 ? "AM" : "PM",
    pm: hour < 12 ? "am" : "pm",
  };
  return layout.replace(new RegExp(ELEMENT, "g"), (element) => {
    if (element === "MST") return abbreviationAt(moment.ms, moment.zone) ?? offsetText(offset, "-0700");
    if (/^[-Z]/.test(element)) return offsetText(offset, element);
    if (/^[.,]/.test(element)) return fractionText(clock.getUTCMilliseconds(), element);
    return named[element] ?? digits(numbered[Number(element) - 1], element.length);
  });
}

/** What the text of an element looks like, and which part of a time it gives. */
function readerOf(element: string): readonly [shape: RegExp, part: string] {
  if (/^[-Z]/.test(element)) return [/^(?:Z|[+-]\d\d(?::?\d\d){0,2})/, "offset"];
  if (/^[.,]/.test(element)) return [/^(?:[.,]\d+)?/, "fraction"];
  if (/^[A-Za-z]/.test(element))
    return element.length > 3
      ? [/^[a-z]+/i, element.slice(0, 3)]
      : [/^[a-z]{2,3}/i, element.replace("pm", "PM")];
  if (element === "2006") return [/^\d{4}/, element];
  if (element === "002") throw new Problem("The day of the year, 002, cannot be read");
  if (element === "15") return [/^\d\d?/, "3"];
  return [element[0] === "0" ? /^\d\d/ : /^ ?\d\d?/, element.slice(-1)];
}

function partsOf(layout: string, text: string): Partial<Record<string, string>> | undefined {
  const parts: Record<string, string> = {};
  let rest = text;
  for (const [index, piece] of layout.split(ELEMENT).entries()) {
    const [shape, part] = index % 2 === 1 ? readerOf(piece) : [];
    const found = shape ? shape.exec(rest)?.[0] : piece;
    if (found === undefined || !rest.startsWith(found)) return undefined;
    rest = rest.slice(found.length);
    if (part) parts[part] = found;
    // Seconds may have a fraction that the layout does not show.
    if (part === "5" && !/5[.,]/.test(layout)) {
      parts.fraction = /^[.,]\d+/.exec(rest)?.[0] ?? "";
      rest = rest.slice(parts.fraction.length);
    }
  }
  return rest === "" ? parts : undefined;
}

/** A text that names no offset is in the local zone. */
export function parseMoment(layout: string, text: string): Moment {
  const parts = partsOf(layout, text);
  const { 1: month = 1, 2: day = 1, 3: hour = 0, 4: minute = 0, 5: second = 0, 6: shortYear } = parts ?? {};
  const { 2006: year, Jan, PM, MST, offset, fraction = "" } = parts ?? {};
  const isMonth = (name: string): boolean =>
    [name, name.slice(0, 3)].some((each) => each.toLowerCase() === Jan?.toLowerCase());
  const date = [
    year ?? (shortYear === undefined ? "0000" : `${+shortYear < 69 ? 20 : 19}${shortYear}`),
    digits(Jan ? MONTHS.findIndex(isMonth) + 1 : +month),
    digits(+day),
  ];
  const time = [PM ? (+hour % 12) + (/^p/i.test(PM) ? 12 : 0) : +hour, +minute, +second].map((each) =>
    digits(each),
  );
  const iso = `${date.join("-")}T${time.join(":")}.${fraction.slice(1, 4).padEnd(3, "0")}Z`;
  // `Date` would take February 30 for a day in March.
  if (!parts || new Date(iso).toJSON() !== iso)
    throw new Problem(`'${text}' is not a date of the form '${layout}'`);
  let zone: Zone = offset === "Z" || MST === "UTC" || MST === "GMT" ? "UTC" : "Local";
  if (offset && offset !== "Z") zone = offsetIn(offset);
  const clock = Date.parse(iso);
  return { ms: clock - 1000 * offsetAt(clock - 1000 * offsetAt(clock, zone), zone), zone };
}
