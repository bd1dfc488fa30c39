import { expect, test } from "vitest";
import { Engine } from "../../../src/engine/index.js";

/* At these sizes anything quadratic takes far longer than a test may. */

const many = (text: string, count = 200_000) => text.repeat(count);
const numbered = (make: (i: number) => string) => Array.from({ length: 80_000 }, (_, i) => make(i)).join("");

test.each(["(", "[", "{", "#{a:", "- ", "`${", "|| ", "f(", "1+", "1**", "a.", "if a {} else "])(
  "200,000 times %s is too complex, whatever the limit",
  (piece) => {
    for (const exprDepth of [64, Infinity]) {
      const engine = new Engine({ limits: { exprDepth, sourceSize: Infinity } });
      expect(() => engine.compile(many(piece))).toThrow("Expression exceeds maximum complexity");
    }
  },
);

test.each([
  ["nested comments", `1 ${many("/*")}`, 1],
  ["a comment of stars", `/* ${many("*", 2e6)}/ 1`, 1],
  ["line comments", `${many("//\n")}1`, 1],
  ["leading zeros", `${many("0", 2e6)}1`, 1],
  ["a huge number", many("9", 2e6), Infinity],
  ["a long fraction", `0.${many("3", 2e6)}`, 1 / 3],
  ["escapes", `"${many("\\n")}".len`, 200_000],
  ["continued lines", `${many(" ")}"${many("\\\n ")}".len`, 0],
  [
    "near ends of a raw string",
    `${many("#", 1000)}"${many(`"${many("#", 999)}`, 1900)}"${many("#", 1000)}.len`,
    19e5,
  ],
  ["overloads", `${numbered((i) => `fn t${i}.f(){}`)}1`, 1],
])("%s", (_, text, value) => {
  expect(new Engine({ limits: { timeMs: Infinity } }).eval(text)).toBe(value);
});

test.each([
  ["hexadecimal digits", `0x${many("f", 2e6)}`, "Invalid number"],
  ["underscores", `${many("_", 2e6)}1`, "Variable name is not proper"],
  ["hashes", `${many("#", 1e6)}"${many("#", 1e6)}`, "Open string is not terminated"],
  ["characters beyond the limit", many(" ", 3e6), "Length of script exceeds the maximum limit"],
])("millions of %s are refused", (_, text, message) => {
  const [error] = new Engine().check(text);
  expect(error.message).toContain(message);
  expect(error.format().length).toBeLessThan(3000);
});

test("every error on a long line has its column", () => {
  const errors = new Engine().check(`"${many("😀", 400_000)}";${many("x;", 20_000)}`);
  expect([errors.length, errors[0].column, errors.at(-1)?.column]).toEqual([20_000, 400_004, 440_002]);
});
