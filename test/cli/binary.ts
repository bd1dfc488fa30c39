import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));
export const BINARY = `${ROOT}dist/rhaiway.cjs`;

export interface Surroundings {
  readonly cwd?: string;
  readonly env?: Readonly<Record<string, string>>;
  readonly input?: string | Uint8Array;
}

export interface Outcome {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

/** Starts a program that sees none of the developer's own settings, and is ended with the test. */
export function start(
  [program, ...args]: readonly string[],
  { cwd, env }: Surroundings = {},
): ChildProcessWithoutNullStreams {
  const child = spawn(program, args, { cwd, env: { PATH: process.env.PATH, ...env } });
  onTestFinished(() => void child.kill("SIGKILL"));
  child.stdin.on("error", () => {});
  return child;
}

export async function finish(words: readonly string[], surroundings: Surroundings = {}): Promise<Outcome> {
  const child = start(words, surroundings);
  child.stdin.end(surroundings.input);
  const [stdout, stderr, [status]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, "close"),
  ]);
  return { status, stdout, stderr };
}

/** Runs the built command. */
export function rhaiway(args: readonly string[], surroundings?: Surroundings): Promise<Outcome> {
  return finish([process.execPath, BINARY, ...args], surroundings);
}

export const printed = (stdout: string): Outcome => ({ status: 0, stdout, stderr: "" });

export function failed(status: number, words: string): object {
  return { status, stderr: expect.stringContaining(words) };
}
