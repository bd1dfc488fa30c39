import { readFileSync } from "node:fs";
import { afterAll, expect, test } from "vitest";
import { Project } from "../../docs/project.js";

/* The fixtures are compiled against the built declarations, as a user's code is. */

const project = new Project();
afterAll(() => project.remove());

const fixture = (name: string) => readFileSync(new URL(`types/${name}`, import.meta.url), "utf8");

test("the types of callbacks and results are inferred", () => {
  expect(project.typeErrorsOf([project.write("inferred.ts", fixture("inferred.ts"))])).toBeUndefined();
});

test("each wrong use is a compile error, and nothing else is", () => {
  const text = fixture("wrong.ts");
  const marked = text.split("\n").flatMap((line, i) => (line.endsWith("// wrong") ? i + 1 : []));
  const errors = project.typeErrorsOf([project.write("wrong.ts", text)]) ?? "";
  const reported = new Set(Array.from(errors.matchAll(/^wrong\.ts\((\d+),/gm), ([, line]) => Number(line)));
  expect(marked).not.toHaveLength(0);
  expect([...reported]).toEqual(marked);
});
