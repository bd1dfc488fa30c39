import { type Dirent, readdirSync, statSync } from "node:fs";
import { isAbsolute } from "node:path";
import picomatch from "picomatch";

const NEVER_ENTERED = new Set([".git", ".rhaiway", ".shuttle", ".cuddle"]);
const OPTIONS = { dot: true };

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    if (/^(ENOENT|ENOTDIR)$/.test(String((error as NodeJS.ErrnoException).code))) return [];
    throw error;
  }
}

export function located(root: string, path: string): string {
  return isAbsolute(path) ? path : `${root}/${path}`;
}

function isFolder(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;
}

/** A plain folder stands for all that is in it. */
function globOf(root: string, pattern: string): string {
  const path = pattern.replace(/^(\.\/)+/, "").replace(/\/+$/, "");
  if (path === "" || path === ".") return "**";
  return isFolder(located(root, path)) ? `${path}/**` : path;
}

/** The files that each pattern finds, apart from those that a pattern with `!` takes out. Links to folders are not entered. */
export function filesMatching(root: string, patterns: readonly string[]): string[][] {
  const excluded = patterns.filter((each) => each[0] === "!").map((each) => globOf(root, each.slice(1)));
  const isExcluded = excluded.length > 0 ? picomatch(excluded, OPTIONS) : () => false;
  const wholeFolders = excluded.filter((glob) => glob.endsWith("/**"));
  const isSkipped = wholeFolders.length > 0 ? picomatch(wholeFolders, OPTIONS) : () => false;

  const search = (glob: string): string[] => {
    if (statSync(located(root, glob), { throwIfNoEntry: false })?.isFile())
      return isExcluded(glob) ? [] : [glob];
    const { base, glob: tail } = picomatch.scan(glob, { unescape: true });
    // Within a tree that is walked whole, the name alone decides, and testing it is far cheaper.
    const name = /^\*\*(?:\/([^/]+))?$/.exec(tail);
    const expression = picomatch.makeRe(name ? (name[1] ?? "*") : glob, OPTIONS);
    const found: string[] = [];
    const walk = (prefix: string, levelsLeft: number): void => {
      for (const entry of entriesOf(located(root, prefix))) {
        const path = prefix + entry.name;
        if (!entry.isDirectory()) {
          if (expression.test(name ? entry.name : path) && !isExcluded(path)) found.push(path);
        } else if (levelsLeft > 1 && !NEVER_ENTERED.has(entry.name) && !isSkipped(path))
          walk(`${path}/`, levelsLeft - 1);
      }
    };
    if (tail) walk(base && `${base}/`, tail.includes("**") ? Infinity : tail.split("/").length);
    return found;
  };
  return patterns.filter((each) => each[0] !== "!").map((each) => search(globOf(root, each)));
}
