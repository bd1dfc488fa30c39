import { execFileSync } from "node:child_process";
import { accessSync, constants, existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** A program that some tests need. */
export interface Program {
  /** The names that it goes by on PATH. */
  readonly names: readonly string[];
  readonly debianPackage: string;
  /** Where else to look, for a package that installs outside PATH. */
  readonly folders?: () => readonly string[];
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

function locate({ names, folders }: Program): string | undefined {
  const places = [...(process.env.PATH ?? "").split(delimiter).filter(Boolean), ...(folders?.() ?? [])];
  return names.flatMap((name) => places.map((folder) => join(folder, name))).find(isExecutable);
}

/** Test files run side by side, and apt refuses to run twice at once, so they take turns. */
function install(debianPackage: string): void {
  const script = 'apt-get update -qq && apt-get install -y -qq --no-install-recommends "$0"';
  execFileSync("flock", ["/run/rhaiway-tests.lock", "sh", "-c", script, debianPackage], {
    env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" },
    stdio: ["ignore", "ignore", "inherit"],
  });
}

/**
 * The path of a program, which root on Debian installs if it is missing. Without it this gives `undefined` and a
 * notice, for the tests to be skipped; under CI it throws, so that nothing passes untested.
 */
export function findProgram(program: Program): string | undefined {
  const mayInstall = process.getuid?.() === 0 && existsSync("/etc/debian_version");
  if (mayInstall && !locate(program)) install(program.debianPackage);
  const path = locate(program);
  if (path) return path;
  const notice = `${program.names[0]} is not on PATH. Install it (on Debian: apt-get install ${program.debianPackage}).`;
  if (process.env.CI) throw new Error(notice);
  const rule = "!".repeat(notice.length);
  process.stderr.write(`\n${rule}\nTESTS ARE SKIPPED\n${notice}\n${rule}\n\n`);
  return undefined;
}
