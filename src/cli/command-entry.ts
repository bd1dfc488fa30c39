import type { Flag, Invocation } from "./flags.js";

/** A row of the table of commands. It has either code of its own or commands beneath it. */
export interface CommandEntry {
  readonly name: string;
  readonly summary: string;
  readonly usage: string;
  /** What the help says of each, by its commander syntax. */
  readonly operands: Readonly<Record<string, string>>;
  readonly flags: readonly Flag[];
  readonly commands?: readonly CommandEntry[];
  /** Its code, which no other command pays for. The command gives its exit code. */
  load?(): Promise<(invocation: Invocation) => number | Promise<number>>;
}
