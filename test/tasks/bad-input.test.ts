import { expect, test } from "vitest";
import { failed, printed } from "../cli/binary.js";
import { Project, projectOf, shell } from "./projects.js";

test("an unknown key is underlined, with the nearest name", async () => {
  const project = projectOf("scripts:\n  build:\n    descripton: Build\n");
  expect(await project.call("task ls")).toEqual({
    status: 2,
    stdout: "",
    stderr: `error: Unknown key 'descripton' in 'scripts.build'
 --> rhaiway.yaml:3:5
  |
3 |     descripton: Build
  |     ^^^^^^^^^^
  = hint: did you mean 'description'?
`,
  });
});

const BOMB = ["a: &a [x, x]", ...Array.from({ length: 24 }, (_, i) => `a${i}: &a [*a, *a]`)].join("\n");

test.each([
  ["a task", "scripts:\n  build:\n", "x biuld", /Unknown task 'biuld'.*rhaiway.yaml:2:3.*'build'\?/s],
  ["a dependency", "scripts:\n  test:\n  a:\n    deps: [tset]", "x a", /'tset'.*yaml:4:12.*'test'\?/s],
  ["an argument", "scripts:\n  a:\n    args: [{name: tag}]", "x a --tga 1", /yaml:2:3.*'--tag'\?/s],
  ["an action", "scripts:\n  a:\n    actions:\n      - shel: x", "task ls", /yaml:4:9.*'shell'\?/s],
  [
    "two kinds",
    "scripts:\n  a:\n    actions:\n      - {shell: x, rhai: y}",
    "x a",
    /both 'shell' and 'rhai'/,
  ],
  ["a type", "scripts: [a]", "task ls", /'scripts' in the file must be a map/],
  ["syntax", "vars:\n\ta: 1", "task ls", /not valid YAML.*yaml:2:1/s],
  ["a no-break space", "vars:\n  a:\u00a01\n  b: 2", "task ls", /yaml:2:3.*U\+00A0/s],
  ["a repeated key", "vars: {a: 1, a: 2}", "task ls", /'a' is there twice.*yaml:1:14/s],
  ["an alias before its anchor", "vars: {a: *b, b: &b 1}", "task ls", /no anchor '&b'/],
  ["nesting beyond the parser's stack", `vars: ${"[".repeat(20_000)}`, "task ls", /nest 64 deep at most/],
  ["aliases without end", BOMB, "task ls", /at most/],
  ["a cycle", "scripts: {a: {deps: b}, b: {actions: [task: c]}, c: {deps: a}}", "x a", /a → b → c → a/],
  ["super", "scripts: {a: {actions: [task: super]}}", "x a", /overrides no task/],
  ["required vars", "requires: [a, b.c]\nscripts: {go: }", "x go", /vars 'a', 'b.c' must be set/],
  ["a missing script", "scripts: {a: {actions: [rhai: gone.rhai]}}", "x a", /no file 'gone.rhai'/],
  ["an option as an address", "plan: --upload-pack=x#main", "task ls", /looks like an option/],
  ["a date", "vars:", "task ls --at 2025-02-30", /--at takes a date/],
])("%s", async (_, file, call, message) => {
  expect(await projectOf(file).call(call)).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
});

test("a bad line of a dotenv file is named but not shown", async () => {
  const project = projectOf(
    { dotenv: ".env", scripts: { a: shell("true") } },
    { ".env": 'A=1\nB="hunter2\n' },
  );
  const outcome = await project.call("x a");
  expect(outcome).toMatchObject(failed(2, ".env:2:3"));
  expect(outcome.stderr).not.toContain("hunter2");
});

test("UTF-16 is read, and another encoding is named as the cause", async () => {
  const project = new Project({ "rhaiway.yaml": Buffer.from("\uFEFFvars:\r\n  a: é\r\n", "utf16le") });
  expect((await project.call("task get a")).stdout).toBe("é");
  project.write("rhaiway.yaml", Buffer.from("vars: { a: é }", "latin1"));
  expect(await project.call("task get a")).toMatchObject(failed(2, "UTF-8"));
});

test("a folder without a task file says how to get one", async () => {
  expect(await new Project({}).call("x a -p .")).toMatchObject(failed(2, "rhaiway task init"));
});

test("an alias stands for the latest anchor of its name, however many there are", async () => {
  const project = projectOf(`vars: { a: &x 1, b: *x, c: &x 2, d: [${"*x,".repeat(20_000)}] }`);
  expect(await project.call("task get b")).toEqual(printed("1"));
  expect(await project.call("task get d.19999")).toEqual(printed("2"));
});

test.each([
  ["has CRLF line ends", "#!/bin/sh\r\ntrue\r\n"],
  ["begins with a byte-order mark", "\uFEFFtrue\n"],
  ["is in UTF-16", Buffer.from("\uFEFFnothing\n", "utf16le")],
])("a failing shell script that %s is named as the cause", async (flaw, script) => {
  const project = projectOf(
    { scripts: { go: shell('sh "$scripts/prüfen.sh"') } },
    { "scripts/prüfen.sh": script },
  );
  expect((await project.call("x go")).stderr).toContain(`hint: 'scripts/prüfen.sh' ${flaw}`);
});

test.each([
  ["#!/bin/sh\r\necho a\r\n", /^warning: 'scripts\/go.sh' has CRLF line ends[^\n]*\n$/],
  ["#!/bin/sh\recho a\r", /^warning: 'scripts\/go.sh' has CR line ends/],
  ["#!/usr/bin/env node\r\n0\r\n", /^$/],
])("a script that succeeds is warned of if a shell misreads it: %j", async (script, warning) => {
  const project = new Project({ "cuddle.yaml": "scripts: { go: { type: shell } }", "scripts/go.sh": script });
  expect(await project.call("x go")).toMatchObject({ status: 0, stderr: expect.stringMatching(warning) });
});

test("a folder with a space is named as the cause only where the shell splits it", async () => {
  const file = `scripts: { bare: { actions: [shell: $scripts/a.sh] }, quoted: { actions: [shell: 'd=$tmp; ls "$scripts"'] } }`;
  const project = new Project({ "my app/rhaiway.yaml": file });
  const cwd = `${project.root}/my app`;
  expect(await project.call("x bare", { cwd })).toMatchObject(failed(127, 'write "$scripts" in quotes'));
  expect((await project.call("x quoted", { cwd })).stderr).toMatch(/exit code \d+ \(\S+\)\n$/);
});

test("a script without its executable bit is named", async () => {
  const project = projectOf({ scripts: { go: shell("$scripts/go.sh") } }, { "scripts/go.sh": "true" });
  expect(await project.call("x go")).toMatchObject(failed(126, "hint: 'scripts/go.sh' is not executable"));
});

test("a value may follow the letter of its flag at once", async () => {
  const project = projectOf({ scripts: { go: shell("echo went") } });
  expect((await project.call("x go -j2")).stdout).toBe("went\n");
  expect(await project.call("x -j0 go")).toMatchObject(
    failed(2, "--jobs must be a whole number above zero, not '0'"),
  );
});

test("aliases cannot multiply a long text beyond a limit", async () => {
  const project = projectOf(`vars: { a: &a ${"x".repeat(100_000)}, b: [${Array(10_000).fill("*a")}] }`);
  expect(await project.call("task get b")).toMatchObject(failed(2, "4194304 characters at most"));
});
