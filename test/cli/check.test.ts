import { expect, test } from "vitest";
import { folderWith } from "../system/folder.js";
import { failed, printed, rhaiway } from "./binary.js";

const FILES = {
  good: 'print(fs::read(ARGS[0])); regex::find("a", "b"); loop {}',
  unknown: "let total = 1;\ntotl + nothing(1)",
  broken: "let = 1",
};

test("a sound script passes without running", async () => {
  expect(await rhaiway(["check", "good"], { cwd: folderWith(FILES) })).toEqual(printed(""));
});

test("every problem of every file is reported", async () => {
  const { status, stderr } = await rhaiway(["check", "broken", "good", "unknown"], {
    cwd: folderWith(FILES),
  });
  expect([status, stderr.match(/(?<=--> ).*/g)]).toEqual([1, ["broken:1:5", "unknown:2:1", "unknown:2:8"]]);
});

test("--syntax-only accepts unknown names", async () => {
  const cwd = folderWith(FILES);
  expect(await rhaiway(["check", "--syntax-only", "unknown"], { cwd })).toEqual(printed(""));
  expect(await rhaiway(["check", "--syntax-only", "broken"], { cwd })).toMatchObject(
    failed(1, "Syntax error"),
  );
});

test("a bad file exits with 2, and --json lists it among the rest", async () => {
  const { status, stdout } = await rhaiway(["check", "--json", "none", "broken"], { cwd: folderWith(FILES) });
  expect(status).toBe(2);
  expect(JSON.parse(stdout)).toMatchObject({
    status: "error",
    errors: [
      { kind: "File", source: "none" },
      { kind: "Parsing", source: "broken", line: 1, column: 5 },
    ],
  });
});
