import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";

/** Databases live in `.rhaiway/` too, so cleaning removes only these. */
const OWN_PARTS = ["plans", "cache", "bin", "tmp"];

export function remove(path: string): void {
  rmSync(path, { recursive: true, force: true });
}

/** Whoever reads the file meanwhile finds the old one or the new one, whole. */
export function writeWhole(path: string, text: string, mode?: number): void {
  const partial = `${path}.${process.pid}-${Math.random().toString(36).slice(2)}`;
  mkdirSync(dirname(path), { recursive: true });
  try {
    writeFileSync(partial, text, { mode });
    renameSync(partial, path);
  } catch (error) {
    remove(partial);
    throw error;
  }
}

export function makeIgnoredFolder(folder: string): void {
  const marker = join(folder, ".gitignore");
  if (!existsSync(marker)) writeWhole(marker, "*\n");
}

/** A file name for any key: its readable end, and a hash that spares a warm run the loading of `node:crypto`. */
export function fileNameFor(readable: string, key: string): string {
  let [low, high] = [0x811c9dc5, 0x9e3779b9];
  for (let i = 0; i < key.length; i++) {
    low = Math.imul(low ^ key.charCodeAt(i), 0x01000193);
    high = Math.imul(high ^ (high >>> 15) ^ low, 0x85ebca6b);
  }
  return `${readable.replace(/[^\w-]+/g, "_").slice(-40)}-${(high >>> 0).toString(36)}${(low >>> 0).toString(36)}`;
}

/** Containers may share a project's folder, and none can tell whether another's process still runs. */
function partialPrefix(): string {
  return `.${fileNameFor("partial", process.getBuiltinModule("node:os").hostname())}-`;
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/**
 * The project's `.rhaiway/`. Nothing in it is changed in place: each file and each plan is made under another
 * name and then renamed, so runs need no lock.
 */
export class State {
  readonly folder: string;
  #scratch: string | undefined = undefined;

  constructor(
    root: string,
    readonly isReadOnly: boolean,
  ) {
    this.folder = join(root, ".rhaiway");
  }

  recall<T>(name: string): T | undefined {
    try {
      return JSON.parse(readFileSync(join(this.folder, "cache", `${name}.json`), "utf8"));
    } catch {
      return undefined;
    }
  }

  remember(name: string, value: unknown): void {
    if (this.isReadOnly) return;
    try {
      makeIgnoredFolder(this.folder);
      writeWhole(join(this.folder, "cache", `${name}.json`), JSON.stringify(value));
    } catch {
      // A project that cannot be written to only runs more slowly.
    }
  }

  planFolder(name: string): string | undefined {
    const homes = [join(this.folder, "plans"), ...(this.#scratch ? [this.#scratch] : [])];
    return homes.map((home) => join(home, name)).find(existsSync);
  }

  /** Lets `fill` make a plan inside an empty folder, and moves it to the name that `fill` gives. */
  async addPlan<T extends { readonly name: string }>(
    fill: (workspace: string) => Promise<T & { readonly made?: string }>,
  ): Promise<T> {
    const home = this.#home();
    const workspace = mkdtempSync(join(home, `${partialPrefix()}${process.pid}-`));
    try {
      const { made, ...result } = await fill(workspace);
      try {
        if (made) renameSync(made, join(home, result.name));
      } catch (error) {
        // Another run has put the same content there.
        if (!this.planFolder(result.name)) throw error;
      }
      return result as unknown as T;
    } finally {
      remove(workspace);
    }
  }

  clean(): void {
    for (const part of OWN_PARTS) remove(join(this.folder, part));
  }

  close(): void {
    if (this.#scratch) remove(this.#scratch);
  }

  #home(): string {
    if (this.isReadOnly) {
      this.#scratch ??= mkdtempSync(join(process.getBuiltinModule("node:os").tmpdir(), "rhaiway-"));
      return this.#scratch;
    }
    const home = join(this.folder, "plans");
    makeIgnoredFolder(this.folder);
    mkdirSync(home, { recursive: true });
    const prefix = partialPrefix();
    for (const name of readdirSync(home)) {
      const owner = name.startsWith(prefix) && Number.parseInt(name.slice(prefix.length), 10);
      if (owner && !isRunning(owner)) remove(join(home, name));
    }
    return home;
  }
}
