import { appendFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { readTextFile } from "../../system/index.js";

export const HISTORY_SIZE = 1000;
/** What is typed may hold secrets. */
const PRIVATE = { mode: 0o600 };

function historyFile(): string {
  return process.env.RHAIWAY_HISTORY ?? join(homedir(), ".rhaiway_history");
}

/** The lines typed before, latest first. A history that cannot be read or written is no reason to stop. */
export function loadHistory(): string[] {
  try {
    const lines = readTextFile(historyFile()).split("\n").filter(Boolean);
    const kept = lines.slice(-HISTORY_SIZE);
    if (lines.length > 2 * HISTORY_SIZE) writeFileSync(historyFile(), `${kept.join("\n")}\n`, PRIVATE);
    return kept.reverse();
  } catch {
    return [];
  }
}

/** Appends, so that two open prompts keep each other's lines. */
export function remember(line: string): void {
  try {
    if (line.trim() !== "") appendFileSync(historyFile(), `${line}\n`, PRIVATE);
  } catch {}
}
