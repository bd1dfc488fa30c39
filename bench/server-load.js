/* What the server's sections share: a server in a process of its own, and clients that cost little. */
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { connect } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const BINARY = fileURLToPath(new URL("../dist/rhaiway.cjs", import.meta.url));
const EMAIL = "owner@example.com";

/** Runs Node until the program has printed where it listens. */
export async function listening(args, cwd) {
  const child = spawn(process.execPath, args, { cwd, env: {}, stdio: ["ignore", "pipe", "ignore"] });
  const exited = once(child, "exit");
  const [output] = await Promise.race([once(child.stdout, "data"), exited]);
  const url = /listening on (\S+)/.exec(output)?.[1];
  if (!url) throw new Error(`${args.join(" ")} did not start`);
  return { url, stop: () => child.kill("SIGKILL") && exited };
}

/** `rhaiway serve` with no setting, and a user's token. */
export async function startServer() {
  const cwd = mkdtempSync(join(tmpdir(), "rhaiway-bench-"));
  const admin = (...words) =>
    execFileSync(process.execPath, [BINARY, "admin", ...words], {
      cwd,
      env: {},
      input: "a password",
      stdio: "pipe",
    });
  admin("add-user", EMAIL, "--org", "bench");
  const token = String(admin("token", EMAIL)).trim();
  const { url, stop } = await listening([BINARY, "serve", "--port", "0"], cwd);
  return {
    url,
    token,
    async stop() {
      await stop();
      rmSync(cwd, { recursive: true });
    },
  };
}

export function requestOf(token, path, json) {
  const body = JSON.stringify(json);
  const head = [`POST ${path} HTTP/1.1`, "Host: localhost", `Authorization: Bearer ${token}`];
  head.push("Content-Type: application/json", `Content-Length: ${Buffer.byteLength(body)}`);
  return `${head.join("\r\n")}\r\n\r\n${body}`;
}

/** One connection, with one request under way at a time. It gives how many were answered. */
function converse(port, until, nextRequest, expected) {
  return new Promise((resolve, reject) => {
    let answered = 0;
    let reply = "";
    const socket = connect({ port, host: "127.0.0.1", noDelay: true }).setEncoding("latin1");
    socket.on("error", reject).on("close", () => reject(new Error("The server hung up")));
    socket.on("data", (chunk) => {
      reply += chunk;
      const bodyAt = reply.indexOf("\r\n\r\n") + 4;
      if (bodyAt < 4 || reply.length < bodyAt + Number(/content-length: (\d+)/i.exec(reply)[1])) return;
      if (!reply.startsWith("HTTP/1.1 200") || reply.slice(bodyAt) !== expected)
        return socket.destroy(new Error(`The answer is not ${expected}:\n${reply}`));
      reply = "";
      answered++;
      if (performance.now() < until) return socket.write(nextRequest());
      resolve(answered);
      socket.destroy();
    });
    socket.write(nextRequest());
  });
}

/** Requests a second. Every answer is checked. */
export async function load(url, { connections, ms, nextRequest, expected }) {
  const start = performance.now();
  const counts = await Promise.all(
    Array.from({ length: connections }, () => converse(new URL(url).port, start + ms, nextRequest, expected)),
  );
  return (1000 * counts.reduce((sum, count) => sum + count)) / (performance.now() - start);
}
