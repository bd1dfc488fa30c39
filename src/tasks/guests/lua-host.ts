import { spawnSync } from "node:child_process";
import {
  closeSync,
  existsSync,
  openSync,
  readFileSync,
  renameSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { readTextFile } from "../../system/index.js";
import { exitCodeFor } from "../processes/supervisor.js";
import { shownPath } from "../showing.js";

/** The files in memory that Lua sees. */
export interface MemoryFiles {
  readFile(path: string): Uint8Array;
  writeFile(path: string, content: Uint8Array): void;
}

function problemOf(attempt: () => void): string | undefined {
  try {
    attempt();
    return undefined;
  } catch (error) {
    return (error as Error).message.replace(/^\w+: |, \w+ '.*/gs, "");
  }
}

function shell(command: string, stdout: "inherit" | "pipe"): { code: number; output: Uint8Array } {
  const done = spawnSync("sh", ["-c", "--", command], {
    stdio: ["inherit", stdout, "inherit"],
    maxBuffer: 2 ** 30,
  });
  if (done.error && "code" in done.error && done.error.code === "ENOBUFS")
    throw new Error("io.popen can read 1 GiB at most");
  return {
    code: done.signal ? exitCodeFor(done.signal) : (done.status ?? 127),
    output: done.stdout ?? Buffer.alloc(0),
  };
}

export function luaSourceOf(file: string): string {
  return readTextFile(file, { name: shownPath(resolve(file)) }).replace(/^#!.*/, "");
}

/** The functions that the prelude calls. */
export function luaHost(files: MemoryFiles, script: string): Record<string, (...args: never[]) => unknown> {
  const realPaths = new Map<string, string | undefined>();
  const inMemory = (content: Uint8Array, path?: string): string => {
    const inner = `/tmp/${realPaths.size}`;
    realPaths.set(inner, path);
    files.writeFile(inner, content);
    return inner;
  };
  return {
    copy_in(path: string, mode: string) {
      let inner: string | false = false;
      const problem = problemOf(() => {
        if (mode[0] !== "r") closeSync(openSync(path, mode[0]));
        inner = inMemory(mode[0] === "w" ? Buffer.alloc(0) : readFileSync(path), path);
      });
      return [inner, problem ?? false];
    },
    source(path: string) {
      try {
        return [luaSourceOf(path), shownPath(resolve(path))];
      } catch (error) {
        return [false, (error as Error).message];
      }
    },
    copy_out: (inner: string) => writeFileSync(realPaths.get(inner) as string, files.readFile(inner)),
    capture(command: string) {
      const { code, output } = shell(command, "pipe");
      return [inMemory(output), code];
    },
    execute: (command: string) => shell(command, "inherit").code,
    module: (name: string) =>
      [".lua", "/init.lua"]
        .map((end) => join(dirname(script), name.replaceAll(".", "/") + end))
        .find(existsSync),
    getenv: (name: string) => (Object.hasOwn(process.env, name) ? process.env[name] : undefined),
    remove: (path: string) => problemOf(() => unlinkSync(path)),
    rename: (from: string, to: string) => problemOf(() => renameSync(from, to)),
    unique: () => Math.random().toString(36).slice(2),
    exit: (code: number) => process.exit(code),
  };
}
