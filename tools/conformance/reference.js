import { execFileSync, spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

const folder = fileURLToPath(new URL("../reference/", import.meta.url));
const binary = `${folder}target/release/rhaiway-reference`;

/** Builds the Rust program in `tools/reference/`, unless it is up to date. */
export function buildReference() {
  try {
    execFileSync("cargo", ["build", "--release", "--locked", "--quiet"], { cwd: folder, stdio: "inherit" });
  } catch (error) {
    if (error.code !== "ENOENT") throw error;
    console.error("The reference is a Rust program, and `cargo` is not on PATH. See https://rustup.rs.");
    process.exit(2);
  }
}

/** Rust's Rhai in a child process. A request that hangs or kills it gets `{ died: true }`. */
export class Reference {
  #child;
  #waiting = [];
  #timer;
  #deadlineMs;

  constructor({ deadlineMs = 5_000 } = {}) {
    this.#deadlineMs = deadlineMs;
  }

  /** Requests may overlap; they are answered in order. */
  ask(request) {
    return new Promise((resolve) => {
      const line = `${JSON.stringify(request)}\n`;
      this.#waiting.push({ line, resolve });
      if (!this.#child) return this.#start();
      if (this.#waiting.length === 1) this.#watch();
      this.#child.stdin.write(line);
    });
  }

  close() {
    this.#child?.stdin.end();
  }

  #start() {
    // The reference tries any allocation that a script asks for, so its address space is capped.
    const child = spawn("sh", ["-c", 'ulimit -v 4000000; exec "$0"', binary], {
      stdio: ["pipe", "pipe", "ignore"],
    });
    this.#child = child;
    child.stdin.on("error", () => {});
    createInterface({ input: child.stdout }).on("line", (line) => this.#answer(JSON.parse(line)));
    child.on("close", () => {
      this.#child = undefined;
      this.#answer({ died: true });
      if (this.#waiting.length > 0) this.#start();
    });
    child.stdin.write(this.#waiting.map(({ line }) => line).join(""));
    this.#watch();
  }

  #answer(reply) {
    this.#waiting.shift()?.resolve(reply);
    this.#watch();
  }

  #watch() {
    clearTimeout(this.#timer);
    const child = this.#child;
    if (this.#waiting.length > 0) this.#timer = setTimeout(() => child?.kill("SIGKILL"), this.#deadlineMs);
  }
}
