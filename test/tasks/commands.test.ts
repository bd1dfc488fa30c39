import { spawnSync } from "node:child_process";
import { cpSync } from "node:fs";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { BINARY, failed, finish, printed, ROOT } from "../cli/binary.js";
import { Project, pathWith, projectOf, Repository, saying } from "./projects.js";

function sample(): Project {
  const scripts = { "db:up": { description: "Start it", args: [{ name: "portNumber", default: 1 }] } };
  return projectOf(
    { plan: "./plan", vars: { db: { port: 5, off: false } }, scripts },
    {
      "plan/rhaiway.yaml": stringify({ scripts: { build: { description: "Build\nat length" } } }),
      "plan/templates/a.tmpl": "plan",
      "plan/templates/b.tmpl": "<< add .Vars.db.port 1 >> << .Args.k >> {{ x }}",
      "a.tmpl": "project",
      "bad.tmpl": "\n{{ nothing }}",
    },
  );
}

test("ls lists tasks, and --json adds their arguments and levels", async () => {
  const project = sample();
  expect(await project.call("task ls")).toEqual(printed("build  Build\ndb:up  Start it\n"));
  expect(JSON.parse((await project.call("task ls --json")).stdout)).toMatchObject([
    { name: "build", level: "./plan", args: [] },
    { name: "db:up", level: "project", args: [{ name: "portNumber", flag: "--port-number", default: "1" }] },
  ]);
});

test("get, has and plan answer questions", async () => {
  const project = sample();
  const cases: [string, string, number?][] = [
    ["get db.port", "5"],
    ["get db.nothing", ""],
    ["get db --template={{.port}}", "5"],
    ["has db.off", ""],
    ["has db.nothing", "", 1],
    ["has build --script --stdout", "true"],
    ["has build --stdout", "false"],
    ["plan", "./plan\n"],
  ];
  for (const [call, stdout, status = 0] of cases)
    expect(await project.call(`task ${call}`), call).toEqual({ status, stdout, stderr: "" });
  expect(await project.call("task get")).toMatchObject(failed(2, "missing required argument"));
});

test("template prefers the project's file, and writes only under $tmp", async () => {
  const project = sample();
  expect(await project.call("task template a.tmpl")).toEqual(printed("project"));
  expect(await project.call("task template b.tmpl k=v=w --delims <<,>> -o out/b")).toEqual(printed(""));
  expect(project.read(".rhaiway/tmp/out/b")).toBe("6 v=w {{ x }}");
  expect(await project.call("task template a.tmpl -o ../../a")).toMatchObject(
    failed(2, "not a file under $tmp"),
  );
  expect((await project.call("task template bad.tmpl")).stderr).toMatch(/nothing.*bad.tmpl:2:/s);
});

test("init writes a file that runs, and never overwrites one", async () => {
  const project = new Project({});
  expect((await project.call("task init -p shop")).stdout).toBe("shop/rhaiway.yaml\n");
  expect(await project.call("x -p shop hello")).toEqual(printed("Hello, world, from shop\n"));
  expect(await project.call("task init -p shop")).toMatchObject(failed(2, "already"));
});

test("the example builds both projects", async () => {
  const project = new Project({});
  cpSync(`${ROOT}examples/plan`, project.root, { recursive: true });
  expect((await project.call("x -p api build --version 1.10")).stdout).toBe("built api 1.10 for payments\n");
  expect((await project.call("x -p web build --env prod")).stdout).toContain("built web 0.0.0");
  expect(project.read("web/.rhaiway/tmp/build/deployment.yaml")).toContain("node:24\nreplicas: 3");
});

const COMPLETING: Record<string, (line: string) => string> = {
  bash: (line) =>
    `eval "$(rhaiway completion bash)"; COMP_LINE='${line}' COMP_POINT=${line.length} _rhaiway; echo "\${COMPREPLY[@]}"`,
  zsh: (line) =>
    `compdef() {}; _describe() { print -r -- $choices }; eval "$(rhaiway completion zsh)"; words=(${line}); CURRENT=$#words; _rhaiway`,
  fish: (line) => `rhaiway completion fish | source; complete -C '${line}'`,
};

for (const [name, script] of Object.entries(COMPLETING))
  test.skipIf(spawnSync(name, ["--version"]).error)(
    `${name} completes tasks and their arguments`,
    async () => {
      const { root: cwd } = sample();
      const env = { ...pathWith("rhaiway", `exec '${process.execPath}' '${BINARY}' "$@"`), HOME: cwd };
      const completed = async (line: string) =>
        (await finish([name, "-c", script(line)], { cwd, env })).stdout;
      expect(await completed("rhaiway x b")).toMatch(/^build/);
      expect(await completed("rhaiway task run db:up --po")).toMatch(/^--port-number/);
    },
  );

test("completion neither fetches nor complains", async () => {
  const plan = new Repository();
  plan.commit(saying("hi"));
  const project = projectOf({ plan: plan.url });
  expect(await project.call(["__complete", "x", ""])).toEqual(printed(""));
  expect(project.list()).toEqual(["rhaiway.yaml"]);
});
