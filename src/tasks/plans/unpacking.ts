import { readdirSync } from "node:fs";
import { join, posix } from "node:path";
import { extract, type ReadEntry } from "tar";
import { isWithin, realLocation } from "../../system/index.js";
import { ProjectError } from "../errors.js";

const MOST_BYTES = 4 * 2 ** 30;
const MOST_ENTRIES = 200_000;

function leavesFolder(path: string): boolean {
  return /^(?:\/|\.\.(?:\/|$)|[a-z]:)/i.test(posix.normalize(path.replaceAll("\\", "/")));
}

const leadsOut = (link: string): string => `the link '${link}' leads out of its folder`;

/** What can be told before anything is written. */
function objectionTo({ path, type, linkpath }: ReadEntry): string | undefined {
  if (leavesFolder(path)) return `'${path}' lies outside its folder`;
  if (!linkpath) return undefined;
  const target = type === "SymbolicLink" ? posix.join(posix.dirname(path), linkpath) : linkpath;
  return posix.isAbsolute(linkpath) || leavesFolder(target) ? leadsOut(path) : undefined;
}

/** Releases usually wrap everything in one folder. */
function contentOf(folder: string): string {
  const entries = readdirSync(folder, { withFileTypes: true });
  return entries.length === 1 && entries[0].isDirectory() ? join(folder, entries[0].name) : folder;
}

/** Unpacks a `.tar.gz` and gives the folder of its content, or throws if any of it would reach outside that. */
export function unpack(file: string, folder: string, shown: string): string {
  let objection: string | undefined;
  let [bytes, entries] = [0, 0];
  const links: string[] = [];
  const admits = (entry: ReadEntry): boolean => {
    bytes += entry.size;
    if (bytes > MOST_BYTES || ++entries > MOST_ENTRIES)
      objection ??= `it holds more than 4 GiB or ${MOST_ENTRIES} files`;
    objection ??= objectionTo(entry);
    if (entry.linkpath) links.push(entry.path);
    return objection === undefined;
  };
  try {
    const filter = (_: string, entry: unknown): boolean => admits(entry as ReadEntry);
    // Synchronous, so that no write is still under way when a failure removes the folder.
    extract({ file, cwd: folder, sync: true, strict: true, preserveOwner: false, filter });
    // Where a link leads may depend on another one, which may come later in the archive.
    const content = realLocation(contentOf(folder));
    const stray = links.find((link) => !isWithin(content, realLocation(join(folder, link))));
    objection ??= stray && leadsOut(stray);
    if (!objection) return content;
  } catch (error) {
    objection ??= (error as Error).message;
  }
  throw new ProjectError(`Cannot unpack '${shown}': ${objection}`);
}
