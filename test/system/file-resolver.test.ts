import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Engine } from "../../src/engine/index.js";
import { evalFile, FileModuleResolver } from "../../src/system/index.js";
import { folderWith } from "./folder.js";

const engineIn = (root: string): Engine => new Engine({ moduleResolver: new FileModuleResolver(root) });

test("an import is found beside its importer, also from inside a function", () => {
  const root = folderWith({
    "app/main.rhai": 'import "lib/a" as a; a::late()',
    "app/lib/a.rhai": 'fn late() { import "b.rhai" as b; import "../../top" as top; b::X + top::X }',
    "app/lib/b.rhai": "export const X = 40;",
    "top.rhai": "export const X = 2;",
  });
  expect(evalFile(engineIn(root), join(root, "app/main.rhai"))).toBe(42);
  expect(engineIn(root).eval('import "top" as m; m::X', { name: "rule" })).toBe(2);
  expect(engineIn(root).capture('import "none";').error?.kind).toBe("ModuleNotFound");
});

test.each(["../secret", "../none", "../root-2/a", "file", "folder/secret", "folder/../secret", "dangling"])(
  "'%s' is outside the root",
  (path) => {
    const folder = folderWith({
      "secret.rhai": "",
      "root-2/a.rhai": "",
      "other/secret.rhai": "",
      "root/secret.rhai": "",
      "root/file.rhai": { link: "../secret.rhai" },
      "root/folder": { link: "../other" },
      "root/dangling.rhai": { link: "../none.rhai" },
    });
    expect(() => engineIn(join(folder, "root")).eval(`import "${path}";`)).toThrow("outside the folders");
  },
);

test("a cycle is reported however its files are spelled, with or without the cache", () => {
  const root = folderWith({
    "a.rhai": 'import "./b";',
    "b.rhai": 'import "c";',
    "c.rhai": { link: "a.rhai" },
  });
  for (const cache of [true, false]) {
    const engine = new Engine({ moduleResolver: new FileModuleResolver(root, { cache }) });
    expect(() => engine.eval('import "a";')).toThrow(/cycle: .*a\.rhai -> .*b\.rhai -> .*a\.rhai$/);
  }
});

test("a changed file is seen once the cache is cleared, or without one", () => {
  const root = folderWith({ "a.rhai": "export const X = 1;" });
  const resolvers = [new FileModuleResolver(root), new FileModuleResolver(root, { cache: false })];
  const engines = resolvers.map((moduleResolver) => new Engine({ moduleResolver }));
  const values = (): unknown[] => engines.map((engine) => engine.eval('import "a" as a; a::X'));
  expect(values()).toEqual([1, 1]);
  writeFileSync(join(root, "a.rhai"), "export const X = 2;");
  expect(values()).toEqual([1, 2]);
  resolvers[0].clearCache();
  expect(values()).toEqual([2, 2]);
});

test("a syntax error in a module has its file and line", () => {
  const root = folderWith({ "a.rhai": "\nlet = 1;" });
  expect(engineIn(root).capture('import "a";').error).toMatchObject({
    kind: "Parsing",
    source: join(root, "a.rhai"),
    line: 2,
  });
});
