import { RhaiError } from "../engine/index.js";
import { FileError } from "../system/index.js";
import { settingOf } from "./flags.js";
import { stderr, stdout } from "./output/streams.js";
import { UsageError } from "./usage-error.js";

export const EXIT = { success: 0, scriptFailed: 1, wrongCall: 2 } as const;

function usesColor(): boolean {
  return !process.env.NO_COLOR && process.env.TERM !== "dumb" && stderr.isTerminal;
}

function describe(error: unknown, isVerbose: boolean): string {
  const color = usesColor();
  if (error instanceof RhaiError) return error.format({ color });
  const label = color ? "\x1b[1;31merror\x1b[0m" : "error";
  if (error instanceof UsageError || error instanceof FileError) return `${label}: ${error.message}`;
  const advice = isVerbose ? "" : " (--verbose shows where)";
  return `${label}: Rhaiway itself failed${advice}: ${error instanceof Error ? error.message : error}`;
}

/** Tells the user what went wrong, after all that was printed before it, and gives the exit code. */
export function reportFailure(error: unknown, hasVerboseFlag: boolean): number {
  const isVerbose = hasVerboseFlag || /^(1|true|yes|on)$/i.test(settingOf({}, "verbose")?.text ?? "");
  stdout.flush();
  stderr.line(describe(error, isVerbose));
  for (let link = error; isVerbose && link instanceof Error; link = link.cause) stderr.line(`${link.stack}`);
  return error instanceof UsageError || error instanceof FileError ? EXIT.wrongCall : EXIT.scriptFailed;
}

/** A script's error as `--json` gives it. It names its file only if that is not `script`, the one that was asked for. */
export function errorRecord({ kind, message, source, line, column }: RhaiError, script: string | undefined) {
  return { kind, message, line: line ?? null, column: column ?? null, ...(source !== script && { source }) };
}
