import { type Dirent, readdirSync, statSync } from "node:fs";
import { isAbsolute } from "node:path";
import picomatch from "picomatch";

const NEVER_ENTERED = new Set([".git", ".rhaiway", ".shuttle", ".cuddle"]);
const OPTIONS = { dot: true };

/** A pattern, taken apart where its wildcards begin. */
interface Glob {
  /** Folders, with their last slash. */
  readonly base: string;
  /** What must fit beneath them. */
  readonly tail: string;
  /** The tail is the name of a file. */
  readonly isLiteral: boolean;
}

function unlessMissing<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch (error) {
    if (/^(ENOENT|ENOTDIR)$/.test(String((error as NodeJS.ErrnoException).code))) return undefined;
    throw error;
  }
}

function entriesOf(folder: string): Dirent[] {
  return unlessMissing(() => readdirSync(folder, { withFileTypes: true })) ?? [];
}

export function located(root: string, path: string): string {
  return isAbsolute(path) ? path : `${root}/${path}`;
}

/** A name that exists means itself, although `(shop)` or `[id]` could be a glob. A folder stands for all that is in it. */
function globOf(root: string, pattern: string): Glob {
  const path = pattern.startsWith(`${root}/`) ? pattern.slice(root.length + 1) : pattern;
  const names = path.split("/").filter((name) => name !== "" && name !== ".");
  let base = path[0] === "/" ? "/" : "";
  for (const [i, name] of names.entries()) {
    const stats = unlessMissing(() => statSync(located(root, base + name)));
    if (!stats?.isDirectory())
      return {
        base,
        tail: names.slice(i).join("/"),
        isLiteral: stats !== undefined && i === names.length - 1,
      };
    base += `${name}/`;
  }
  return { base, tail: "**", isLiteral: false };
}

function matcherOf(globs: readonly Glob[]): (path: string) => boolean {
  const tests = globs.map(({ base, tail, isLiteral }) => {
    const fits = isLiteral ? (rest: string) => rest === tail : picomatch(tail, OPTIONS);
    return (path: string): boolean => path.startsWith(base) && fits(path.slice(base.length));
  });
  return (path) => tests.some((test) => test(path));
}

/** The files that each pattern finds, apart from those that a pattern with `!` takes out. Links to folders are not entered. */
export function filesMatching(root: string, patterns: readonly string[]): string[][] {
  const excluded = patterns.filter((each) => each[0] === "!").map((each) => globOf(root, each.slice(1)));
  const isExcluded = matcherOf(excluded);
  const isInSkippedFolder = matcherOf(excluded.filter(({ tail }) => /(^|\/)\*\*$/.test(tail)));

  const search = ({ base, tail, isLiteral }: Glob): string[] => {
    if (isLiteral) return isExcluded(base + tail) ? [] : [base + tail];
    // Within a tree that is walked whole, the name alone decides, and testing it is far cheaper.
    const name = /^\*\*(?:\/([^/]+))?$/.exec(tail);
    const expression = picomatch.makeRe(name ? (name[1] ?? "*") : tail, OPTIONS);
    const found: string[] = [];
    const walk = (prefix: string, levelsLeft: number): void => {
      for (const entry of entriesOf(located(root, prefix))) {
        const path = prefix + entry.name;
        if (!entry.isDirectory()) {
          if (expression.test(name ? entry.name : path.slice(base.length)) && !isExcluded(path))
            found.push(path);
        } else if (levelsLeft > 1 && !NEVER_ENTERED.has(entry.name) && !isInSkippedFolder(`${path}/x`))
          walk(`${path}/`, levelsLeft - 1);
      }
    };
    // Folders that are plainly named but missing, as outputs are at first, must not lead to a walk of all the others.
    if (!picomatch.scan(tail).base || tail.includes("\\"))
      walk(base, tail.includes("**") ? Infinity : tail.split("/").length);
    return found;
  };
  return patterns.filter((each) => each[0] !== "!").map((each) => search(globOf(root, each)));
}
