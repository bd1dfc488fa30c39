import { execFileSync, spawnSync } from "node:child_process";
import { generateKeyPairSync } from "node:crypto";
import { once } from "node:events";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { BINARY, failed, ROOT, rhaiway, start } from "../cli/binary.js";
import { newFolder, newGate, PATIENTLY, SETUP } from "../jobs/fixtures.js";
import { folderWith } from "./fixtures.js";

const RELEASE = `name: release
inputs: { version: { default: nightly }, region: { default: eu } }
steps:
  build:
    script: '#{ artifact: \`app-\${version}-\${region}\` }'
    outputs: [artifact]
  count:
    file: count.rhai
    inputs: { limit: 10 }
  sign_off:
    depends_on: [build, count]
    approval: { message: Ship it?, inputs: { percent: { default: 100 } } }
  ship:
    depends_on: [build, count, sign_off]
    script: '\`\${dep_build_artifact}: \${deps.count.result} \${deps.sign_off.percent}\`'
`;
const FILES = {
  "release.yaml": RELEASE,
  "count.rhai": 'print("counting\\x1b[2J"); let result = limit + 9007199254740993;',
};

function commandsIn(cwd: string) {
  const flow = (...words: string[]) => rhaiway(["flow", ...words], { cwd });
  return { flow, json: async (...words: string[]) => JSON.parse((await flow(...words, "--json")).stdout) };
}

test("a flow stops for its approval, says how to go on, and finishes", async () => {
  const { flow, json } = commandsIn(folderWith(FILES));
  const first = await flow("run", "release.yaml", "--input", "version=1,region=2", "-i", "region=us");
  const id = /^Run (\w+) of release$/m.exec(first.stderr)?.[1] as string;
  expect(first).toMatchObject({
    ...failed(3, `rhaiway flow approve ${id} sign_off\n`),
    stdout: "count | counting␦[2J\n",
  });
  expect(first.stderr).toMatch(/^build: completed after [\d.]+ m?s$/m);
  expect(first.stderr).not.toContain("\x1b");
  expect(await json("list", "--active")).toEqual([{ id, name: "release", status: "waiting" }]);
  expect(
    (await flow("approve", id, "sign_off", "-i", "percent=5", "--by", "ops", "--comment", "Fine")).status,
  ).toBe(0);
  expect(await flow("reject", id, "sign_off")).toMatchObject(failed(2, "already been approved by ops"));
  const step = (outputs: object) => ({ status: "completed", outputs, error: null, attempts: 1 });
  expect(await json("resume", id)).toEqual({
    id,
    name: "release",
    status: "completed",
    steps: {
      build: step({ artifact: "app-1,region=2-us" }),
      count: step({ result: "9007199254741003" }),
      sign_off: step({ percent: 5 }),
      ship: step({ result: "app-1,region=2-us: 9007199254741003 5" }),
    },
  });
  expect((await flow("status", id)).stdout).toMatch(
    /\| counting.*\n {4}result = 9007199254741003\nsign_off +completed.*\n {4}Approved by ops at \S+: Fine\n/,
  );
  expect(await flow("retry", id, "--from", "ship")).toMatchObject({
    status: 0,
    stdout: 'ship.result = "app-1,region=2-us: 9007199254741003 5"\n',
  });
  expect(await json("prune", "--older-than", "0s")).toEqual({ removed: 1 });
  expect(await flow("status", id)).toMatchObject(failed(2, `There is no run '${id}'`));
});

test("a failed run exits with 1, names the script's file, and can be retried with a grant", async () => {
  const cwd = folderWith({
    "f.yaml": "name: f\nsteps: { a: { file: a.rhai } }",
    "a.rhai": '\nfs::read("f.yaml").len()',
  });
  const { flow, json } = commandsIn(cwd);
  const outcome = await flow("run", "f.yaml", "--db", "sqlite:my runs.db");
  expect(outcome).toMatchObject(failed(1, "(a.rhai, line 2, position 5)"));
  const id = /rhaiway flow retry (\w+) --db 'sqlite:my runs.db'/.exec(outcome.stderr)?.[1] as string;
  expect((await json("retry", id, "--db", "sqlite:my runs.db", "--allow", "fs")).steps.a.outputs).toEqual({
    result: 38,
  });
});

test("a wrong file or call is told before anything runs", async () => {
  const cwd = folderWith({ ...FILES, "bad.yaml": "name: x\nsteps:\n  a: { script: 'f(;' }" });
  const { flow, json } = commandsIn(cwd);
  expect(await flow("run", "bad.yaml")).toMatchObject(failed(2, "--> bad.yaml:3:19"));
  expect(existsSync(join(cwd, ".rhaiway"))).toBe(false);
  expect(await json("check", "bad.yaml")).toMatchObject({
    status: "error",
    errors: [{ kind: "Flow", source: "bad.yaml", line: 3, column: 19 }],
  });
  for (const [words, message] of [
    ["run release.yaml -i verison=1", "Did you mean 'version'?"],
    ["run release.yaml -i version", "takes name=value"],
    ["run release.yaml --executor ftp://x", "must be local:"],
    ["run release.yaml -r redis://127.0.0.1:1 --allow fs", "Give it to the worker"],
    ["graph release.yaml --format png", "mermaid or svg"],
    ["prune --older-than 30", "a duration with its unit"],
  ])
    expect(await flow(...words.split(" "))).toMatchObject(failed(2, message));
  expect(await json("list")).toEqual([]);
});

test("check, graph and deploy", async () => {
  const { flow, json } = commandsIn(
    folderWith({ ...FILES, "release.yaml": `${RELEASE}schedule: { every: 1h }` }),
  );
  expect((await flow("check", `${ROOT}examples/flows/release.yaml`)).status).toBe(0);
  expect(await json("check", "nowhere.yaml")).toMatchObject({
    status: "error",
    errors: [{ kind: "File", source: "nowhere.yaml", line: null, column: null }],
  });
  expect((await flow("graph", "release.yaml")).stdout).toContain("sign_off --> ship");
  expect((await flow("graph", "release.yaml", "--format", "svg")).stdout).toMatch(
    /^<svg .*>sign_off<.*<\/svg>\n$/s,
  );
  const deployed = await json("deploy", "release.yaml", "--context", "acme");
  expect(Date.parse(deployed.nextDueAt) - Date.parse(deployed.deployedAt)).toBe(3_600_000);
  expect((await flow("deployments", "--context", "acme")).stdout).toMatch(/^release +every 1h +\S+ +acme$/m);
  expect(await flow("undeploy", "release")).toMatchObject(failed(2, "no deployed flow"));
  expect((await flow("undeploy", "release", "--context", "acme")).status).toBe(0);
});

test("SIGTERM leaves a run to be resumed, and flow cancel ends the command that has it", async () => {
  const cwd = folderWith({
    "f.yaml": JSON.stringify({ name: "f", steps: { a: { script: newGate().wait } } }),
  });
  const running = async (...words: string[]) => {
    const child = start([process.execPath, BINARY, "flow", ...words, "--setup", SETUP], { cwd });
    let log = "";
    child.stderr.on("data", (chunk) => {
      log += chunk;
    });
    await expect.poll(() => log, PATIENTLY).toMatch(/^Run \w+/);
    return { child, log: () => log, id: log.split(" ")[1], closed: once(child, "close") };
  };
  const first = await running("run", "f.yaml");
  first.child.kill("SIGTERM");
  expect([(await first.closed)[0], first.log()]).toEqual([
    143,
    expect.stringContaining(`rhaiway flow resume ${first.id} --setup`),
  ]);
  const second = await running("resume", first.id);
  expect((await commandsIn(cwd).flow("cancel", first.id)).status).toBe(0);
  expect([(await second.closed)[0], second.log()]).toEqual([
    1,
    expect.stringContaining("The run was cancelled"),
  ]);
});

test.skipIf(spawnSync("openssl", ["version"]).status !== 0)(
  "keys and signatures are as openssl writes them",
  async () => {
    const stranger = generateKeyPairSync("ed25519").privateKey.export({ format: "pem", type: "pkcs8" });
    const cwd = folderWith({
      "f.yaml": "name: f\nsteps: { pay: { approval: { signers: { keys: [a.pub, b.pub], required: 2 } } } }",
      "c.pem": stranger,
    });
    const openssl = (words: string) => execFileSync("openssl", words.split(" "), { cwd });
    for (const name of ["a", "b"]) {
      openssl(`genpkey -algorithm ed25519 -out ${name}.pem`);
      openssl(`pkey -in ${name}.pem -pubout -out ${name}.pub`);
    }
    const { flow, json } = commandsIn(cwd);
    const { id, steps } = await json("run", "f.yaml", "--details");
    expect(await flow("approve", id, "pay", "--key", "a.pub")).toMatchObject(failed(2, "it is a public key"));
    expect(await flow("approve", id, "pay", "--key", "c.pem")).toMatchObject(
      failed(2, "refuses this signature"),
    );
    expect((await flow("approve", id, "pay", "--key", "a.pem")).stdout).toBe(
      "Signed pay (1 of 2). The run is waiting\n",
    );
    writeFileSync(join(cwd, "text"), steps.pay.approval.signers.textToSign.approve);
    openssl("pkeyutl -sign -rawin -inkey b.pem -in text -out b.sig");
    expect(await json("approve", id, "pay", "--signature", "b.sig")).toEqual({
      id,
      name: "f",
      status: "completed",
    });
  },
);

test("a flow's steps run on a server, and it is deployed there with its files", async () => {
  const db = ["--db", `sqlite:${join(newFolder(), "server.db")}`];
  await rhaiway(["admin", "add-user", "user@example.com", "--org", "acme", ...db], {
    input: "a long enough password\n",
  });
  const token = (await rhaiway(["admin", "token", "user@example.com", ...db])).stdout.trim();
  const server = start([process.execPath, BINARY, "serve", "--port", "0", ...db], { cwd: newFolder() });
  let log = "";
  for (const stream of [server.stdout, server.stderr])
    stream.on("data", (chunk) => {
      log += chunk;
    });
  const ADDRESS = /http:\/\/127\.0\.0\.1:\d+/;
  await expect.poll(() => log, PATIENTLY).toMatch(ADDRESS);
  const url = ADDRESS.exec(log)?.[0] as string;
  const steps = {
    a: { script: "let result = 1.0;" },
    b: { script: "`${dep_a_result} ${CONTEXT_ID}`", depends_on: ["a"] },
  };
  const { flow, json } = commandsIn(folderWith({ ...FILES, "f.yaml": JSON.stringify({ name: "f", steps }) }));
  for (const address of [url, url.replace("http", "ws")])
    expect((await json("run", "f.yaml", "--executor", address, "--token", token)).steps.b.outputs).toEqual({
      result: "1.0 acme",
    });
  const foreign = await flow("run", "f.yaml", "--executor", url, "--token", token, "--context", "bank");
  expect(foreign).toMatchObject(failed(2, "refused"));
  expect(foreign.stderr).not.toContain(token);
  expect(await json("deploy", "release.yaml", "--url", url, "--token", token)).toMatchObject({
    name: "release",
    contextId: "acme",
  });
});

/** util-linux's `script` gives a command a terminal. */
describe.skipIf(spawnSync("script", ["--version"]).status !== 0)("in a terminal", () => {
  function open(cwd: string, columns = 100) {
    const command = `stty cols ${columns}; exec '${process.execPath}' '${BINARY}' flow run release.yaml --by ops`;
    const child = start(["script", "-qec", command, "/dev/null"], {
      cwd,
      env: { TERM: "xterm", NO_COLOR: "1" },
    });
    let screen = "";
    child.stdout.on("data", (chunk) => {
      screen += chunk;
    });
    const answer = async (question: string, keys: string): Promise<void> => {
      await expect.poll(() => screen, PATIENTLY).toContain(question);
      child.stdin.write(keys);
    };
    return { answer, screen: () => screen, closed: once(child, "close") };
  }

  test("an approval is asked for in place, and a wrong input again", async () => {
    const { answer, screen, closed } = open(folderWith(FILES));
    await answer("Approve?", "y\r");
    await answer("percent [100]", "lots\r");
    await answer("must be a whole number", "25\r");
    expect((await closed)[0]).toBe(0);
    expect(screen()).toMatch(/✓ sign_off +completed +[\d.]+ m?s +approved by ops/);
    expect(screen()).toContain("9007199254741003 25");
  });

  test.each([
    ["n not today\r", 1, "Rejected by ops: not today"],
    ["l\r", 3, "rhaiway flow approve"],
    ["\x03", 130, "rhaiway flow resume"],
  ])("the answer %j", async (keys, code, words) => {
    const { answer, screen, closed } = open(folderWith(FILES));
    await answer("Approve?", keys);
    expect([(await closed)[0], screen()]).toEqual([code, expect.stringContaining(words)]);
  });

  test("in a narrow window, long names give way to the status and the time", async () => {
    const steps = { a: { script: "1" }, ["long".repeat(20)]: { script: "2" } };
    const { screen, closed } = open(folderWith({ "release.yaml": JSON.stringify({ name: "f", steps }) }), 36);
    await closed;
    expect(screen()).toMatch(
      /✓ a {14}completed [ \d.]+ m?s\r\n.*✓ longlonglong… {2}completed [ \d.]+ m?s\r\n/,
    );
  });

  test("the question goes away when the approval is decided elsewhere", async () => {
    const cwd = folderWith(FILES);
    const { answer, screen, closed } = open(cwd);
    await answer("Approve?", "");
    await commandsIn(cwd).flow("approve", /Run (\w+)/.exec(screen())?.[1] as string, "sign_off");
    expect((await closed)[0]).toBe(0);
  });
});
