import { readdirSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { transformSync } from "esbuild";
import { afterAll, describe, expect, test } from "vitest";
import { Engine, t } from "../../src/engine/index.js";
import { registerSystem } from "../../src/system/index.js";
import { Project, ROOT } from "./project.js";
import { CLAIM, readSamples, withAssertions } from "./samples.js";

const project = new Project();
afterAll(() => project.remove());

const examples = readdirSync(join(ROOT, "examples"), { withFileTypes: true })
  .filter((entry) => entry.isFile())
  .map(({ name }) => ({
    place: `examples/${name}`,
    language: extname(name).slice(1),
    code: readFileSync(join(ROOT, "examples", name), "utf8"),
  }));
const inLanguages = (samples: typeof examples, ...languages: string[]) =>
  samples.filter(({ language }) => languages.includes(language));
const programs = inLanguages([...readSamples(), ...examples], "js", "ts");
const fileNameOf = (place: string) => place.replace(/\W/g, "-");

function failureOf(place: string, program: string): string | undefined {
  const { code } = transformSync(withAssertions(program), { loader: "ts" });
  return project.failureOf(project.write(`${fileNameOf(place)}.js`, code));
}

function checkScript(script: string): void {
  const engine = registerSystem(new Engine({ onPrint() {}, onDebug() {} }));
  let end = 0;
  let passed = "";
  for (const { 0: whole, 2: statement, 3: kind, 4: claim, index } of script.matchAll(CLAIM)) {
    const before = passed + script.slice(end, index);
    const run = () => engine.eval(before + statement, { as: t.dynamic }).toDebug();
    if (kind === "=>") expect(run()).toBe(claim);
    else expect(run).toThrow(claim);
    passed = kind === "=>" ? `${before}${statement};` : before;
    end = index + whole.length;
  }
  expect(engine.capture(passed + script.slice(end)).error?.format()).toBeUndefined();
}

test.each(programs)("$place runs as it says", ({ place, code }) => {
  expect(failureOf(place, code)).toBeUndefined();
});

test("the TypeScript samples compile", () => {
  const files = inLanguages(programs, "ts").map(({ place, code }) =>
    project.write(`${fileNameOf(place)}.ts`, code),
  );
  expect(project.typeErrorsOf(files)).toBeUndefined();
});

test.each(inLanguages(readSamples(), "rhai"))("$place gives what it says", ({ code }) => checkScript(code));

test.each(inLanguages(examples, "rhai"))("$place runs", ({ place }) => {
  expect(project.failureOf(join(ROOT, "dist/rhaiway.cjs"), "run", place)).toBeUndefined();
});

describe("a false claim is noticed", () => {
  test.each([
    "1 + 1; // => 3",
    "const a = [1];\n// => [2]",
    "1; // throws: no",
    "if (false) {\n1; // => 1\n}",
  ])("in JavaScript: %j", (code) => {
    expect(failureOf("false", code)).toContain("AssertionError");
  });

  test.each(["let a = 1;\na + 1 // => 3", "1; // throws: no", "1; // => 1\nnope"])("in Rhai: %j", (code) => {
    expect(() => checkScript(code)).toThrow();
  });
});
