import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { CHURNING, DEEPENING, HOARDING, MEMORY_BYTES, SPINNING } from "./runaways.js";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

/** Three times the limit, and what Node needs for itself. A script that gets past it kills the child. */
const HEAP_MIB = (3 * MEMORY_BYTES) / 2 ** 20 + 12;

/** A child that dies loses only the script that it was running: the rest go to a new one. */
function runAll(scripts, timeMs) {
  const names = Object.keys(scripts);
  if (names.length === 0) return [];
  const args = [
    `--max-old-space-size=${HEAP_MIB}`,
    path("runaway-child.js"),
    path("../../../dist/engine.js"),
  ];
  const input = JSON.stringify({ limits: { timeMs, memoryBytes: MEMORY_BYTES }, scripts });
  const { stdout } = spawnSync(process.execPath, args, { input, encoding: "utf8", timeout: 240_000 });
  const reports = stdout
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
  return [
    ...reports,
    ...runAll(Object.fromEntries(Object.entries(scripts).slice(reports.length + 1)), timeMs),
  ];
}

describe.each([
  ["spins", SPINNING, 250, "Terminated"],
  ["hoards", HOARDING, 60_000, "DataTooLarge"],
  ["goes too deep", DEEPENING, 60_000, "StackOverflow"],
  ["only churns", CHURNING, 60_000, "none"],
])("a script that %s, under a heap cap", (_, scripts, timeMs, kind) => {
  let reports = [];
  beforeAll(() => {
    reports = runAll(scripts, timeMs);
  });

  test.each(Object.keys(scripts))(`%s: ends with the error ${kind}, and the engine works on`, (name) => {
    expect(reports.find((report) => report.name === name)).toMatchObject({ kind, after: 42 });
  });
});
