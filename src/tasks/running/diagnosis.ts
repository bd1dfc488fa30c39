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

/** Each byte as a character. The shell has itself complained of a file that cannot be read. */
function startOf(file: string): string {
  try {
    return statSync(file).isFile() ? headOf(file).toString("latin1") : "";
  } catch {
    return "";
  }
}

function flawIn(start: string): string | undefined {
  if (/^(\xff\xfe|\xfe\xff)/.test(start)) return "is in UTF-16";
  if (start.startsWith("\xef\xbb\xbf")) return "begins with a byte-order mark";
  if (start.includes("\r\n")) return "has CRLF line ends";
  return /^[^\n]*\r/.test(start) ? "has CR line ends" : undefined;
}

/** What is wrong with the encoding of a script whose `#!` line fits `interpreter`, or of a `.sh` without one. */
function flawOf(file: string, interpreter: RegExp): string | undefined {
  const start = startOf(file);
  const line = /^(?:\xef\xbb\xbf)?#!(.*)/.exec(start)?.[1];
  const flaw = (line === undefined ? file.endsWith(".sh") : interpreter.test(line))
    ? flawIn(start)
    : undefined;
  return flaw && `'${shownPath(file)}' ${flaw}; save it as UTF-8 with no mark and with LF line ends`;
}

/** A shell may misread a script and still succeed: it keeps a CR in the last word of each line. */
export function misreadScripts(work: Work, step: Step, surroundings: Surroundings): string[] {
  if (work.kind !== "shell" && work.kind !== "script") return [];
  return [...new Set(filesNamedBy(work, step, surroundings))].flatMap((file) => flawOf(file, /sh\b/) ?? []);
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
    const flaw = flawOf(file, /./);
    if (flaw) return flaw;
    if (code === CANNOT_EXECUTE && lacksExecutableBit(file))
      return `'${shownPath(file)}' is not executable; run it with sh, or commit it after chmod +x`;
  }
  return undefined;
}
