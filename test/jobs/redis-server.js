/* A Redis of one's own. It is plain JavaScript, since the benchmark uses it too. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";

export async function closedPort() {
  const probe = createServer();
  await new Promise((resolve) => probe.listen(0, "127.0.0.1", resolve));
  const { port } = probe.address();
  await new Promise((resolve) => probe.close(resolve));
  return port;
}

export class RedisServer {
  #folder = mkdtempSync(join(tmpdir(), "rhaiway-redis-"));
  #child;

  constructor(program, port, settings) {
    Object.assign(this, { program, port, settings, url: `redis://127.0.0.1:${port}` });
  }

  /** `settings` are flags of redis-server. */
  static async start(program, settings = []) {
    const server = new RedisServer(program, await closedPort(), settings);
    await server.launch();
    return server;
  }

  /** Starts it, or starts it again with the same port and files. */
  launch() {
    const flags = ["--port", `${this.port}`, "--bind", "127.0.0.1", "--dir", this.#folder, "--save", ""];
    this.#child = spawn(this.program, [...flags, ...this.settings], { stdio: ["ignore", "pipe", "inherit"] });
    let log = "";
    return new Promise((resolve, reject) => {
      this.#child.on("error", reject).on("exit", () => reject(new Error(`Redis ended:\n${log}`)));
      this.#child.stdout.on("data", (chunk) => {
        log += chunk;
        if (log.includes("Ready to accept connections")) resolve();
      });
    });
  }

  async kill() {
    if (this.#child.kill("SIGKILL")) await once(this.#child, "exit");
  }

  async remove() {
    await this.kill();
    rmSync(this.#folder, { recursive: true, force: true });
  }
}
