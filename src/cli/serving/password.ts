import { createInterface } from "node:readline";
import { Writable } from "node:stream";
import { readTextFile } from "../../system/index.js";
import { stderr } from "../output/streams.js";
import { UsageError } from "../usage-error.js";

const LARGEST_BYTES = 4096;

/** The terminal is raw while the line is read, and what would be echoed goes nowhere. */
function askUnseen(): Promise<string> {
  const output = new Writable({ write: (_, __, done) => done() });
  const lines = createInterface({ input: process.stdin, output, terminal: true });
  stderr.line("Password (it is not shown):");
  return new Promise<string>((resolve, reject) => {
    lines.once("line", resolve).once("close", () => reject(new UsageError("No password was given")));
  }).finally(() => lines.close());
}

/** From standard input, less the end of its line. One that is not needed is not asked for, and may be empty. */
export async function readPassword(isNeeded = true): Promise<string> {
  if (process.stdin.isTTY) return isNeeded ? askUnseen() : "";
  const password = readTextFile(0, { maxBytes: LARGEST_BYTES }).replace(/[\r\n]+$/, "");
  if ((isNeeded && password === "") || /[\r\n]/.test(password))
    throw new UsageError("Give the password as one line on standard input");
  return password;
}
