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
