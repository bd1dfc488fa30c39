import { createHash } from "node:crypto";
import { closeSync, openSync, readSync, statSync } from "node:fs";
import { located } from "./file-set.js";

/** A file's path, what the system said of it, and the digest of its content. */
export type Sighting = readonly [path: string, stamp: string, digest: string];

/** A file may change again within one tick of a coarse clock, so the stamp of one this new proves nothing. */
const SETTLED_MS = 2000;
const STAMP_LENGTH = 3;
const MAY_BE_MISSING = { throwIfNoEntry: false } as const;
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

/** Digests of content, by a digest of what the system said of the whole list of files. */
export type Summaries = Readonly<Record<string, string>>;

/**
 * Digests lists of files, reading only those that the system says may have changed. When it says that none has,
 * even the sightings of the single files are left unread.
 */
export class Digests {
  /** Of the lists that were asked for in this run. */
  readonly summaries: Record<string, string> = {};
  #sightings: Map<string, Sighting> | undefined = undefined;
  readonly #lists: (readonly string[])[] = [];
  /** Whether saving would spare a later run any work. */
  hasLearned = false;

  constructor(
    private readonly root: string,
    private readonly earlier: Summaries,
    private readonly recallSightings: () => readonly Sighting[],
  ) {}

  /** Nothing, if those that were recalled still hold. */
  get sightings(): Sighting[] | undefined {
    const all = this.#sightings;
    return (
      all &&
      [...new Set(this.#lists.flat())].flatMap((path) => (all.has(path) ? [all.get(path) as Sighting] : []))
    );
  }

  /** One digest of the names and the content. */
  of(paths: readonly string[]): string {
    if (paths.length === 0) return "no files";
    this.#lists.push(paths);
    const settledBefore = Date.now() - SETTLED_MS;
    const stamps = new Float64Array(STAMP_LENGTH * paths.length);
    // The system finds a short path sooner.
    const isHere = process.cwd() === this.root;
    let newest = 0;
    for (let i = 0; i < paths.length; i++) {
      const stats = statSync(isHere ? paths[i] : located(this.root, paths[i]), MAY_BE_MISSING);
      if (!stats?.isFile()) continue;
      // No program can set the time of the last change, as `touch` and `cp -p` set that of the last write.
      stamps[STAMP_LENGTH * i] = stats.ctimeMs;
      stamps[STAMP_LENGTH * i + 1] = stats.size;
      stamps[STAMP_LENGTH * i + 2] = stats.ino;
      newest = Math.max(newest, stats.ctimeMs);
    }
    const key = createHash("sha256").update(stamps).update(paths.join("\0")).digest("base64url");
    const digest = this.earlier[key] ?? this.#ofContent(paths, stamps, settledBefore);
    if (newest < settledBefore) {
      this.hasLearned ||= this.earlier[key] === undefined;
      this.summaries[key] = digest;
    }
    return digest;
  }

  #ofContent(paths: readonly string[], stamps: Float64Array, settledBefore: number): string {
    this.#sightings ??= new Map(this.recallSightings().map((sighting) => [sighting[0], sighting]));
    const lines = new Set<string>();
    for (const [i, path] of paths.entries()) {
      const [changedAt, size, inode] = stamps.subarray(STAMP_LENGTH * i, STAMP_LENGTH * (i + 1));
      if (changedAt === 0 && inode === 0) continue;
      const stamp = changedAt < settledBefore ? `${changedAt} ${size} ${inode}` : "";
      let sighting = this.#sightings.get(path);
      if (!stamp || sighting?.[1] !== stamp) {
        sighting = [path, stamp, digestOfFile(located(this.root, path))];
        this.#sightings.set(path, sighting);
        this.hasLearned ||= stamp !== "";
      }
      lines.add(`${path}\0${sighting[2]}`);
    }
    return digestOfText([...lines].sort().join("\0"));
  }
}
