import { readlinkSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, sep } from "node:path";

/** Linux's own limits. */
const MOST_LINKS = 40;
const LONGEST_PATH = 4096;

function refusal(code: string): Error {
  return Object.assign(new Error(code), { code });
}

function targetOf(link: string): string | undefined {
  try {
    return readlinkSync(link);
  } catch {
    return undefined;
  }
}

/** `path.resolve` would cancel `link/..`, which the system takes to be the parent of the link's target. */
export function beneath(folder: string, path: string): string {
  return isAbsolute(path) ? path : `${folder}${sep}${path}`;
}

/**
 * Where a path leads once every symbolic link is followed. It need not exist: a link to nothing leads to the
 * place where writing through it would make a file.
 */
export function realLocation(path: string): string {
  if (path.length > LONGEST_PATH) throw refusal("ENAMETOOLONG");
  let links = 0;
  const follow = (absolute: string): string => {
    try {
      return realpathSync.native(absolute);
    } catch {
      if (dirname(absolute) === absolute) return absolute;
    }
    const folder = follow(dirname(absolute));
    const place = join(folder, basename(absolute));
    const target = targetOf(place);
    if (target === undefined) return place;
    if (++links > MOST_LINKS) throw refusal("ELOOP");
    return follow(beneath(folder, target));
  };
  return follow(beneath(process.cwd(), path));
}

export function isWithin(folder: string, location: string): boolean {
  return location === folder || location.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

/** The folders that a script may reach. */
export class Confinement {
  readonly folders: readonly string[];

  constructor(folders: readonly string[]) {
    this.folders = folders.map(realLocation);
  }

  /** Where a path leads, unless that is outside. Open the result and not the path, since only it was checked. */
  admit(path: string): string | undefined {
    const location = realLocation(path);
    return this.folders.some((folder) => isWithin(folder, location)) ? location : undefined;
  }
}
