import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { ProjectError } from "../errors.js";
import type { Host } from "../host.js";

const ISO_DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:?\d\d)?)?$/;

/** In seconds. A day alone means its end, and a time without a zone is UTC, so that all machines agree. */
export function parseDate(text: string): number {
  const [, day, time = "23:59:59", zone = "Z"] = ISO_DATE.exec(text.trim()) ?? [];
  const ms = Date.parse(`${day}T${time}${zone.replace(/(\d\d)(\d\d)$/, "$1:$2")}`);
  // `Date` would take February 30 for a day in March.
  if (Number.isFinite(ms) && new Date(day).toISOString().startsWith(day)) return Math.floor(ms / 1000);
  throw new ProjectError(`--at takes a date such as 2025-03-01 or 2025-03-01T12:00:00+01:00, not '${text}'`);
}

/** Looks at git's files, since a warm run must start no git. */
function isBisecting(folder: string): boolean {
  const marker = join(folder, ".git");
  const found = statSync(marker, { throwIfNoEntry: false });
  if (!found) return dirname(folder) !== folder && isBisecting(dirname(folder));
  // In a worktree or a submodule, it is a file that names the real folder.
  const named = found.isFile() ? readFileSync(marker, "utf8").replace("gitdir:", "").trim() : marker;
  return existsSync(join(resolve(folder, named), "BISECT_START"));
}

/** The date of the commit under test, during `git bisect`. */
export async function bisectionDate(root: string, host: Host): Promise<number | undefined> {
  if (!isBisecting(root)) return undefined;
  const { git } = await import("./git.js");
  return Number(await git(host, root, ["log", "-1", "--no-show-signature", "--format=%ct"]));
}
