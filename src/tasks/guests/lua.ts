import { writeSync } from "node:fs";
import { LuaFactory } from "wasmoon";
import { TaskFailure } from "../errors.js";
import { shownPath } from "../showing.js";
import type { LuaGuest } from "./guest.js";
import { luaHost, luaSourceOf, type MemoryFiles } from "./lua-host.js";
import { PRELUDE } from "./lua-prelude.js";

type Write = (stream: unknown, heap: Int8Array, offset: number, length: number) => number;

interface EmscriptenFiles extends MemoryFiles {
  readonly streams: Record<string, unknown>[];
}

const PIPE_CLOSED = 141;

function writerTo(descriptor: number): Write {
  return (_, heap, offset, length) => {
    for (let done = 0; done < length; ) {
      try {
        done += writeSync(descriptor, heap, offset + done, length - done);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== "EAGAIN") process.exit(PIPE_CLOSED);
      }
    }
    return length;
  };
}

/** Emscripten's own terminal passes only whole lines of text, through `console.log`. */
function connectOutput({ streams }: EmscriptenFiles): void {
  for (const descriptor of [1, 2]) {
    const stream = streams[descriptor];
    // The build renames the key of a stream's operations.
    for (const [key, operations] of Object.entries(stream))
      if (operations instanceof Object && "write" in operations)
        stream[key] = { ...operations, write: writerTo(descriptor) };
  }
}

/** Lua has no null. */
function withoutNulls(value: unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => withoutNulls(item) ?? false);
  if (typeof value !== "object" || value === null) return value ?? undefined;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, withoutNulls(item)]));
}

export async function runLua({ file, code, variables }: LuaGuest): Promise<number> {
  const name = shownPath(file);
  const text = code ?? luaSourceOf(file);
  const factory = new LuaFactory();
  const lua = await factory.createEngine({ enableProxy: false });
  const files = ((await factory.getLuaModule()).module as unknown as { FS: EmscriptenFiles }).FS;
  connectOutput(files);
  for (const [key, value] of Object.entries(variables)) lua.global.set(key, withoutNulls(value));
  lua.global.set("__host", { ...luaHost(files, file), code: () => text, name: () => name });
  const problem = lua.doStringSync(PRELUDE);
  if (problem) throw new TaskFailure(problem, 1);
  return 0;
}
