import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";

export type Contents = Readonly<Record<string, string | Uint8Array | { readonly link: string }>>;

/** A new folder of these files and symbolic links, which is removed after the test. */
export function folderWith(contents: Contents = {}): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "rhaiway-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(contents)) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    if (typeof content === "object" && "link" in content) symlinkSync(content.link, path);
    else writeFileSync(path, content);
  }
  return folder;
}
