#!/usr/bin/env node
/* The binary. It loads each part of the command when that is first needed, from the bytecode that the build saved. */
import { isAscii } from "node:buffer";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";

const PREFIX = "part:";
/** What `import.meta` is in every part. Node's first URL takes half a millisecond, and most runs need none. */
const binaryMeta = {
  filename: __filename,
  get url(): string {
    return pathToFileURL(__filename).href;
  },
};
const parts = new Map<string, unknown>();

/** Exported for the build. */
export const scripts: Map<string, Script> = new Map();

/** The same clock as `performance.now`, whose first use loads a dozen of Node's modules. */
const uptimeMs = (): number => process.uptime() * 1000;

/** V8 ignores bytecode from another version of itself, and then parses as usual. */
function savedBytecode(name: string): Buffer | undefined {
  try {
    return readFileSync(`${__dirname}/command/${name}.cache`);
  } catch {
    return undefined;
  }
}

/** Most bundles are all ASCII, which is copied faster than UTF-8 is decoded. */
function sourceOf(name: string): string {
  const bytes = readFileSync(`${__dirname}/command/${name}.js`);
  return bytes.toString(isAscii(bytes) ? "latin1" : "utf8");
}

function load(name: string): unknown {
  if (parts.has(name)) return parts.get(name);
  const script = new Script(sourceOf(name), {
    // The bytecode keeps this name, so a full path would be that of the machine that built it.
    filename: `rhaiway/dist/command/${name}.js`,
    cachedData: savedBytecode(name),
  });
  scripts.set(name, script);
  parts.set(name, script.runInThisContext()(requireAny, binaryMeta, uptimeMs));
  return parts.get(name);
}

/** A part is loaded when one of its exports is first used, so that importing it for a rare case costs nothing. */
function requireAny(name: string): unknown {
  if (!name.startsWith(PREFIX)) return require(name);
  const part = (): object => load(name.slice(PREFIX.length)) as object;
  return new Proxy(
    {},
    {
      get: (_, key) => Reflect.get(part(), key),
      has: (_, key) => Reflect.has(part(), key),
      ownKeys: () => Reflect.ownKeys(part()),
      getOwnPropertyDescriptor: (_, key) => ({
        ...Reflect.getOwnPropertyDescriptor(part(), key),
        configurable: true,
      }),
    },
  );
}

load("main");
