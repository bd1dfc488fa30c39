import { expect, test } from "vitest";
import { filesMatching } from "../../src/tasks/running/file-set.js";
import { folderWith } from "../system/folder.js";

const FILES = ["a.js", "app/(shop)/[id].js", "app/(shop)/i.js", "app/shop/x.js", "lib/b.ts", "lib/gen/c.ts"];

test.each([
  [["."], FILES],
  [["./lib/"], ["lib/b.ts", "lib/gen/c.ts"]],
  [
    ["*.js", "lib/*.ts"],
    ["a.js", "lib/b.ts"],
  ],
  [["{app,lib}/*/{x,c}.*"], ["app/shop/x.js", "lib/gen/c.ts"]],
  [["app/(shop)"], ["app/(shop)/[id].js", "app/(shop)/i.js"]],
  [["app/(shop)/**/*.js", "!app/(shop)/[id].js"], ["app/(shop)/i.js"]],
  [["**/*.ts", "!**/gen/**"], ["lib/b.ts"]],
  [
    ["**", "!app", "!lib/gen/*.ts"],
    ["a.js", "lib/b.ts"],
  ],
  [["ROOT/lib/**", "!lib/gen"], ["lib/b.ts"]],
  [["ROOT/../other [1]/*.js"], ["ROOT/../other [1]/o.js"]],
  [["dist/**", "a.js/**", "missing.js"], []],
])("%j finds its files, in a folder whose name could be a glob", (patterns, expected) => {
  const contents = Object.fromEntries(FILES.map((name) => [`work (2)/${name}`, ""]));
  const root = `${folderWith({ ...contents, "other [1]/o.js": "" })}/work (2)`;
  const found = filesMatching(
    root,
    patterns.map((pattern) => pattern.replace("ROOT", root)),
  );
  expect(found.flat().sort()).toEqual(expected.map((path) => path.replace("ROOT/", "")));
});
