import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { expect, onTestFinished, test } from "vitest";
import { ROOT } from "../cli/binary.js";

const manifest = join(ROOT, "package.json");

/** The declarations of all that the package exports, and of all that those mention, without comments. */
function publicTypes(folder: string): string[] {
  const entry = join(folder, "all.d.ts");
  const parts = Object.values(JSON.parse(readFileSync(manifest, "utf8")).exports).flatMap(({ types }) => {
    const path = types && relative(folder, join(ROOT, types)).replace(/\.d\.ts$/, ".js");
    return path ? `export * as ${types.split("/").at(-2)} from "${path}";` : [];
  });
  writeFileSync(entry, parts.join("\n"));
  const compilerOptions = { module: "preserve", target: "ES2023", types: ["node"], skipLibCheck: true };
  const apiReport = { enabled: true, includeForgottenExports: true, reportFileName: "all" };
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: manifest,
    configObject: {
      projectFolder: ROOT,
      mainEntryPointFilePath: entry,
      newlineKind: "lf",
      compiler: { overrideTsconfig: { compilerOptions, files: [entry] } },
      apiReport: { ...apiReport, reportFolder: folder, reportTempFolder: folder },
    },
  });
  const messageCallback = (message) => Object.assign(message, { handled: true });
  Extractor.invoke(config, { localBuild: true, messageCallback });
  const [, code] = readFileSync(join(folder, "all.api.md"), "utf8").split(/```(?:ts)?/);
  return code
    .replace(/\/\*\*.*?\*\//gs, "")
    .split("\n")
    .filter((line) => !/^\s*(\/\/|$)/.test(line));
}

test("the exported types are as they were promised, and have no `any`", async () => {
  const folder = mkdtempSync(join(tmpdir(), "rhaiway-types-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const lines = publicTypes(folder);
  expect(lines.filter((line) => /(?<![\w"])any(?![\w":?])/.test(line))).toEqual([]);
  await expect(`${lines.join("\n")}\n`).toMatchFileSnapshot("promised/types.txt");
});
