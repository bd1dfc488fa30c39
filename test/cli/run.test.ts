import { describe, expect, test } from "vitest";
import { folderWith } from "../system/folder.js";
import { echo, serve } from "../system/loopback.js";
import { failed, printed, rhaiway } from "./binary.js";

describe("a script", () => {
  test.each([
    ['print("é"); debug("x"); 2.0', 'é\n1:13 | "x"\n2.0\n'],
    ["let x = 1;", ""],
    ['""', "\n"],
    ["-1", "-1\n"],
    ['exit(["a"]); 2', '["a"]\n'],
  ])("%s prints its lines, then its value", async (code, stdout) => {
    expect(await rhaiway(["run", "-e", code])).toEqual(printed(stdout));
    expect(await rhaiway(["run", `--eval=${code}`])).toEqual(printed(stdout));
  });

  test("gets its arguments, from a file or from standard input", async () => {
    const cwd = folderWith({ "a.rhai": "#!/bin/rhaiway\nARGS" });
    const expected = printed('["x", "--json", "--"]\n');
    expect(await rhaiway(["run", "a.rhai", "x", "--", "--json", "--"], { cwd })).toEqual(expected);
    expect(await rhaiway(["run", "-", "--", "x", "--json", "--"], { input: "ARGS" })).toEqual(expected);
  });

  test("imports from beside it and from the working folder, and further only with a grant", async () => {
    const cwd = folderWith({
      "bin/a.rhai": 'import "b" as b; import "../lib/c" as c; b::X + c::X',
      "bin/b.rhai": "export const X = 1;",
      "lib/c.rhai": "export const X = 2;",
    });
    const inside = { cwd: `${cwd}/bin` };
    expect(await rhaiway(["run", "bin/a.rhai"], { cwd })).toEqual(printed("3\n"));
    expect(await rhaiway(["run", "a.rhai"], inside)).toMatchObject(failed(1, "outside the folders"));
    expect(await rhaiway(["run", "a.rhai", "--allow", "fs=../lib"], inside)).toEqual(printed("3\n"));
  });
});

describe("a failure", () => {
  test("shows its place, the calls and a near name, and a stack trace only on request", async () => {
    const cwd = folderWith({ "a.rhai": "fn f(total) { totl }\nprint(1);\nf(2)" });
    expect(await rhaiway(["run", "a.rhai"], { cwd })).toEqual({
      status: 1,
      stdout: "1\n",
      stderr: `error: Variable not found: totl
 --> a.rhai:1:15
  |
1 | fn f(total) { totl }
  |               ^^^^
  = in function 'f', called at a.rhai:3:1
  = hint: did you mean 'total'?
`,
    });
    expect(await rhaiway(["run", "a.rhai", "--verbose"], { cwd })).toMatchObject(failed(1, "\n    at "));
  });

  test.each([
    ["none", 2, "Cannot read 'none': there is no such file"],
    [".", 2, "it is a folder"],
    ["binary", 2, "it is a binary file"],
    ["legacy", 2, "legacy encoding"],
    ["brackets", 1, "nested too deeply"],
  ])("of the file '%s' exits with %i", async (file, status, words) => {
    const cwd = folderWith({
      binary: new Uint8Array([0x7f, 0x45, 0x4c, 0x46, 2, 1, 0, 0]),
      legacy: Buffer.from('"café"', "latin1"),
      brackets: "[".repeat(200_000),
    });
    const outcome = await rhaiway(["run", file], { cwd });
    expect(outcome).toMatchObject(failed(status, words));
    expect(outcome.stderr.length).toBeLessThan(500);
  });

  test.each([
    ["", "Usage: rhaiway"],
    ["rn", "Did you mean run?"],
    ["a.rhai", "rhaiway run a.rhai"],
    ["run", "Give a script"],
    ["run -e", "argument missing"],
    ["run a.rhai -e 1", "not both"],
    ["run -e 1 --timout 1", "Did you mean --timeout?"],
    ["run -e 1 --timeout soon", "--timeout must be a number"],
    ["run -e 1 --max-call-depth 1.5", "whole number"],
    ["run -e 1 --max-call-depth 1000001", "1000000 at most"],
    ["run -e 1 --allow files", "no grant 'files'"],
    ["run -e 1 --allow fs=", "nothing after"],
    ["run -e 1 --allow exec=git", "cannot be narrowed"],
  ])("of the call '%s' exits with 2", async (line, words) => {
    expect(await rhaiway(line.split(" ").filter(Boolean))).toMatchObject({ ...failed(2, words), stdout: "" });
  });
});

test.each([
  ["print(1); 2.0", 0, { status: "completed", output: "2.0", prints: ["1"] }],
  [
    'print(1);\nthrow "no"',
    1,
    {
      status: "error",
      output: "",
      prints: ["1"],
      error: { kind: "Runtime", message: "Runtime error: no", line: 2, column: 1 },
    },
  ],
  [
    "let",
    1,
    { status: "error", output: "", prints: [], error: expect.objectContaining({ kind: "Parsing" }) },
  ],
])("--json gives one object for %j", async (code, status, result) => {
  const { stdout, ...rest } = await rhaiway(["run", "--json", "-e", code]);
  expect({ ...rest, result: JSON.parse(stdout) }).toEqual({ status, stderr: "", result });
});

describe("limits", () => {
  const HOARD = "let a = []; loop { a.push(#{ n: a.len }) }";
  const DESCEND = "fn f(n) { if n == 0 { 0 } else { 1 + f(n - 1) } }";

  test.each([
    ["--timeout", "0.1", "loop {}", "Script terminated"],
    ["--max-operations", "1000", "loop {}", "Too many operations"],
    ["--max-memory", "4", HOARD, "Memory in use too large"],
    ["--max-call-depth", "5000", `${DESCEND} f(6000)`, "Stack overflow"],
  ])("%s stops a script", async (flag, amount, code, words) => {
    expect(await rhaiway(["run", flag, amount, "-e", code])).toMatchObject(failed(1, words));
  });

  test("come from the environment, unless a flag is given", async () => {
    const env = { RHAIWAY_MAX_CALL_DEPTH: "5" };
    const args = ["run", "-e", `${DESCEND} f(10)`];
    expect(await rhaiway(args, { env })).toMatchObject(failed(1, "Stack overflow"));
    expect(await rhaiway([...args, "--max-call-depth", "20"], { env })).toEqual(printed("10\n"));
    expect(await rhaiway(args, { env: { RHAIWAY_TIMEOUT: "x" } })).toMatchObject(
      failed(2, "RHAIWAY_TIMEOUT"),
    );
  });

  test("a hoarding script gets an error before the heap is full", async () => {
    const env = { NODE_OPTIONS: "--max-old-space-size=100" };
    expect(await rhaiway(["run", "-e", HOARD], { env })).toMatchObject(failed(1, "Memory in use too large"));
  });

  test("with no flag a script may hold more than an engine's default", async () => {
    expect(await rhaiway(["run", "-e", "blob(300_000_000).len()"])).toEqual(printed("300000000\n"));
  });

  test("calls nest far deeper than the main thread's stack", async () => {
    const input = `${DESCEND} f(99999)`;
    expect(await rhaiway(["run", "-", "--max-call-depth", "100000"], { input })).toEqual(printed("99999\n"));
  });
});

test("--allow grants packages, and may be repeated", async () => {
  const host = await serve(echo);
  const cwd = folderWith({ "data/a": "file" });
  const code = `[fs::read("data/a"), env::get("A"), process::run(["true"]).code, http::get("http://${host}").status]`;
  const args = ["run", "-e", code, "--allow", "fs=data,env", "--allow", `exec,net=${host}`];
  expect(await rhaiway(args, { cwd, env: { A: "b" } })).toEqual(printed('["file", "b", 0, 200]\n'));
  expect(await rhaiway(args.slice(0, 5), { cwd })).toMatchObject(failed(1, "--allow exec"));
  expect(await rhaiway(["run", "-e", 'regex::find("a+", "baa")'])).toEqual(printed("aa\n"));
});
