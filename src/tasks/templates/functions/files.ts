import { existsSync, lstatSync, readdirSync } from "node:fs";
import { join, posix } from "node:path";
import { FileError, readTextFile } from "../../../system/index.js";
import { Problem } from "../error.js";
import { compareText, Struct } from "../values.js";
import { fixed, type Library } from "./signature.js";

/** Like shuttle, finds nothing in a folder that cannot be read. */
function entriesOf(folder: string): Struct[] {
  try {
    return readdirSync(folder)
      .sort(compareText)
      .map((Name) => {
        const stats = lstatSync(join(folder, Name));
        return new Struct(
          new Map(Object.entries({ Name, Size: BigInt(stats.size), IsDir: stats.isDirectory() })),
        );
      });
  } catch {
    return [];
  }
}

function contentOf(path: string): string {
  try {
    return readTextFile(path);
  } catch (error) {
    throw error instanceof FileError ? new Problem(error.message) : error;
  }
}

const clean = (path: string): string => posix.normalize(path).replace(/(?<=.)\/$/s, "");
const environment = (name: string): string => (Object.hasOwn(process.env, name) && process.env[name]) || "";

export const FILES: Library = {
  getFiles: fixed(["string"], entriesOf),
  getFileContent: fixed(["string"], contentOf),
  fileExists: fixed(["string"], existsSync),
  base: fixed(["string"], (path) => posix.basename(path) || (path ? "/" : ".")),
  dir: fixed(["string"], (path) => clean(path.slice(0, path.lastIndexOf("/") + 1))),
  ext: fixed(["string"], (path) => /\.[^./]*$/.exec(path)?.[0] ?? ""),
  clean: fixed(["string"], clean),
  isAbs: fixed(["string"], (path) => path.startsWith("/")),
  env: fixed(["string"], environment),
  expandenv: fixed(["string"], (text) =>
    text.replace(/\$(?:\{([^}$]*)\}|([\d*#$@!?-]|\w+))/g, (_, braced?: string, bare?: string) =>
      environment(braced ?? bare ?? ""),
    ),
  ),
};
