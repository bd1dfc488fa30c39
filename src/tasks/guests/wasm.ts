import { readFileSync, statSync } from "node:fs";
import { basename } from "node:path";
import { WASI } from "node:wasi";
import { ProjectError, TaskFailure } from "../errors.js";
import { shownPath } from "../showing.js";
import type { WasmGuest } from "./guest.js";

/** Only the DOM's declarations describe it. */
declare const WebAssembly: {
  instantiate(
    bytes: Uint8Array,
    imports: object,
  ): Promise<{ instance: { exports: Record<string, unknown> } }>;
};

const MOST_BYTES = 2 ** 30;

export async function runWasm({ file, args, folders }: WasmGuest): Promise<number> {
  const wasi = new WASI({
    version: "preview1",
    args: [basename(file), ...args],
    env: process.env,
    preopens: { ".": process.cwd(), ...Object.fromEntries(folders.map((folder) => [folder, folder])) },
  });
  const refuse = (reason: string): never => {
    throw new ProjectError(`'${shownPath(file)}' is not a command for WASI preview 1: ${reason}`);
  };
  if (statSync(file).size > MOST_BYTES) refuse("it is larger than 1 GiB");
  const { instance } = await WebAssembly.instantiate(readFileSync(file), wasi.getImportObject()).catch(
    (error: Error) => refuse(error.message.replace(/^WebAssembly[^:]*: /, "")),
  );
  if (!instance.exports._start || !instance.exports.memory) refuse("it must export _start and memory");
  try {
    return wasi.start(instance);
  } catch (error) {
    throw new TaskFailure(`'${shownPath(file)}' crashed: ${(error as Error).message}`, 1);
  }
}
