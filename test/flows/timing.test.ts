import { expect, test } from "vitest";
import { parseDuration } from "../../src/flows/duration.js";
import { nextDue } from "../../src/flows/timing.js";

/** The due times after `from`, as a keeper meets them one after another. */
function dueTimes(cron: string, timezone: string, from: string, count: number): string {
  let at = Date.parse(from);
  const times = Array.from({ length: count }, () => {
    at = nextDue({ cron, timezone }, at, at) as number;
    return new Date(at).toISOString().slice(8, 16);
  });
  return times.join(" ");
}

test.each([
  [
    "the same hour by the wall clock in spring",
    "0 6 * * *",
    "2026-03-28T00:00Z",
    "28T05:00 29T04:00 30T04:00",
  ],
  [
    "the same hour by the wall clock in autumn",
    "0 6 * * *",
    "2026-10-24T00:00Z",
    "24T04:00 25T05:00 26T05:00",
  ],
  ["a time that is skipped, at the change", "30 2 * * *", "2026-03-28T00:00Z", "28T01:30 29T01:00 30T00:30"],
  ["a time that comes twice, once", "30 2 * * *", "2026-10-24T00:00Z", "24T00:30 25T00:30 26T01:30"],
  [
    "that time not again from within its hour",
    "30 2 * * *",
    "2026-10-25T01:10Z",
    "26T01:30 27T01:30 28T01:30",
  ],
  ["every hour through spring", "0 * * * *", "2026-03-28T23:30Z", "29T00:00 29T01:00 29T02:00"],
  ["every hour through autumn", "0 * * * *", "2026-10-24T23:30Z", "25T00:00 25T01:00 25T02:00"],
  ["two hours, one of which comes twice", "30 2,3 * * *", "2026-10-24T23:00Z", "25T00:30 25T02:30 26T01:30"],
  ["two hours, one of which is skipped", "30 2,3 * * *", "2026-03-28T23:00Z", "29T01:00 29T01:30 30T00:30"],
  ["several times that are skipped, once", "*/20 2 * * *", "2026-03-28T23:00Z", "29T01:00 30T00:00 30T00:20"],
  ["the word for every hour", "@hourly", "2026-10-24T23:30Z", "25T00:00 25T01:00 25T02:00"],
  ["a day that is a change away", "0 6 1 1 *", "2026-06-01T00:00Z", "01T05:00 01T05:00 01T05:00"],
])("Copenhagen: %s", (_, cron, from, expected) => {
  expect(dueTimes(cron, "Europe/Copenhagen", from, 3)).toBe(expected);
});

test.each(["America/New_York", "Australia/Lord_Howe", "America/Santiago"])(
  "%s has one run a day over both changes",
  (timezone) => {
    const dayOf = new Intl.DateTimeFormat("sv", { timeZone: timezone }).format;
    for (const cron of ["30 2 * * *", "30 1 * * *", "0 0 * * *", "30 23 * * *"]) {
      const days = new Set<string>();
      let at = Date.parse("2026-03-01T12:00Z");
      for (let count = 0; count < 260; count++) {
        at = nextDue({ cron, timezone }, at, at) as number;
        days.add(dayOf(at));
      }
      const span = (Date.parse([...days].at(-1) as string) - Date.parse([...days][0])) / 86_400_000;
      expect([cron, days.size, span]).toEqual([cron, 260, 259]);
    }
  },
);

test.each([
  ["Europe/Copenhagen", "2026-03-29T01:00Z"],
  ["Europe/Copenhagen", "2026-10-25T01:00Z"],
  ["America/New_York", "2026-03-08T07:00Z"],
  ["America/New_York", "2026-11-01T06:00Z"],
  ["Australia/Lord_Howe", "2026-04-04T15:00Z"],
  ["Australia/Lord_Howe", "2026-10-03T15:30Z"],
  ["America/Santiago", "2026-04-05T03:00Z"],
  ["America/Santiago", "2026-09-06T04:00Z"],
])("in %s around %s, every moment has the due time that watching the clock gives", (timezone, change) => {
  const TICK = 600_000;
  const { format } = new Intl.DateTimeFormat("sv", {
    timeZone: timezone,
    dateStyle: "short",
    timeStyle: "short",
  });
  const ticks = Array.from({ length: 200 }, (_, index) => Date.parse(change) + (index - 18) * TICK);
  const walls = ticks.map((tick) => Date.parse(`${format(tick).replace(" ", "T")}Z`));
  expect(walls[18] - walls[17]).not.toBe(TICK);
  for (const [minutes, hours] of [
    ["0,20,40", "*"],
    ["30", "*"],
    ["0,20,40", "2"],
    ["30", "0,1,2,3,23"],
    ["0", "0,1"],
  ]) {
    const has = (field: string, value: number) => field === "*" || field.split(",").includes(`${value}`);
    const matches = (wall: number) =>
      has(minutes, new Date(wall).getUTCMinutes()) && has(hours, new Date(wall).getUTCHours());
    let reached = walls[0];
    const due = ticks.filter((_, index) => {
      let isDue = false;
      for (; reached < walls[index]; reached += TICK) isDue ||= matches(reached + TICK);
      return hours === "*" ? matches(walls[index]) : isDue;
    });
    const cron = `${minutes} ${hours} * * *`;
    for (const now of ticks.slice(0, 36).flatMap((tick) => [tick, tick + TICK - 1]))
      expect([cron, now, nextDue({ cron, timezone }, 0, now)]).toEqual([
        cron,
        now,
        due.find((at) => at > now),
      ]);
  }
});

test("an interval does not drift, and passes over what was missed", () => {
  expect([1000, 1400, 31_000, 200_000].map((now) => nextDue({ every: "30s" }, 1000, now))).toEqual([
    31_000, 31_000, 61_000, 211_000,
  ]);
});

test("durations", () => {
  expect(["250ms", "1.5s", "1h30m", "1h 30m", "30 s", "2d", "1w"].map(parseDuration)).toEqual([
    250, 1500, 5_400_000, 5_400_000, 30_000, 172_800_000, 604_800_000,
  ]);
  for (const wrong of ["", "30", 30, "-1s", "1x", "s", "1,5s", "1e3s", "5 min", "1M"])
    expect(parseDuration(wrong)).toBeUndefined();
});
