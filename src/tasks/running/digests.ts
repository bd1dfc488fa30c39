import { createHash } from "node:crypto";
import { closeSync, openSync, readSync, statSync } from "node:fs";
import { located } from "./file-set.js";

/** A file's path, what the system said of it, and the digest of its content. */
export type Sighting = readonly [path: string, stamp: string, digest: string];

/** A file may change again within one tick of a coarse clock, so the stamp of one this new proves nothing. */
const SETTLED_MS = 2000;
const buffer = Buffer.allocUnsafe(2 ** 18);

export function digestOfText(text: string): string {
  return createHash("sha256").update(text).digest("base64url");
}

function digestOfFile(path: string): string {
  const hash = createHash("sha256");
  const descriptor = openSync(path, "r");
  try {
    for (let length = readSync(descriptor, buffer); length > 0; length = readSync(descriptor, buffer))
      hash.update(buffer.subarray(0, length));
  } finally {
    closeSync(descriptor);
  }
  return hash.digest("base64url").slice(0, 22);
}

/** Digests files, reading only those that the system says may have changed. */
export class Digests {
  readonly #earlier: ReadonlyMap<string, Sighting>;
  readonly #seen = new Map<string, Sighting>();
  /** Whether keeping the sightings would spare a later run any reading. */
  hasLearned = false;

  constructor(
    private readonly root: string,
    earlier: readonly Sighting[],
  ) {
    this.#earlier = new Map(earlier.map((sighting) => [sighting[0], sighting]));
  }

  get sightings(): Sighting[] {
    return [...this.#seen.values()];
  }

  /** One digest of the names and the content. */
  of(paths: readonly string[]): string {
    const settledBefore = Date.now() - SETTLED_MS;
    const lines: string[] = [];
    for (const path of [...new Set(paths)].sort()) {
      const location = located(this.root, path);
      const stats = statSync(location, { throwIfNoEntry: false });
      if (!stats?.isFile()) continue;
      // No program can set the time of the last change, as `touch` and `cp -p` set that of the last write.
      const stamp = stats.ctimeMs < settledBefore ? `${stats.size} ${stats.ino} ${stats.ctimeMs}` : "";
      let sighting = this.#earlier.get(path);
      if (!stamp || sighting?.[1] !== stamp) {
        sighting = [path, stamp, digestOfFile(location)];
        this.hasLearned ||= stamp !== "";
      }
      this.#seen.set(path, sighting);
      lines.push(path, sighting[2]);
    }
    return digestOfText(lines.join("\0"));
  }
}
