import { spawnSync } from "node:child_process";
import { readFileSync, renameSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { failed, printed } from "../cli/binary.js";
import { serve } from "../system/loopback.js";
import { Project, pathWith, projectOf, Repository, saying, shell } from "./projects.js";

function released(): { plan: Repository; first: string } {
  const plan = new Repository();
  const first = plan.commit(saying("1.2"), { tag: "v1.2.0", date: "2021-01-01T12:00:00Z" });
  plan.commit(saying("1.10"), { tag: "v1.10.0", date: "2022-01-01T12:00:00Z" });
  plan.commit(saying("2.0"), { tag: "2.0.0", date: "2023-01-01T12:00:00Z" });
  plan.commit(saying("3.0-rc"), { tag: "v3.0.0-rc.1", date: "2024-01-01T12:00:00Z" });
  plan.commit(saying("main"), { date: "2025-01-01T12:00:00Z" });
  return { plan, first };
}

test("the nearer level wins, vars merge, and each task has the folders of its own level", async () => {
  const level = (name: string, more: object) =>
    stringify({
      ...more,
      scripts: { go: { actions: [{ shell: `echo ${name} \${plan##*/} $A_X $A_Y` }, { task: "super" }] } },
    });
  const project = new Project({
    "app/rhaiway.yaml": level("app", { plan: "../mid", vars: { a: { x: "near" } } }),
    "mid/rhaiway.yaml": level("mid", { basedOn: "../base" }),
    "base/rhaiway.yaml": stringify({
      vars: { a: { x: "far", y: "far" } },
      scripts: { go: shell("echo ${scripts#$project}") },
    }),
  });
  expect(await project.call("x -p app go")).toEqual(
    printed(`app app near far\nmid mid near far\n${project.root}/base/scripts\n`),
  );
  expect(await project.call("x -p app go", { env: { RUDDLE_MAX_DEPTH: "1" } })).toMatchObject(
    failed(2, "more than 1 deep: app/rhaiway.yaml → ../mid → ../base"),
  );
  project.write("base/rhaiway.yaml", "plan: ../mid");
  expect(await project.call("x -p app go")).toMatchObject(
    failed(2, "cycle: app/rhaiway.yaml → ../mid → ../base → ../mid"),
  );
});

test("a reference is a channel, a range, a tag, a branch or a commit", async () => {
  const { plan, first } = released();
  const project = projectOf({ plan: plan.url });
  expect(await project.call("x say")).toEqual(printed("2.0\n"));
  const cases = { stable: "2.0", "pre-release": "3.0-rc", "^1.2": "1.10", "v1.2.0": "1.2", main: "main" };
  for (const [reference, word] of [...Object.entries(cases), [first.slice(0, 8), "1.2"]])
    expect(await project.call(`x say --plan #${reference}`), reference).toEqual(printed(`${word}\n`));
  expect(await project.call("x say --plan #mian")).toMatchObject(failed(2, "did you mean 'main'?"));
  expect(await project.call("x say --plan #abcdef12")).toMatchObject(failed(2, "has no commit abcdef12"));
});

test("projects follow a changed plan, and a warm run starts no git", async () => {
  const plan = new Repository();
  plan.commit(saying("old"));
  const project = new Repository({ "rhaiway.yaml": `plan: ${plan.url}` });
  expect(await project.call("x say")).toEqual(printed("old\n"));
  expect(project.git("status --porcelain")).toBe("?? rhaiway.yaml");
  plan.commit(saying("new"));
  expect(await project.call("x say", { env: pathWith("git", "touch started") })).toEqual(printed("old\n"));
  expect(project.list()).not.toContain("started");
  project.age();
  expect(await project.call("x say --skip-pull")).toEqual(printed("old\n"));
  expect(await project.call("x say")).toEqual(printed("new\n"));
  plan.commit(saying("newer"));
  expect((await project.call("task update")).stdout).toContain(" main ");
  expect(await project.call("x say")).toEqual(printed("newer\n"));
});

test("--at and git bisect go back to the plan of that day", async () => {
  const { plan } = released();
  const project = new Repository();
  project.commit({ "rhaiway.yaml": `plan: ${plan.url}` }, { date: "2022-06-01T00:00:00Z" });
  expect(await project.call("x say --at 2021-01-01")).toEqual(printed("1.2\n"));
  expect(await project.call("x say --plan #main --at 2024-06-01")).toEqual(printed("3.0-rc\n"));
  expect(await project.call("x say --at 2019-01-01")).toMatchObject(failed(2, "as of 2019-01-01"));
  project.git("bisect start");
  expect(await project.call("x say")).toEqual(printed("1.10\n"));
  project.git("bisect reset");
  expect(await project.call("x say")).toEqual(printed("2.0\n"));
});

test("the lock file holds a plan until it is written again", async () => {
  const plan = new Repository();
  const commit = plan.commit(saying("locked"));
  const project = projectOf({ plan: plan.url });
  const { stdout } = await project.call("task update --lock --json");
  expect(JSON.parse(stdout)).toEqual([{ address: plan.url, label: "main", revision: commit }]);
  expect(project.read("rhaiway.lock")).toContain(commit);
  plan.commit(saying("moved"));
  project.write(".rhaiway/data.db", "");
  expect(await project.call("x say --clean")).toEqual(printed("locked\n"));
  expect(project.list(".rhaiway")).toContain("data.db");
  project.write("rhaiway.lock", JSON.stringify({ version: 1, pins: {} }));
  expect(await project.call("x say")).toMatchObject(failed(0, `rhaiway.lock does not pin '${plan.url}`));
  project.write("rhaiway.lock", "<<<<<<< HEAD");
  expect(await project.call("x say")).toMatchObject(failed(2, "not a valid lock file"));
  await project.call("task update --lock");
  expect(await project.call("x say")).toEqual(printed("moved\n"));
});

test("offline, the cache serves with a notice", async () => {
  const plan = new Repository();
  plan.commit(saying("cached"));
  const project = projectOf({ plan: plan.url });
  await project.call("task prepare");
  renameSync(`${plan.root}/.git`, `${plan.root}/gone`);
  project.age();
  expect(await project.call("x say")).toMatchObject({
    ...failed(0, "Using the cached copy"),
    stdout: "cached\n",
  });
  expect(await project.call("task update")).toMatchObject(failed(2, "Cannot fetch"));
});

test.each(["plan.git", "plan.tar.gz?token=hunter2"])("a failure to fetch %s shows no token", async (path) => {
  const host = await serve((_, response) => response.writeHead(403).end());
  const outcome = await projectOf({ plan: `http://ci:hunter2@${host}/${path}` }).call("task ls --verbose");
  expect(outcome).toMatchObject(failed(2, "403"));
  expect(outcome.stderr).not.toContain("hunter2");
});

test.each([
  "git@example.com:acme/plan.git",
  "git://git@example.com:acme/plan.git",
  "ssh://git@example.com/acme/plan.git",
])("%s goes through SSH", async (address) => {
  const plan = new Repository();
  plan.commit(saying("ssh"));
  const env = pathWith(
    "ssh",
    `case "$*" in *"git@example.com "*acme/plan.git*) git upload-pack '${plan.root}';; esac`,
  );
  expect(await projectOf({ plan: `${address}#main` }).call("x say", { env })).toEqual(printed("ssh\n"));
});

test("runs at once share one whole clone, and a git hook's variables do not misdirect it", async () => {
  const plan = new Repository();
  plan.commit(saying("once"));
  const project = new Repository({ "rhaiway.yaml": `plan: ${plan.url}` });
  const env = { GIT_DIR: `${project.root}/.git`, GIT_INDEX_FILE: `${project.root}/.git/index` };
  const outcomes = await Promise.all([1, 2, 3].map(() => project.call("x say", { env })));
  expect(outcomes).toEqual(Array(3).fill(printed("once\n")));
  expect(project.list(".rhaiway/plans")).toHaveLength(1);
  expect(project.git("status --porcelain")).toBe("?? rhaiway.yaml");
});

test("a dry run of a plan that was never fetched writes nothing", async () => {
  const plan = new Repository();
  plan.commit(saying("dry"));
  const project = projectOf({ plan: plan.url });
  expect((await project.call("x say --dry-run")).stdout).toContain("shell: echo dry");
  expect(project.list()).toEqual(["rhaiway.yaml"]);
});

function withSubmodule(): { plan: Repository; library: Repository } {
  const [plan, library] = [new Repository(), new Repository()];
  library.commit({ "word.txt": "pinned\n" });
  plan.git(`-c protocol.file.allow=always submodule -q add ${library.url} lib`);
  plan.git(`config -f .gitmodules submodule.lib.url ../${basename(library.root)}`);
  const scripts = { say: shell('cat "$plan/lib/word.txt" 2>/dev/null || echo none') };
  plan.commit({ "rhaiway.yaml": stringify({ scripts }), "plan.yaml": stringify({ scripts }) });
  library.commit({ "word.txt": "later\n" });
  return { plan, library };
}

test("a plan comes with its submodules as it pins them, but not to a shuttle project", async () => {
  const { plan, library } = withSubmodule();
  expect(await projectOf({ plan: plan.url }).call("x say")).toEqual(printed("pinned\n"));
  expect(await new Project({ "shuttle.yaml": `plan: ${plan.url}` }).call("x say")).toEqual(printed("none\n"));
  renameSync(join(library.root, ".git"), join(library.root, "gone"));
  expect(await projectOf({ plan: plan.url }).call("x say")).toMatchObject(failed(2, "Cannot fetch"));
});

test("a submodule on the plan's host gets its token, which is stored nowhere", async () => {
  const { plan, library } = withSubmodule();
  for (const repository of [plan, library]) repository.git("update-server-info");
  const expected = `Basic ${Buffer.from("ci:hunter2").toString("base64")}`;
  const host = await serve(({ url = "", headers }, response) => {
    if (headers.authorization !== expected)
      return void response.writeHead(401, { "www-authenticate": "Basic" }).end();
    const [, name, ...path] = url.split("?")[0].split("/");
    try {
      response.end(readFileSync(join(dirname(plan.root), name, ".git", ...path)));
    } catch {
      response.writeHead(404).end();
    }
  });
  const project = projectOf("vars:");
  const address = `http://ci:hunter2@${host}/${basename(plan.root)}`;
  expect(await project.call(["x", "say", "--plan", address])).toEqual(printed("pinned\n"));
  expect(spawnSync("grep", ["-rl", "hunter2", project.root], { encoding: "utf8" })).toMatchObject({
    status: 1,
    stdout: "",
  });
});
