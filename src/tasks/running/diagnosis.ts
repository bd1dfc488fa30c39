/* A shell reads its scripts and splits its paths itself, and says only "not found" when either goes wrong. */
import { statSync } from "node:fs";
import { shownPath } from "../showing.js";
import { filesNamedBy, headOf } from "./commands.js";
import type { Step, Work } from "./steps.js";
import type { Surroundings } from "./surroundings.js";

/** Text in quotes, an escape, an assignment, or else a folder's variable that the shell will split. */
const SHELL_PIECE = /"(?:[^"\\]|\\.)*"|'[^']*'|\\.|=\$|\$\{?(plan|project|scripts|tmp)\b/gs;

const CANNOT_EXECUTE = 126;

function lacksExecutableBit(file: string): boolean {
  const stats = statSync(file, { throwIfNoEntry: false });
  return stats?.isFile() === true && (stats.mode & 0o111) === 0;
}

function flawOf(file: string): string | undefined {
  let head = "";
  try {
    if (statSync(file).isFile()) head = headOf(file).toString("latin1");
  } catch {
    // The shell has said so itself.
  }
  if (!file.endsWith(".sh") && !/^(\xef\xbb\xbf)?#!/.test(head)) return undefined;
  if (/^(\xff\xfe|\xfe\xff)/.test(head)) return "is in UTF-16";
  if (head.startsWith("\xef\xbb\xbf")) return "begins with a byte-order mark";
  return head.includes("\r\n") ? "has CRLF line ends" : undefined;
}

/** What may have made a command fail, apart from the command itself. */
export function likelyCause(
  work: Work,
  code: number,
  step: Step,
  surroundings: Surroundings,
): string | undefined {
  if (work.kind !== "shell" && work.kind !== "script") return undefined;
  const folders: Readonly<Record<string, string>> = surroundings.foldersOf(step);
  for (const [, name] of work.kind === "shell" ? work.code.matchAll(SHELL_PIECE) : [])
    if (name && /\s/.test(folders[name]))
      return `the path in $${name} has a space, so write "$${name}" in quotes`;
  for (const file of filesNamedBy(work, step, surroundings)) {
    const flaw = flawOf(file);
    if (flaw) return `'${shownPath(file)}' ${flaw}; save it as UTF-8 with no mark and with LF line ends`;
    if (code === CANNOT_EXECUTE && lacksExecutableBit(file))
      return `'${shownPath(file)}' is not executable; run it with sh, or commit it after chmod +x`;
  }
  return undefined;
}
