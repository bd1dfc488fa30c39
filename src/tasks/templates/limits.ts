import { Problem } from "./error.js";

const LIMITS = {
  template: [2 ** 22, "A template may have # characters"],
  nesting: [100, "Blocks and parentheses may nest # deep"],
  depth: [1000, "Template calls and their blocks may nest # deep"],
  steps: [10_000_000, "A template may take # steps"],
  text: [2 ** 26, "A text may have # characters"],
  list: [1_000_000, "A list may have # items"],
  value: [200, "A value may nest # deep"],
  pattern: [2 ** 14, "A regular expression may have # characters"],
} as const;

export function checkLimit(limit: keyof typeof LIMITS, amount: number, at?: number): void {
  const [most, words] = LIMITS[limit];
  if (amount > most) throw new Problem(`${words.replace("#", most.toLocaleString("en"))} at most`, at);
}

export function joinWithinLimit(parts: readonly string[], separator: string): string {
  checkLimit(
    "text",
    parts.reduce((sum, part) => sum + part.length + separator.length, -separator.length),
  );
  return parts.join(separator);
}
