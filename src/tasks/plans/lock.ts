import { existsSync } from "node:fs";
import { join } from "node:path";
import { readTextFile } from "../../system/index.js";
import { ProjectError } from "../errors.js";
import { shownPath } from "../showing.js";
import { writeWhole } from "../state.js";
import { PRECISIONS, type Version } from "./copy.js";

export const LOCK_FILE = "rhaiway.lock";

/** Versions by the address as it was typed. */
export type Pins = ReadonlyMap<string, Version>;

function isVersion(pin: Partial<Version> | null): boolean {
  const isRevision = /^(?:[\da-f]{40}|[\da-f]{64})$/.test(String(pin?.revision));
  return isRevision && typeof pin?.label === "string" && PRECISIONS.some((each) => each === pin.precision);
}

export function readLock(root: string): Pins | undefined {
  const file = join(root, LOCK_FILE);
  if (!existsSync(file)) return undefined;
  const text = readTextFile(file, { name: shownPath(file) });
  try {
    const { version, pins } = JSON.parse(text);
    const entries = Object.entries<Version>(pins);
    if (version === 1 && entries.every(([, pin]) => isVersion(pin))) return new Map(entries);
  } catch {
    // Whatever is wrong with it, the remedy is the same.
  }
  throw new ProjectError(`'${shownPath(file)}' is not a valid lock file`, {
    hint: "`rhaiway task update --lock` writes it anew",
  });
}

/** A lock file must not seem to hold what it has never heard of, such as a plugin that was added since. */
export function warnOfUnpinned(pins: Pins, versions: Pins, notify: (text: string) => void): void {
  for (const address of versions.keys())
    if (!pins.has(address))
      notify(
        `warning: ${LOCK_FILE} does not pin '${address}'; \`rhaiway task update --lock\` writes it anew`,
      );
}

export function writeLock(root: string, versions: Pins): void {
  const pins = [...versions]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([address, { revision, label, precision }]) => [address, { revision, label, precision }]);
  writeWhole(
    join(root, LOCK_FILE),
    `${JSON.stringify({ version: 1, pins: Object.fromEntries(pins) }, null, 2)}\n`,
  );
}
