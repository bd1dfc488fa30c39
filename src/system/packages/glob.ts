import { type Dirent, lstatSync, opendirSync, statSync } from "node:fs";
import type { CallContext } from "../../engine/index.js";
import { codeOf } from "../reasons.js";
import { Intake } from "./intake.js";
import { escapePattern, withPattern } from "./patterns.js";

const WILDCARD = /[*?[{]/;
const PIECE = /\*+|\?|\[[!^]?[^\]]+\]|\{[^{}]*\}|./gsu;
const LONGEST_GLOB = 4096;

/** One at a time, since a folder may hold more names than the script can. */
export function* entriesOf(location: string): Generator<Dirent> {
  const folder = opendirSync(location);
  try {
    for (let entry = folder.readSync(); entry; entry = folder.readSync()) yield entry;
  } finally {
    folder.closeSync();
  }
}

/** What cannot be looked at is not there, as in a shell. */
function unlessUnreadable<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch (error) {
    if (codeOf(error) === undefined) throw error;
    return undefined;
  }
}

export function isFolder(location: string): boolean {
  return unlessUnreadable(() => statSync(location).isDirectory()) === true;
}

/** `*.{js,ts}` becomes `.*\.(?:js|ts)`. */
function expressionOf(segment: string): string {
  return segment.replace(PIECE, (piece) => {
    if (piece[0] === "*") return ".*";
    if (piece === "?") return ".";
    const inner = piece.slice(1, -1);
    if (piece.length < 2 || !WILDCARD.test(piece[0])) return escapePattern(piece);
    if (piece[0] === "{") return `(?:${inner.split(",").map(expressionOf).join("|")})`;
    return `[${inner.replace(/^!/, "^").replace(/[\\[]/g, "\\$&")}]`;
  });
}

/** One search for the paths that fit a pattern. It neither enters nor names a place that `admit` refuses. */
export class Glob {
  /** The folders before the first wildcard, with their last slash. */
  readonly start: string;
  readonly #segments: readonly string[];
  readonly #intake: Intake;
  readonly #found = new Set<string>();

  constructor(
    private readonly context: CallContext,
    pattern: string,
    private readonly admit: (path: string) => string | undefined,
  ) {
    if (pattern.length > LONGEST_GLOB) throw new Error(`A glob may have ${LONGEST_GLOB} characters at most`);
    this.start = pattern.slice(0, pattern.split(WILDCARD, 1)[0].lastIndexOf("/") + 1);
    const segments = pattern.slice(this.start.length).split(/\/+/);
    this.#segments = segments.at(-1) === "**" ? [...segments, "*"] : segments;
    this.#intake = new Intake(context, `search '${pattern}'`);
  }

  matches(): string[] {
    // Each round keeps the folders that fit so far, once each, however many `**` lead to them.
    let folders = new Set([this.start]);
    for (const segment of this.#segments.slice(0, -1)) {
      const next = segment === "**" ? folders : new Set<string>();
      for (const folder of folders) {
        for (const name of this.#namesIn(folder, segment)) next.add(this.#intake.text(`${folder}${name}/`));
      }
      folders = next;
    }
    for (const folder of folders) {
      for (const name of this.#namesIn(folder, this.#segments.at(-1) as string)) {
        const path = folder + name;
        if (path && unlessUnreadable(() => this.admit(path) && lstatSync(path)))
          this.#found.add(this.#intake.text(path));
      }
    }
    return [...this.#found].sort();
  }

  #namesIn(folder: string, segment: string): string[] {
    this.context.checkpoint();
    const location = unlessUnreadable(() => this.admit(folder || "."));
    if (location === undefined) return [];
    if (!WILDCARD.test(segment)) return [segment];
    const expression = `(?s)${expressionOf(segment)}`;
    const fits = (entry: Dirent): boolean => {
      const { name } = entry;
      if (name[0] === "." && segment[0] !== ".") return false;
      // A link is no folder here, so `**` cannot go in a circle.
      if (segment === "**") return entry.isDirectory();
      return withPattern(this.context, expression, name, (pattern) => pattern.testExact(name));
    };
    const names: string[] = [];
    unlessUnreadable(() => {
      for (const entry of entriesOf(location)) {
        this.context.checkpoint();
        if (fits(entry)) names.push(this.#intake.text(entry.name));
      }
    });
    return names;
  }
}
