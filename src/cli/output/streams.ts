import { Backlog } from "./backlog.js";
import { writeAll } from "./descriptor.js";

/** Writing this many lines one by one costs about as much as starting the thread that buffering needs. */
const UNBUFFERED_LINES = 4000;
const CLOSED_PIPE: readonly unknown[] = ["EPIPE", "ECONNRESET", "EOF"];

function startBacklog(descriptor: number): Backlog {
  const { Worker } = process.getBuiltinModule("node:worker_threads");
  const backlog = new Backlog(descriptor);
  const workerData = { descriptor, memory: backlog.memory };
  try {
    new Worker(new URL("flusher.cjs", import.meta.url), { workerData, stdout: true, stderr: true })
      .on("error", () => backlog.abandon())
      .unref();
  } catch {
    backlog.abandon();
  }
  return backlog;
}

/**
 * A standard stream, written synchronously: `process.stdout` is slow to load, and would queue without bound while
 * a script keeps the event loop from turning.
 */
class Stream {
  #linesUntilBuffering: number;
  #backlog: Backlog | undefined = undefined;

  constructor(
    private readonly descriptor: number,
    unbufferedLines: number,
  ) {
    this.#linesUntilBuffering = unbufferedLines;
  }

  get isTerminal(): boolean {
    return process.getBuiltinModule("node:tty").isatty(this.descriptor);
  }

  line(text: string): void {
    if (this.#backlog?.add(text)) return;
    this.flush();
    try {
      writeAll(this.descriptor, `${text}\n`);
    } catch (error) {
      this.#giveUp(error);
    }
    if (--this.#linesUntilBuffering === 0 && !this.isTerminal) this.#backlog = startBacklog(this.descriptor);
  }

  flush(): void {
    try {
      this.#backlog?.drain(true);
    } catch (error) {
      this.#giveUp(error);
    }
  }

  /** Ends the command on the spot, since a script could catch an exception and print on for ever. */
  #giveUp(error: unknown): void {
    const { code, message } = error as NodeJS.ErrnoException;
    if (this === stderr) return;
    if (CLOSED_PIPE.includes(code)) process.exit(0);
    stderr.line(`error: Cannot write the output: ${message}`);
    process.exit(2);
  }
}

export const stdout: Stream = new Stream(1, UNBUFFERED_LINES);
export const stderr: Stream = new Stream(2, Infinity);
