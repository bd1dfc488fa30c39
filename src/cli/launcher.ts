#!/usr/bin/env node
/* The binary. It starts the bundle of main.ts from the bytecode that the build saved, which spares parsing it. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

function savedBytecode(): Buffer | undefined {
  try {
    return readFileSync(join(__dirname, "cli.cache"));
  } catch {
    return undefined;
  }
}

/** Exported for the build. V8 ignores bytecode from another version of itself, and then parses as usual. */
export const script: Script = new Script(readFileSync(join(__dirname, "cli.js"), "utf8"), {
  // The bytecode keeps this name, so a full path would be that of the machine that built it.
  filename: "rhaiway/dist/cli.js",
  cachedData: savedBytecode(),
});

script.runInThisContext()(require, __filename);
