import { type GivenFlags, switchOf } from "../flags.js";
import { stderr } from "../output/streams.js";

/** Writes one line for each event to standard error. */
export function logOf(flags: GivenFlags): (level: string, message: string) => void {
  const isVerbose = switchOf(flags, "verbose");
  const isTimed = !switchOf(flags, "no-timestamp");
  return (level, message) => {
    if (level === "debug" && !isVerbose) return;
    // A script chooses the text of its errors, and must not be able to forge a line.
    const line = message.slice(0, 2000).replace(/\p{Cc}/gu, " ");
    stderr.line(`${isTimed ? `${new Date().toISOString()} ` : ""}${level.toUpperCase()} ${line}`);
  };
}
