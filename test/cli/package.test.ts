import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../system/folder.js";
import { BINARY, finish, printed, ROOT, rhaiway } from "./binary.js";

const node = process.execPath;

test("--version and --help answer on stdout", async () => {
  const { version } = JSON.parse(readFileSync(`${ROOT}package.json`, "utf8"));
  expect(await rhaiway(["--version"])).toEqual(printed(`${version}\n`));
  expect(await rhaiway(["run", "--help"])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("--max-memory"),
  });
});

test("the saved bytecode is accepted", async () => {
  const probe = `const { scripts } = require(process.argv[1]);
    process.on("exit", () => console.log(["main", "engine"].map((name) => scripts.get(name).cachedDataRejected).join()));`;
  expect(await finish([node, "-e", probe, BINARY, "run", "-e", "()"])).toEqual(printed("false,false\n"));
});

test("a brief run loads none of Node's streams", async () => {
  const probe = `require(process.argv[1]);
    process.on("exit", () => require("node:fs").writeSync(1, \`\${process.moduleLoadList.includes("NativeModule stream")}\`));`;
  expect(await finish([node, "-e", probe, BINARY, "run", "-e", "1"])).toEqual(printed("1\nfalse"));
});

test("a plain run needs neither usable bytecode nor any dependency", async () => {
  const copy = folderWith();
  cpSync(`${ROOT}dist`, copy, { recursive: true });
  writeFileSync(join(copy, "command/engine.cache"), "stale");
  expect(await finish([node, join(copy, "rhaiway.cjs"), "run", "-e", "6 * 7"])).toEqual(printed("42\n"));
});

test("a consumer type-checks without Node's types, and both entry points share one engine", async () => {
  const cwd = folderWith({
    "node_modules/rhaiway": { link: ROOT },
    "a.rhai": 'regex::find("b+", "abb")',
    "main.mts": `
      import { Engine } from "rhaiway";
      import { evalFile, FileModuleResolver, type Grants, registerSystem } from "rhaiway/system";
      const grants: Grants = { fs: ["."] };
      const engine = registerSystem(new Engine({ moduleResolver: new FileModuleResolver(".") }), grants);
      console.log(evalFile<string>(engine, "a.rhai").toUpperCase());`,
  });
  const tsc = [
    node,
    `${ROOT}node_modules/typescript/bin/tsc`,
    "--strict",
    "--module",
    "nodenext",
    "main.mts",
  ];
  expect(await finish(tsc, { cwd })).toEqual(printed(""));
  expect(await finish([node, "main.mjs"], { cwd })).toEqual(printed("BB\n"));
  expect(readFileSync(`${ROOT}dist/engine.js`, "utf8")).not.toMatch(/^import /m);
});

test("npm start runs a script from where it was called, a command, or the example flow", async () => {
  const env = { INIT_CWD: folderWith({ "a.rhai": "ARGS" }) };
  const stdoutOf = async (...args: string[]) =>
    (await finish([node, `${ROOT}tools/start.js`, ...args], { env, input: "1 + 1" })).stdout;
  expect(await stdoutOf("a.rhai", "--", "x")).toBe('["x"]\n');
  expect(await stdoutOf("repl")).toBe("2\n");
  expect(await stdoutOf()).toContain("report.sales = 24\nreport.takings = 168.0\n");
});
