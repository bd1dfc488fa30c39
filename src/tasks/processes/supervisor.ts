import type { ChildProcess } from "node:child_process";
import type { Writable } from "node:stream";
import type { Variables } from "../host.js";
import { Family, LINEAGE } from "./family.js";
import { Witness } from "./witness.js";

const STREAMS = {
  ours: [0, 1, 2],
  /** Its output is in its ending. */
  captured: ["ignore", "pipe", "pipe"],
  /** The caller serves them. */
  piped: ["pipe", "pipe", "pipe"],
} as const;

export interface Command {
  readonly words: readonly string[];
  readonly cwd: string | undefined;
  readonly env: Variables;
  readonly streams?: keyof typeof STREAMS;
  /** What it can read from descriptor 3. */
  readonly message?: string;
}

export interface Ending {
  /** As a shell reports it. */
  readonly code: number;
  readonly signal?: NodeJS.Signals;
  readonly startError?: string;
  readonly stdout: string;
  readonly stderr: string;
}

/** `timeout` and an outer run signal us first and the rest of the group a moment later. */
const SETTLING_MS = 50;
const POLL_MS = 25;
/** A shell's background jobs ignore Ctrl-C, and so are asked to end once this has passed. */
const LINGERING_MS = 2000;
const GRACE_MS = 10_000;

const START_ERRORS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such program",
  EACCES: "permission is denied",
  E2BIG: "a var or an argument is too large for the system",
  ERR_INVALID_ARG_VALUE: "a var or an argument holds a NUL character",
};

const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

export function exitCodeFor(signal: NodeJS.Signals): number {
  return 128 + process.getBuiltinModule("node:os").constants.signals[signal];
}

function notStarted({ code = "" }: NodeJS.ErrnoException): Ending {
  return {
    code: code === "ENOENT" ? 127 : 126,
    startError: START_ERRORS[code] ?? code,
    stdout: "",
    stderr: "",
  };
}

function endingOf(child: ChildProcess, streams: Command["streams"]): Promise<Ending> {
  const output = { stdout: "", stderr: "" };
  for (const name of streams === "captured" ? (["stdout", "stderr"] as const) : [])
    child[name]?.setEncoding("utf8").on("data", (text: string) => {
      output[name] += text;
    });
  return new Promise((resolve) => {
    child.on("error", (error) => resolve(notStarted(error)));
    // What a program leaves behind may keep its pipes open.
    child.on(streams === "piped" ? "exit" : "close", (code: number, signal: NodeJS.Signals | null) =>
      resolve(signal ? { ...output, signal, code: exitCodeFor(signal) } : { ...output, code }),
    );
  });
}

/** Starts commands in our own process group, where they have the terminal, and sees that each signal reaches them once. */
export class Supervisor {
  readonly #controller = new AbortController();
  readonly #running = new Set<Family>();
  readonly #settling = new Set<NodeJS.Signals>();
  #witness: Witness | undefined = undefined;
  /** The first signal that we received. */
  interruption: NodeJS.Signals | undefined = undefined;

  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  /** To be called with each signal that this process receives. Nothing starts after the first. */
  async interrupt(name: NodeJS.Signals): Promise<void> {
    this.interruption ??= name;
    this.#controller.abort();
    if (this.#running.size === 0 || this.#settling.has(name)) return;
    this.#settling.add(name);
    for (const family of this.#running) family.living();
    await pause(SETTLING_MS);
    const witness = this.#witness as Witness;
    this.#witness = new Witness();
    this.#settling.delete(name);
    if (!(await witness.dismiss())) for (const family of this.#running) family.signal(name);
  }

  /** Runs a command to its end. `stop` asks it to end early, and kills it if it will not. */
  async run(command: Command, stop?: AbortSignal): Promise<Ending> {
    this.signal.throwIfAborted();
    stop?.throwIfAborted();
    try {
      return this.start(command, stop).ending;
    } catch (error) {
      return notStarted(error as NodeJS.ErrnoException);
    }
  }

  /** The same for a caller that needs the process. It throws what `spawn` throws. */
  start(
    { words, cwd, env, streams = "ours", message }: Command,
    stop?: AbortSignal,
  ): { child: ChildProcess; ending: Promise<Ending> } {
    this.#witness ??= new Witness();
    const mark = `${process.pid}.${Math.random().toString(36).slice(2)};`;
    const child = process.getBuiltinModule("node:child_process").spawn(words[0], words.slice(1), {
      cwd,
      env: { ...env, [LINEAGE]: (process.env[LINEAGE] ?? "") + mark },
      stdio: message === undefined ? [...STREAMS[streams]] : [...STREAMS[streams], "pipe"],
    });
    const ending = endingOf(child, streams);
    if (child.pid === undefined) return { child, ending };
    (child.stdio[3] as Writable | undefined)?.on("error", () => {}).end(message);
    return { child, ending: this.#watch(new Family(child.pid, mark), ending, stop) };
  }

  async #watch(family: Family, ending: Promise<Ending>, stop: AbortSignal | undefined): Promise<Ending> {
    let deadline: NodeJS.Timeout | undefined;
    const terminate = (signal: NodeJS.Signals | undefined): void => {
      if (signal) family.signal(signal);
      deadline ??= setInterval(() => family.signal("SIGKILL"), GRACE_MS);
    };
    // After an interruption it has had its signal, and may take as long as it needs.
    const onStop = (): void => (this.interruption ? undefined : terminate("SIGTERM"));
    this.#running.add(family);
    stop?.addEventListener("abort", onStop);
    try {
      const result = await ending;
      // Of a signal to the whole group, we may hear that it ended the command before it reaches us.
      if (result.code > 128 && !this.interruption) await pause(SETTLING_MS);
      const endedAt = Date.now();
      // A process that is just starting a program shows no variables, so one look may miss it.
      for (let emptyLooks = 0; (this.interruption || deadline) && emptyLooks < 2; ) {
        emptyLooks = family.living().length > 0 ? 0 : emptyLooks + 1;
        if (!deadline && Date.now() - endedAt > LINGERING_MS)
          terminate(this.interruption === "SIGTERM" ? undefined : "SIGTERM");
        await pause(POLL_MS);
      }
      return result;
    } finally {
      clearInterval(deadline);
      stop?.removeEventListener("abort", onStop);
      this.#running.delete(family);
    }
  }
}
