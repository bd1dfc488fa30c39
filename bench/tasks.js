import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";
import { check, figure, median, printTable, timed, times, VERDICTS, verdict } from "./measuring.js";

const RHAIWAY = [process.execPath, fileURLToPath(new URL("../dist/rhaiway.cjs", import.meta.url)), "x"];
const PEERS = fileURLToPath(new URL("../node_modules/.cache/task-peers", import.meta.url));
const SOURCE_FILES = 10_000;
const GIGABYTE = 2 ** 30;

const PROJECT = `vars: { service: api }
scripts:
  check:
    sources: ["src/**/*.js"]
    actions: [shell: echo ran]
  flood:
    args: [name: bytes]
    actions: [shell: head -c $bytes /dev/zero; grep VmHWM /proc/$PPID/status >peak]
`;
/** go-task has a shell built in, and starts no process for `true`. */
const TASKFILE = `version: "3"
tasks:
  noop: { cmds: ["true"], silent: true }
  check: { sources: ["src/**/*.js"], cmds: ["echo ran"], silent: true }
`;

function write(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

function releasedPlan(folder, text) {
  write(folder, { "rhaiway.yaml": text });
  for (const line of ["init -q", "add -A", "commit -qm plan", "tag v1.0.0"])
    execFileSync("git", ["-c", "user.name=Bench", "-c", "user.email=bench@example.com", ...line.split(" ")], {
      cwd: folder,
    });
  return pathToFileURL(folder).href;
}

function installPeers() {
  const isInstalled = () => ["task", "just"].every((name) => existsSync(join(PEERS, "bin", name)));
  if (!isInstalled())
    spawnSync("python3", ["-m", "pip", "install", "--quiet", "--target", PEERS, "go-task-bin", "rust-just"]);
  if (!isInstalled()) console.error("go-task and just are left out: they are installed with python3 and pip");
  return isInstalled();
}

/** The median time of each command. They take turns, so that other work on the machine slows all alike. */
function race(commands, rounds, options) {
  const samples = new Map(Object.keys(commands).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++)
    for (const [name, [program, ...args]] of Object.entries(commands)) {
      const { ms, value } = timed(() => spawnSync(program, args, options));
      check(name, `${value.status}${value.stdout}`, "0");
      samples.get(name).push(ms);
    }
  return Object.fromEntries([...samples].map(([name, all]) => [name, median(all)]));
}

async function peakMegabytes(cwd, bytes) {
  const child = spawn(RHAIWAY[0], [...RHAIWAY.slice(1), "flood", `bytes=${bytes}`], {
    cwd,
    stdio: ["ignore", "pipe", 2],
  });
  let received = 0;
  child.stdout.on("data", (chunk) => {
    received += chunk.length;
  });
  await once(child, "close");
  check("The output", received, bytes);
  return Number(/\d+/.exec(readFileSync(join(cwd, "peak"), "utf8"))) / 1000;
}

function makeProject(scratch) {
  const base = releasedPlan(join(scratch, "base"), 'scripts: { noop: { actions: [shell: "true"] } }');
  const plan = releasedPlan(join(scratch, "plan"), `plan: ${base}`);
  const sources = Array.from({ length: SOURCE_FILES }, (_, i) => [
    `src/${i % 100}/${i}.js`,
    `// ${i}\n`.repeat(300),
  ]);
  return write(join(scratch, "project"), {
    "rhaiway.yaml": `plan: ${plan}\n${PROJECT}`,
    "Taskfile.yml": TASKFILE,
    justfile: "noop:\n  @true\n",
    ...Object.fromEntries(sources),
  });
}

async function measure(scratch) {
  const cwd = makeProject(scratch);
  const hasPeers = installPeers();
  const [task, just] = ["task", "just"].map((name) => join(PEERS, "bin", name));
  const noops = {
    "node -e 0": [process.execPath, "-e", "0"],
    Rhaiway: [...RHAIWAY, "noop"],
    ...(hasPeers && { "go-task": [task, "noop"], just: [just, "noop"] }),
  };
  const checks = { Rhaiway: [...RHAIWAY, "check"], ...(hasPeers && { "go-task": [task, "check"] }) };
  // Files that are less than two seconds old are always read.
  await pause(2000);
  for (const [program, ...args] of Object.values(checks)) execFileSync(program, args, { cwd });

  mkdirSync(join(scratch, "bin"));
  writeFileSync(join(scratch, "bin/git"), `#!/bin/sh\ntouch '${scratch}/git-ran'\n`, { mode: 0o755 });
  const env = { ...process.env, PATH: join(scratch, "bin") + delimiter + process.env.PATH };
  const [noop, unchanged] = [race(noops, 31, { cwd, env }), race(checks, 5, { cwd, env })];
  const shown = (ms) => (ms === undefined ? "" : `${figure(ms)} ms`);
  printTable(
    "Tasks",
    ["", "A task that does nothing", "Of node -e 0", "10,000 unchanged files"],
    Object.entries(noop).map(([name, ms]) => [
      name,
      shown(ms),
      times(ms / noop["node -e 0"]),
      shown(unchanged[name]),
    ]),
  );

  const gitRan = existsSync(join(scratch, "git-ran"));
  const verdicts = [
    verdict("A warm task under two plans, to node -e 0", noop.Rhaiway / noop["node -e 0"], 1.6, true),
    ["Git processes in warm runs", gitRan ? "some" : "none", "none", gitRan ? "MISSED" : "met"],
  ];
  if (hasPeers)
    verdicts.push(
      verdict("10,000 unchanged files, to go-task", unchanged.Rhaiway / unchanged["go-task"], 1, true),
    );
  if (process.platform === "linux") {
    const [small, large] = [await peakMegabytes(cwd, 1024), await peakMegabytes(cwd, GIGABYTE)];
    verdicts.push(
      verdict(
        `Memory for 1 GiB of output: ${figure(large)} MB, to ${figure(small)} MB for 1 KiB`,
        large / small,
        1.2,
        true,
      ),
    );
  }
  printTable("Targets for tasks", VERDICTS, verdicts);
}

export async function tasks() {
  const scratch = mkdtempSync(join(tmpdir(), "rhaiway-bench-"));
  try {
    await measure(scratch);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
