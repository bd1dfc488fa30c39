import { closeSync, constants, fstatSync, mkdirSync, openSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { type CallContext, Module, t } from "../../engine/index.js";
import { Confinement, realLocation } from "../confinement.js";
import { decodeText } from "../decoding.js";
import { type Grant, notGranted } from "../grants.js";
import { reasonOf } from "../reasons.js";
import { chunksOf } from "../text-file.js";
import { entriesOf, Glob, isFolder } from "./glob.js";
import { Intake } from "./intake.js";

const { O_APPEND, O_CREAT, O_NOFOLLOW, O_NONBLOCK, O_RDONLY, O_TRUNC, O_WRONLY } = constants;

/**
 * Opens a regular file. A pipe or a device could block past any time limit, and a link can be there only if it
 * was made since the location was checked.
 */
function withFile<T>(location: string, flags: number, work: (descriptor: number) => T): T {
  const descriptor = openSync(location, flags | O_NONBLOCK | O_NOFOLLOW);
  try {
    const stats = fstatSync(descriptor);
    if (!stats.isFile()) throw Object.assign(new Error(), { code: stats.isDirectory() ? "EISDIR" : "ENXIO" });
    return work(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function readBytes(location: string, intake: Intake): Buffer {
  return withFile(location, O_RDONLY, (descriptor) => {
    const chunks: Uint8Array[] = [];
    for (const chunk of chunksOf(descriptor)) {
      intake.add(chunk.length);
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  });
}

function exists(location: string): boolean {
  try {
    return statSync(location) !== undefined;
  } catch {
    return false;
  }
}

export function fsPackage(grant: Grant): Module {
  const confinement = grant === true ? undefined : new Confinement(grant);
  const admit = (path: string): string | undefined =>
    confinement ? confinement.admit(path) : realLocation(path);

  /** Does `work` on the place that a path leads to, if that is granted. */
  const at = <T>(verb: string, path: string, work: (location: string) => T): T => {
    const action = `${verb} '${path}'`;
    try {
      const location = confinement?.folders.length === 0 ? undefined : admit(path);
      if (location === undefined) throw notGranted(action, "fs", "DIR");
      return work(location);
    } catch (error) {
      throw new Error(`Cannot ${action}: ${reasonOf(error)}`);
    }
  };
  const read = (context: CallContext, path: string): Buffer =>
    at("read", path, (location) => readBytes(location, new Intake(context, `read '${path}'`)));
  const writer =
    (mode: number) =>
    (path: string, content: string | Uint8Array): void =>
      at("write", path, (location) => {
        if (admit(dirname(location))) mkdirSync(dirname(location), { recursive: true });
        withFile(location, O_WRONLY | O_CREAT | mode, (descriptor) => writeFileSync(descriptor, content));
      });
  const list = (context: CallContext, path: string): string[] =>
    at("list", path, (location) => {
      const intake = new Intake(context, `list '${path}'`);
      return Array.from(entriesOf(location), ({ name }) => intake.text(name)).sort();
    });
  const glob = (context: CallContext, pattern: string): string[] => {
    const search = new Glob(context, pattern, admit);
    return at("search", search.start || ".", () => search.matches());
  };

  const module = new Module()
    .registerFn("read", [t.context, t.string], t.string, (context, path) =>
      decodeText(read(context, path), path),
    )
    .registerFn("read_blob", [t.context, t.string], t.blob, read)
    .registerFn("exists", [t.string], t.bool, (path) => at("look for", path, exists) && path !== "")
    .registerFn("is_dir", [t.string], t.bool, (path) => at("look for", path, isFolder) && path !== "")
    .registerFn("list", [t.context, t.string], t.array(t.string), list)
    .registerFn("glob", [t.context, t.string], t.array(t.string), glob);
  for (const content of [t.string, t.blob]) {
    module
      .registerFn("write", [t.string, content], t.unit, writer(O_TRUNC))
      .registerFn("append", [t.string, content], t.unit, writer(O_APPEND));
  }
  return module;
}
