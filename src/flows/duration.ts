const UNIT_MS: Readonly<Record<string, number>> = {
  w: 604_800_000,
  d: 86_400_000,
  h: 3_600_000,
  m: 60_000,
  s: 1000,
  ms: 1,
};
const PART = /(\d{1,12}(?:\.\d{1,9})?) ?(ms|[wdhms]) ?/g;

export const DAY_MS: number = UNIT_MS.d;
export const DURATION_FORM = "a duration with its unit, such as 500ms, 30s, 5m, 1h30m or 2d";

/** The milliseconds of `1h30m`, or nothing if it is no duration. */
export function parseDuration(text: unknown): number | undefined {
  if (typeof text !== "string" || text === "" || text.length > 64 || text.replace(PART, "") !== "")
    return undefined;
  const parts = Array.from(text.matchAll(PART), ([, amount, unit]) => Number(amount) * UNIT_MS[unit]);
  return Math.round(parts.reduce((sum, part) => sum + part));
}

export function formatDuration(ms: number): string {
  let left = ms;
  let text = "";
  for (const [unit, size] of Object.entries(UNIT_MS).slice(1)) {
    if (left >= size) text += `${Math.floor(left / size)}${unit}`;
    left %= size;
  }
  return text || "0s";
}
