import type { ChildProcessWithoutNullStreams } from "node:child_process";
import type { CallContext } from "../../engine/index.js";
import { codeOf, reasonOf } from "../reasons.js";
import { timeoutOf, whileRunning } from "./deadline.js";
import type { Variables } from "./env.js";
import { isFolder } from "./glob.js";
import { Intake } from "./intake.js";

export interface Invocation {
  readonly program: string;
  readonly args: readonly string[];
  readonly cwd: string | undefined;
  readonly env: Variables;
  readonly input: string | Uint8Array;
}

export interface Finished {
  readonly code: number;
  readonly stdout: string;
  readonly stderr: string;
}

interface Started {
  readonly child: ChildProcessWithoutNullStreams;
  readonly exited: Promise<number>;
}

/** Starts a program with three pipes, and sees to it that it ends once `stop` aborts. */
export type Starter = (invocation: Invocation, stop: AbortSignal) => Started;

/** A program that ignored a gentler signal would hold the run past its limit. */
const killSignal = "SIGKILL";

/** Loaded on first use: with the modules that it needs, it would add a tenth to every start. */
const childProcess = () => process.getBuiltinModule("node:child_process");

/** As a shell reports it. */
function exitCodeOf(status: number | null, signal: NodeJS.Signals | null): number {
  return status ?? 128 + process.getBuiltinModule("node:os").constants.signals[signal as NodeJS.Signals];
}

/** It names the program but no argument, which may be a secret. */
function failure({ program, cwd }: Invocation, error: unknown): Error {
  let reason = reasonOf(error);
  if (cwd && !isFolder(cwd)) reason = `there is no folder '${cwd}'`;
  else if (codeOf(error) === "ENOENT") reason = "there is no such program";
  return new Error(`Cannot run '${program.split(/\s/, 1)[0]}${/\s/.test(program) ? " …" : ""}': ${reason}`);
}

export function runAndBlock(context: CallContext, invocation: Invocation): Finished {
  const { program, args, cwd, env, input } = invocation;
  const intake = new Intake(context, "keep the output of a program");
  try {
    context.checkpoint();
    const options = {
      cwd,
      env,
      input,
      killSignal,
      timeout: timeoutOf(context),
      maxBuffer: intake.most,
    } as const;
    const { error, status, signal, stdout, stderr } = childProcess().spawnSync(program, args, options);
    context.checkpoint();
    if (stdout) intake.add(stdout.length + stderr.length);
    // A program need not read its input.
    if (error && codeOf(error) !== "EPIPE") throw error;
    return { code: exitCodeOf(status, signal), stdout: stdout.toString(), stderr: stderr.toString() };
  } catch (error) {
    throw failure(invocation, error);
  }
}

function startAlone({ program, args, cwd, env }: Invocation, signal: AbortSignal): Started {
  const child = childProcess().spawn(program, args, { cwd, env, killSignal, signal });
  // What the program started may outlive it, and keep the pipes open.
  signal.addEventListener("abort", () => {
    for (const pipe of child.stdio) pipe?.destroy();
  });
  const exited = new Promise<number>((resolve) => {
    child.on("exit", (...ending) => resolve(exitCodeOf(...ending)));
  });
  return { child, exited };
}

export function runAndWait(
  context: CallContext,
  invocation: Invocation,
  start: Starter = startAlone,
): Promise<Finished> {
  const intake = new Intake(context, "keep the output of a program");
  return whileRunning(context, async (signal) => {
    try {
      const { child, exited } = start(invocation, signal);
      const ended = new Promise<number>((resolve, reject) => {
        child.on("error", reject);
        exited.then(resolve, reject);
      });
      child.stdin.on("error", () => {}).end(invocation.input);
      const [code, stdout, stderr] = await Promise.all([
        ended,
        intake.drain(child.stdout),
        intake.drain(child.stderr),
      ]);
      return { code, stdout: stdout.toString(), stderr: stderr.toString() };
    } catch (error) {
      throw failure(invocation, error);
    }
  });
}
