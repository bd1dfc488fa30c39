import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));

/** A user's project in a temporary folder, with the built package installed. */
export class Project {
  readonly folder = mkdtempSync(join(tmpdir(), "rhaiway-project-"));

  constructor() {
    mkdirSync(join(this.folder, "node_modules"));
    symlinkSync(ROOT, join(this.folder, "node_modules/rhaiway"), "junction");
    symlinkSync(join(ROOT, "node_modules/@types"), join(this.folder, "node_modules/@types"), "junction");
    symlinkSync(join(ROOT, "examples"), join(this.folder, "examples"), "junction");
    this.write("package.json", '{ "type": "module" }');
  }

  write(name: string, text: string): string {
    writeFileSync(join(this.folder, name), text);
    return name;
  }

  /** Runs Node here, and gives what it wrote if it failed. */
  failureOf(...args: string[]): string | undefined {
    const { status, stdout, stderr } = spawnSync(process.execPath, args, {
      cwd: this.folder,
      encoding: "utf8",
      timeout: 50_000,
    });
    return status === 0 ? undefined : `exit ${status}\n${stdout}${stderr}`;
  }

  /** Checks these files, and the package's declarations with them. */
  typeErrorsOf(files: readonly string[]): string | undefined {
    const compilerOptions = {
      strict: true,
      noEmit: true,
      target: "ES2023",
      module: "NodeNext",
      types: ["node"],
    };
    this.write("tsconfig.json", JSON.stringify({ compilerOptions, files }));
    return this.failureOf(join(ROOT, "node_modules/typescript/bin/tsc"));
  }

  remove(): void {
    rmSync(this.folder, { recursive: true });
  }
}
