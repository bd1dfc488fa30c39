import { type ChildProcessWithoutNullStreams, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { describe, expect, onTestFinished, test } from "vitest";
import { BINARY } from "../cli/binary.js";
import { type Project, pathWith, projectOf, Repository, saying, shell } from "./projects.js";

/** Counts signals, and ends some time after the first. */
const COUNTER = `let count = 0;
for (const name of ["SIGINT", "SIGTERM"])
  process.on(name, () => count++ || setTimeout(() => { console.log("got " + count); process.exit(0); }, 400));
setInterval(() => {}, 1000);
console.log("ready");`;

/** Starts a program in a process group of its own, and waits until it prints "ready". */
async function started(words: string[], project: Project, env: object = {}) {
  const options = { cwd: project.root, detached: true, env: { PATH: process.env.PATH, ...env } };
  const child: ChildProcessWithoutNullStreams = spawn(words[0], words.slice(1), options);
  const pid = child.pid as number;
  onTestFinished(() => void (child.exitCode === null && process.kill(-pid, "SIGKILL")));
  let stdout = "";
  const ended = once(child, "close").then(([status]) => ({ status, stdout }));
  await new Promise<void>((resolve) =>
    child.stdout.on("data", (chunk) => {
      stdout += chunk;
      if (stdout.includes("ready")) resolve();
    }),
  );
  return { child, pid, ended };
}

const running = (project: Project, task = "go") => started([process.execPath, BINARY, "x", task], project);

function counting(): Project {
  const scripts = { go: shell("node counter.js; echo no", "echo no"), outer: shell("rhaiway x go; echo no") };
  return projectOf({ scripts }, { "counter.js": COUNTER });
}

describe.each(["go", "outer"])("a signal reaches the command of '%s' once", (task) => {
  test.each([
    ["SIGINT", "process", 130],
    ["SIGINT", "group", 130],
    ["SIGTERM", "process", 143],
  ])("%s to the %s", async (signal, target, status) => {
    const { pid, ended } = await running(counting(), task);
    process.kill(target === "group" ? -pid : pid, signal);
    expect(await ended).toEqual({ status, stdout: "ready\ngot 1\n" });
  });
});

test.runIf(process.platform === "linux")(
  "a command has the terminal, and Ctrl-C reaches it once",
  async () => {
    const project = projectOf(
      { scripts: { go: shell("test -t 0; : </dev/tty; node counter.js") } },
      { "counter.js": COUNTER },
    );
    const line = `exec '${process.execPath}' '${BINARY}' x go`;
    const { child, ended } = await started(["script", "-qec", line, "/dev/null"], project);
    child.stdin.write("\x03");
    expect(await ended).toEqual({ status: 130, stdout: expect.stringContaining("got 1") });
  },
);

test.runIf(process.platform === "linux")(
  "a background job that ignores Ctrl-C is not left behind",
  async () => {
    const project = projectOf({
      scripts: { go: shell("sleep 600 >/dev/null 2>&1 & echo $! >pid; echo ready; wait") },
    });
    const { pid, ended } = await running(project);
    process.kill(-pid, "SIGINT");
    expect((await ended).status).toBe(130);
    const state = spawnSync("cat", [`/proc/${project.read("pid").trim()}/stat`], { encoding: "utf8" }).stdout;
    expect(state).toMatch(/^$|\) Z /);
  },
);

test.each([
  ["rhai", 'print("ready"); loop {}'],
  ["lua", 'print("ready") while true do end'],
])("a signal ends a loop in %s", async (kind, code) => {
  const { pid, ended } = await running(
    projectOf({ scripts: { go: { actions: [{ [kind]: code }, { shell: "echo no" }] } } }),
  );
  process.kill(pid, "SIGTERM");
  expect(await ended).toEqual({ status: 143, stdout: "ready\n" });
});

test.each(["SIGINT", "SIGKILL"])("a clone that %s cuts short leaves nothing half made", async (signal) => {
  const plan = new Repository();
  plan.commit(saying("whole"));
  const project = projectOf({ plan: plan.url });
  const stalling = `case "$*" in *" checkout "*) touch '${project.root}/stalled'; exec sleep 600;; esac`;
  const env = pathWith("git", `${stalling}\nPATH='${process.env.PATH}' exec git "$@"`);
  const { pid, ended } = await started(
    ["sh", "-c", 'echo ready; exec "$@"', "sh", process.execPath, BINARY, "x", "say"],
    project,
    env,
  );
  await expect.poll(() => project.list(), { timeout: 30_000 }).toContain("stalled");
  process.kill(-pid, signal);
  await ended;
  if (signal === "SIGINT") expect(project.list(".rhaiway/plans")).toEqual([]);
  expect((await project.call("x say")).stdout).toBe("whole\n");
  expect(project.list(".rhaiway/plans")).toHaveLength(1);
});

describe("a program that a Rhai action starts", () => {
  const TIDY = `trap 'echo INT >>got; sleep 0.3; echo tidied >>got; exit' INT
trap 'echo TERM >>got; sleep 0.3; echo tidied >>got; exit' TERM
touch waiting; while :; do sleep 0.05; done`;
  const go = { actions: [{ rhai: 'print("ready"); process::run(["sh", "tidy.sh"]); print("no")' }] };

  test.each([
    ["INT", "process", 130],
    ["INT", "group", 130],
    ["TERM", "process", 143],
  ])("gets SIG%s to the %s once, and is waited for", async (signal, target, status) => {
    const project = projectOf({ scripts: { go } }, { "tidy.sh": TIDY });
    const { pid, ended } = await running(project);
    await expect.poll(() => project.list(), { timeout: 30_000 }).toContain("waiting");
    process.kill(target === "group" ? -pid : pid, `SIG${signal}`);
    expect(await ended).toEqual({ status, stdout: "ready\n" });
    expect(project.read("got")).toBe(`${signal}\ntidied\n`);
  });

  test("gets SIGTERM when another task fails", async () => {
    const fail = shell("until test -e waiting; do sleep 0.05; done; exit 7");
    const project = projectOf({ scripts: { go, fail, all: { deps: ["go", "fail"] } } }, { "tidy.sh": TIDY });
    expect((await project.call("x all")).status).toBe(7);
    expect(project.read("got")).toBe("TERM\ntidied\n");
  });
});
