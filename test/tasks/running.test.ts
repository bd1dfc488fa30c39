import { rmSync, utimesSync } from "node:fs";
import { expect, test } from "vitest";
import { failed, printed } from "../cli/binary.js";
import { projectOf, shell } from "./projects.js";

const waitFor = (file: string): string => `until [ -e ${file} ]; do sleep 0.02; done`;

test("actions run in order in the root, have stdin, and stop at a failure with its code", async () => {
  const project = projectOf(
    { scripts: { go: shell("pwd", "cat; (exit 7); echo no", "echo no") } },
    { "deep/er": "" },
  );
  expect(await project.call("x go", { cwd: `${project.root}/deep`, input: "\r\npartial" })).toEqual({
    status: 7,
    stdout: `${project.root}\n\r\npartial`,
    stderr: "error: Task 'go' failed with exit code 7 (../rhaiway.yaml:5:9)\n",
  });
});

test("dependencies run side by side, each once", async () => {
  const scripts = {
    base: shell("echo base"),
    a: { deps: ["base"], ...shell(`touch a; ${waitFor("b")}`) },
    b: { deps: ["base"], ...shell(`touch b; ${waitFor("a")}`) },
    all: { deps: ["a", "b"], ...shell("echo all") },
  };
  expect(await projectOf({ scripts }).call("x all")).toEqual(printed("base\nall\n"));
});

test("--jobs 1 runs one task at a time, however they nest", async () => {
  const scripts = {
    a: shell("echo a1", "echo a2"),
    b: shell("echo b1", "echo b2"),
    both: { deps: ["a", "b"] },
    all: { actions: [{ shell: "echo start" }, { task: "both" }] },
  };
  expect(await projectOf({ scripts }).call("x all --jobs 1")).toEqual(printed("start\na1\na2\nb1\nb2\n"));
});

test("the first failure stops the others, and is the one that is reported", async () => {
  const scripts = {
    slow: shell("trap 'echo stopped; exit 9' TERM; sleep 600 & touch up; wait", "echo no"),
    bad: shell(`${waitFor("up")}; exit 4`),
    all: { deps: ["slow", "bad"], ...shell("echo no") },
  };
  expect(await projectOf({ scripts }).call("x all")).toMatchObject({
    ...failed(4, "'bad' failed"),
    stdout: "stopped\n",
  });
});

test("a task takes the arguments of those that it leads to, and checks them before anything runs", async () => {
  const scripts = {
    greet: { args: [{ name: "who", required: true }], ...shell("echo hi $who") },
    all: { actions: [{ shell: "echo start" }, { task: "greet" }, { task: "greet", args: { who: "fixed" } }] },
  };
  const project = projectOf({ scripts });
  expect(await project.call("x all --who you")).toEqual(printed("start\nhi you\nhi fixed\n"));
  expect(await project.call("x all")).toMatchObject({ ...failed(2, "'who'"), stdout: "" });
});

test("a task is skipped until its sources, actions, values or outputs change", async () => {
  const build = {
    args: [{ name: "mode" }],
    sources: ["src/**/*.c", "!src/vendor"],
    outputs: ["dist"],
    ...shell("sh $scripts/build.sh"),
  };
  const script = "mkdir -p dist; cat src/a.c >dist/a; echo ran";
  const project = projectOf({ scripts: { build } }, { "src/a.c": "1", "scripts/build.sh": script });
  const runs = async (more = ""): Promise<boolean> =>
    (await project.call(`x build${more}`)).stdout === "ran\n";
  expect(await runs()).toBe(true);
  utimesSync(`${project.root}/src/a.c`, 1, 1);
  project.write("src/vendor/b.c", "");
  project.write("src/notes.txt", "");
  expect(await project.call("x build")).toEqual({
    status: 0,
    stdout: "",
    stderr: "Task 'build' is up to date\n",
  });
  const changes = [
    () => project.write("src/a.c", "2"),
    () => project.write("src/deep/new.c", ""),
    () => project.write("dist/a", "edited"),
    () => rmSync(`${project.root}/dist`, { recursive: true }),
    () => project.write("scripts/build.sh", `${script} `),
    () => project.write("rhaiway.yaml", `${project.read("rhaiway.yaml")}vars: { a: 1 }`),
  ];
  for (const change of changes) {
    change();
    expect(await runs(), String(change)).toBe(true);
  }
  expect([await runs(), await runs(" --force"), await runs(" --mode fast")]).toEqual([false, true, true]);
});

test("a failed run does not count, even after a success", async () => {
  const project = projectOf(
    { scripts: { a: { sources: "in", ...shell("echo ran; test ! -e bad") } } },
    { in: "" },
  );
  await project.call("x a");
  expect(await project.call("x a")).toMatchObject(failed(0, "up to date"));
  project.write("bad", "");
  await project.call("x a --force");
  expect(await project.call("x a")).toMatchObject({ status: 1, stdout: "ran\n" });
});

test("--dry-run shows what would run and writes nothing", async () => {
  const project = projectOf({
    scripts: { a: { sources: "*", ...shell("touch a") }, b: { deps: "a", ...shell("touch b") } },
  });
  expect(await project.call("x b --dry-run")).toEqual(
    printed("a (project)\n  shell: touch a\nb (project)\n  shell: touch b\n"),
  );
  expect(project.list()).toEqual(["rhaiway.yaml"]);
});

test.each(["prüfen.sh", "my build.sh"])("a task runs again when its script '%s' changes", async (name) => {
  const scripts = { a: { sources: "in", ...shell(`sh "$scripts/${name}"`) } };
  const project = projectOf({ scripts }, { in: "", [`scripts/${name}`]: "echo one" });
  expect(await project.call("x a")).toEqual(printed("one\n"));
  project.write(`scripts/${name}`, "echo two");
  expect(await project.call("x a")).toEqual(printed("two\n"));
});
