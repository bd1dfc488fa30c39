import { expect, test } from "vitest";
import { failed, printed } from "../cli/binary.js";
import type { Contents } from "../system/folder.js";
import { pathWith, projectOf } from "./projects.js";
import { wasiModule } from "./wasi-module.js";

function doing(actions: object[], files: Contents = {}) {
  const args = [{ name: "who", default: "wörld" }];
  return projectOf(
    { vars: { app: { port: 80, tags: ["a"], none: null } }, scripts: { go: { args, actions } } },
    files,
  );
}

test("Rhai has the values, the system's packages and imports", async () => {
  const project = doing(
    [{ rhai: "print(vars.app.port + 1); print(args.who); print(ARGS)" }, { rhai: "$scripts/a.rhai" }],
    {
      "scripts/a.rhai": `import "b" as b; print(b::N); print(env::get("APP_PORT"));
      print(process::run(["sh", "-c", "printf $who; ls rhaiway.*"]).stdout);`,
      "scripts/b.rhai": "export const N = 5;",
    },
  );
  expect(await project.call("x go -- z", { cwd: `${project.root}/scripts` })).toEqual(
    printed('81\nwörld\n["z"]\n5\n80\nwörldrhaiway.yaml\n\n'),
  );
});

test("Rhai actions that run side by side each keep their own variables", async () => {
  const meeting = (own: string, other: string) => ({
    args: [{ name: "me", default: own }],
    actions: [
      {
        rhai: `process::run(["sh", "-c", "touch $me; until [ -e ${other} ]; do sleep 0.02; done"]);
          if env::get("me") != "${own}" { throw "mixed up" }`,
      },
    ],
  });
  const scripts = { a: meeting("a", "b"), b: meeting("b", "a"), all: { deps: ["a", "b"] } };
  expect(await projectOf({ scripts }).call("x all")).toEqual(printed(""));
});

test.each([
  ["rhai", "let a = 1;\n          print(b);", "rhaiway.yaml:6:"],
  ["lua", "local a = 1\n          error('no')", "rhaiway.yaml:6: no"],
])("an error in %s names its line in the task file", async (kind, code, place) => {
  const project = projectOf(`scripts:\n  go:\n    actions:\n      - ${kind}: |\n          ${code}\n`);
  expect(await project.call("x go")).toMatchObject(failed(1, place));
});

test("Lua has the values, real files, commands and modules", async () => {
  const script = `
    print(vars.app.port + 1, vars.app.tags[1], vars.app.none, args.who, os.getenv("who"), require("lib").n, ...)
    local file = assert(io.open("out.txt", "w")); file:write("one\\n"); file:close()
    print(os.execute("echo two >>out.txt; exit 3"))
    for line in io.lines("out.txt") do io.write(line, ";") end
    io.write(io.popen("printf $APP_PORT"):read("a"), io.read("l"), select(2, io.open("gone")))
    io.open("out.txt", "a"):write("three")
    os.exit(5)`;
  const project = doing([{ lua: "scripts/a.lua" }], {
    "scripts/a.lua": script,
    "scripts/lib.lua": "return { n = 2 }",
  });
  expect(await project.call("x go -- z", { input: "in\n" })).toMatchObject({
    status: 5,
    stdout: "81\ta\tnil\twörld\twörld\t2\tz\nnil\texit\t3\none;two;80ingone: no such file or directory",
  });
  expect(project.read("out.txt")).toBe("one\ntwo\nthree");
});

test("a WASI module has the variables and its arguments, and its exit code counts", async () => {
  const project = doing([{ wasm: "env.wasm" }, { wasm: { module: "args.wasm", args: ["a b"] } }], {
    "env.wasm": wasiModule("environ", 0),
    "args.wasm": wasiModule("args", 6),
  });
  const { status, stdout } = await project.call("x go -- c");
  expect(status).toBe(6);
  expect(stdout.split("\0")).toEqual(expect.arrayContaining(["APP_PORT=80", "who=wörld"]));
  expect(stdout).toMatch(/args.wasm\0a b\0c\0$/);
});

test("a file that is no WASI module is refused", async () => {
  const project = doing([{ wasm: "a.wasm" }], { "a.wasm": "text" });
  expect(await project.call("x go")).toMatchObject(failed(2, "'a.wasm' is not a command for WASI"));
});

test("docker gets the project and the names of the variables, and no value as an argument", async () => {
  const project = doing([{ docker: { image: "node:22", command: "echo $who" } }]);
  const { stdout } = await project.call("x go who=secret -- z", {
    env: pathWith("docker", 'echo "$*"; echo $who'),
  });
  const [line, value] = stdout.split("\n");
  expect(line).toMatch(/^run --rm .*--env APP_PORT .*--env who .*node:22 sh -e -c echo \$who go z$/);
  expect(line).toContain(`--volume ${project.root}:${project.root} --workdir ${project.root}`);
  expect([line.includes("secret"), value]).toEqual([false, "secret"]);
});

test("a Rhai action commits its records as a run does, where the task's variables say", async () => {
  const scripts = {
    save: { actions: [{ rhai: "save_task(new_task().title(CONTEXT_ID))" }] },
    fail: { actions: [{ rhai: 'save_task(new_task()); throw "no"' }] },
  };
  const dotenv = "RHAIWAY_DB=sqlite:shop.db\nRHAIWAY_CALLER=shop\nRHAIWAY_CONTEXT=shop";
  const project = projectOf({ dotenv: ".env", scripts }, { ".env": dotenv });
  expect(await project.call("x save")).toEqual(printed(""));
  expect(await project.call("x fail")).toMatchObject(failed(1, "no"));
  const { stdout } = await project.call("db export --db sqlite:shop.db");
  const records = stdout.split("\n").filter((line) => line.includes("fields"));
  expect(records.map((line) => JSON.parse(line).fields.title)).toEqual(["shop"]);
});

test("the file of an action may have spaces in its name, and code may end like one", async () => {
  const actions = [
    { rhai: "my scripts/a b.rhai" },
    { lua: "print 'code' -- not b.lua" },
    { rhai: "1 // b.rhai" },
  ];
  const project = projectOf({ scripts: { go: { actions } } }, { "my scripts/a b.rhai": 'print("file")' });
  expect(await project.call("x go")).toEqual(printed("file\ncode\n"));
});

test("Lua reads its modules in any encoding, and its errors name them", async () => {
  const project = projectOf(
    { scripts: { go: { actions: [{ lua: 'print((require("wide"))) require("broken")' }] } } },
    { "wide.lua": Buffer.from('\uFEFFreturn "é"\r\n', "utf16le"), "broken.lua": '\nerror("no")' },
  );
  expect(await project.call("x go")).toMatchObject({ ...failed(1, "broken.lua:2: no"), stdout: "é\n" });
});

test("a var is a number to Rhai if it prints as it was typed", async () => {
  const project = projectOf(`
vars: { all: [2.0, 9007199254740993, 3, 1.5, 1.10, 007, 9223372036854775808] }
scripts: { go: { actions: [rhai: print(vars.all)] } }`);
  expect(await project.call("x go")).toEqual(
    printed('[2.0, 9007199254740993, 3, 1.5, "1.10", "007", "9223372036854775808"]\n'),
  );
});
