import { posix } from "node:path";
import { extract, type ReadEntry } from "tar";
import { ProjectError } from "../errors.js";

const MOST_BYTES = 4 * 2 ** 30;
const MOST_ENTRIES = 200_000;

function leavesFolder(path: string): boolean {
  return /^(?:\/|\.\.(?:\/|$)|[a-z]:)/i.test(posix.normalize(path.replaceAll("\\", "/")));
}

function objectionTo({ path, type, linkpath }: ReadEntry): string | undefined {
  if (leavesFolder(path)) return `'${path}' lies outside its folder`;
  if (!linkpath) return undefined;
  const target = type === "SymbolicLink" ? posix.join(posix.dirname(path), linkpath) : linkpath;
  return posix.isAbsolute(linkpath) || leavesFolder(target)
    ? `the link '${path}' leads out of its folder`
    : undefined;
}

/** Unpacks a `.tar.gz`, or throws if any of it would reach outside the folder. */
export function unpack(file: string, folder: string, shown: string): void {
  let objection: string | undefined;
  let [bytes, entries] = [0, 0];
  const filter = (_: string, entry: unknown): boolean => {
    bytes += (entry as ReadEntry).size;
    if (bytes > MOST_BYTES || ++entries > MOST_ENTRIES)
      objection ??= `it holds more than 4 GiB or ${MOST_ENTRIES} files`;
    objection ??= objectionTo(entry as ReadEntry);
    return objection === undefined;
  };
  try {
    // Synchronous, so that no write is still under way when a failure removes the folder.
    extract({ file, cwd: folder, sync: true, strict: true, preserveOwner: false, filter });
  } catch (error) {
    objection ??= (error as Error).message;
  }
  if (objection) throw new ProjectError(`Cannot unpack '${shown}': ${objection}`);
}
