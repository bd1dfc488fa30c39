import type { ChildProcess } from "node:child_process";

/**
 * Tells whether a signal went to our whole process group, as Ctrl-C does, or to us alone. Node does not say who
 * sent one, so this is an idle process in the group that any such signal ends.
 */
export class Witness {
  readonly #child: ChildProcess;
  readonly #wasSignalled: Promise<boolean>;

  constructor() {
    const { spawn } = process.getBuiltinModule("node:child_process");
    // It ends with its input, and so with us at the latest.
    this.#child = spawn("cat", [], { stdio: ["pipe", "ignore", "ignore"], env: { PATH: process.env.PATH } });
    this.#wasSignalled = new Promise((resolve) => {
      this.#child.on("exit", (_, signal) => resolve(signal !== null));
      // A console on Windows passes Ctrl-C to every process.
      this.#child.on("error", () => resolve(process.platform === "win32"));
    });
  }

  /** Ends the witness, and says whether a signal had done so first. */
  dismiss(): Promise<boolean> {
    this.#child.stdin?.destroy();
    return this.#wasSignalled;
  }
}
