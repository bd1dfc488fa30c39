import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parseSignature } from "../../../src/engine/stdlib/define.js";
import { PACKAGES } from "../../../src/engine/stdlib/index.js";
import { libraryPage, PAGE } from "../../../tools/library-docs.js";

test("docs/library.md is what `node tools/library-docs.js` writes", () => {
  expect(readFileSync(PAGE, "utf8")).toBe(libraryPage(PACKAGES, parseSignature));
});

test("every function has a description", () => {
  const definitions = PACKAGES.flatMap((each) => each.definitions);
  expect(definitions.filter(([signature, doc]) => /^\w+\(/.test(signature) && !doc)).toEqual([]);
});
