import type { ChildProcess } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import {
  type ConnectOptions,
  connect,
  type Dispatcher,
  type Job,
  startWorker,
  type WorkerOptions,
} from "rhaiway/jobs";
import { expect, onTestFinished } from "vitest";
import { BINARY, start } from "../cli/binary.js";

export const SETUP = fileURLToPath(new URL("setup.js", import.meta.url));
export const PATIENTLY = { timeout: 40_000, interval: 20 };
/** A timeout that a slow machine does not reach. */
export const LONG = 50_000;

export function newFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "rhaiway-jobs-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A piece of script that waits until the test lets it go on. */
export function newGate(): { wait: string; open(): void } {
  // It is shut while a file exists, so removing a test's folder opens it too.
  const file = join(newFolder(), "shut");
  writeFileSync(file, "");
  return {
    wait: `while exists(${JSON.stringify(file)}) { sleep(0.01) }`,
    open: () => rmSync(file, { force: true }),
  };
}

export async function dispatcherFor(address: string, options: ConnectOptions = {}): Promise<Dispatcher> {
  const dispatcher = await connect(address, { contextId: "local", ...options });
  onTestFinished(() => dispatcher.close());
  return dispatcher;
}

export async function workerFor(redisUrl: string, options: Partial<WorkerOptions> = {}) {
  const store = `sqlite:${join(newFolder(), "records.db")}`;
  const worker = await startWorker({ redisUrl, workerId: "local", store, setup: SETUP, ...options });
  onTestFinished(() => worker.close());
  return worker;
}

/** `rhaiway worker`, once it is listening. */
export async function workerProcess(url: string, flags: readonly string[] = [], cwd = newFolder()) {
  const child: ChildProcess = start([process.execPath, BINARY, "worker", "-r", url, ...flags], { cwd });
  let log = "";
  await new Promise<void>((resolve, reject) => {
    child.on("close", () => reject(new Error(`The worker ended:\n${log}`)));
    child.stderr?.on("data", (chunk) => {
      log += chunk;
      if (log.includes("Listening")) resolve();
    });
  });
  return { child, log: () => log };
}

export async function reaches(dispatcher: Dispatcher, id: string, status: Job["status"]): Promise<Job> {
  await expect.poll(async () => (await dispatcher.status(id)).status, PATIENTLY).toBe(status);
  return dispatcher.status(id);
}
