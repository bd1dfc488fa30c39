import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { failed, finish, printed, ROOT, rhaiway } from "../cli/binary.js";

/** A folder with no package installed in it. */
function workplace(files: Readonly<Record<string, string | Uint8Array>> = {}) {
  const cwd = mkdtempSync(join(tmpdir(), "rhaiway-records-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  return {
    cwd,
    say: (words: string, input?: string | Uint8Array) => rhaiway(words.split(" "), { cwd, input }),
    run: (code: string, ...flags: string[]) => rhaiway(["run", "-e", code, ...flags], { cwd }),
  };
}

test("records are there on the next run, unless the run failed", async () => {
  const { cwd, run } = workplace();
  expect(await run("[new_task().status, CALLER_ID]")).toEqual(printed('["Todo", "local"]\n'));
  expect(existsSync(join(cwd, ".rhaiway"))).toBe(false);
  expect(await run('new_task().title("kept").save_task().id')).toEqual(printed("1\n"));
  expect(await run('delete_task(1); throw "no"')).toMatchObject(failed(1, "no"));
  const { stdout } = await run("print(get_task(1).title); db::list_tasks().len()", "--json");
  expect(JSON.parse(stdout)).toEqual({ status: "completed", output: "1", prints: ["kept"] });
  expect(existsSync(join(cwd, ".rhaiway/rhaiway.db"))).toBe(true);
});

test("the models are loaded for an imported file, for check and for an entry of the REPL", async () => {
  const { say, run } = workplace({
    "lib.rhai": "fn count() { list_tasks().len() }",
    "typo.rhai": "list_taks()",
  });
  const entries =
    'let t = save_task(new_task());\ndelete_task(t); throw 1\nt.title("b").save_task();\nget_task(1).title\n';
  expect((await say("repl", entries)).stdout).toMatch(/b\n$/);
  expect(await run('import "lib" as lib; lib::count()')).toEqual(printed("1\n"));
  expect(await say("check lib.rhai")).toEqual(printed(""));
  expect(await say("check typo.rhai")).toMatchObject(failed(1, "list_tasks"));
});

test("without its driver SQLite says what to install, and a plain script needs no database package", async () => {
  const { cwd } = workplace();
  cpSync(`${ROOT}dist`, join(cwd, "dist"), { recursive: true, filter: (path) => !path.endsWith("types") });
  const run = (code: string) => finish([process.execPath, "dist/rhaiway.cjs", "run", "-e", code], { cwd });
  expect(await run("fn f() { 1 } f()")).toEqual(printed("1\n"));
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(`${ROOT}node_modules/kysely`, join(cwd, "node_modules/kysely"), "junction");
  expect(await run("list_tasks()")).toMatchObject(failed(2, "npm install better-sqlite3"));
});

test("--setup adds models and functions", async () => {
  const { say, run } = workplace({
    "setup.mjs": `
      import { t } from "rhaiway";
      import { defineModel, field } from "rhaiway/models";
      const note = await defineModel({ name: "note", fields: { weight: field.float() } });
      export default (models) => models.add(note).engine.registerFn("half", [t.float], t.float, (x) => x / 2);`,
    "broken.mjs": "export default () => {\n  throw new Error('no luck');\n};",
  });
  expect(await run("half(new_note().weight(4).save_note().weight)", "--setup", "setup.mjs")).toEqual(
    printed("2.0\n"),
  );
  const { stdout } = await say("db export");
  expect(await say("db import --db sqlite:b.db", stdout)).toMatchObject(failed(2, "--setup"));
  expect(await say("db import --db sqlite:b.db --setup setup.mjs", stdout)).toMatchObject({ status: 0 });
  expect(await run("1", "--setup", "broken.mjs")).toMatchObject(failed(2, "broken.mjs:2 failed: no luck"));
  expect(await run("1", "--setup", "absent.js")).toMatchObject(failed(2, "absent.js"));
});

test("a seeded database goes through a file, however an editor saved that", async () => {
  const { cwd, say } = workplace();
  expect(await say("db seed")).toMatchObject({ status: 0 });
  expect(await say("db seed")).toMatchObject(failed(2, "not empty"));
  expect(await say("db export all.jsonl")).toEqual(printed(""));
  expect(readdirSync(cwd).sort()).toEqual([".rhaiway", "all.jsonl"]);
  const text = readFileSync(join(cwd, "all.jsonl"), "utf8").replace("Widget", "Wídget");
  for (const model of ["calendar", "listing", "flow", "contract", "task", "sale", "book"])
    expect(text).toContain(`"model":"${model}"`);
  const legacy = await say("db import --db sqlite:b.db", Buffer.from(text, "latin1"));
  expect(legacy).toMatchObject(failed(2, `line ${text.split("Wídget")[0].split("\n").length} is not UTF-8`));
  await say("db import --db sqlite:b.db", Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"));
  expect(await say("db export --db sqlite:b.db")).toEqual(printed(text));
  expect(await say("db export b.db")).toMatchObject(failed(2, "--db sqlite:b.db"));
  expect(await say("db import absent.jsonl")).toMatchObject(failed(2, "Cannot read 'absent.jsonl'"));
});

test("access is granted and revoked", async () => {
  const { say, run } = workplace();
  const asGuest = () => run("list_tasks()", "--caller", "guest", "--context", "team");
  expect(await say("access grant guest --context team --level read --model task")).toMatchObject({
    status: 0,
  });
  expect(await asGuest()).toEqual(printed("[]\n"));
  expect(await say("access list --context team")).toEqual(printed("guest may read every task\n"));
  expect(await say("access revoke guest --context team")).toMatchObject({ status: 0 });
  expect(await asGuest()).toMatchObject(failed(1, "Access denied"));
  expect(await say("access grant guest --level read --id 1")).toMatchObject(failed(2, "--id needs --model"));
});

test("a database that cannot be used gets one plain line", async () => {
  const { run } = workplace({ "bad.db": "not a database, but long enough to have a header".repeat(9) });
  const { status, stderr } = await run("list_tasks()", "--db", "sqlite:bad.db");
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^error: The database bad.db is corrupt.*\n$/)]);
});

test.each([
  'eval("new_" + "task().status")',
  'Fn("new_task").call().status',
  'let name = "new_task"; Fn(name).call().status',
  'eval(`save_task(new_task())`); [1].map("get_task")[0].status',
])("the models are loaded for a name that is only text: %s", async (code) => {
  expect(await workplace().run(code)).toEqual(printed("Todo\n"));
});

test("a database that is not there is not exported over a good export", async () => {
  const { cwd, say } = workplace({ "all.jsonl": "kept\n" });
  expect(await say("db export all.jsonl")).toMatchObject(failed(2, "no database '.rhaiway/rhaiway.db'"));
  expect(await say("db export all.jsonl --db sqlite:typo.db")).toMatchObject(
    failed(2, "no database 'typo.db'"),
  );
  expect(readdirSync(cwd)).toEqual(["all.jsonl"]);
  expect(readFileSync(join(cwd, "all.jsonl"), "utf8")).toBe("kept\n");
});

test("git does not see the default database", async () => {
  const { cwd, run } = workplace();
  await finish(["git", "init", "--quiet"], { cwd });
  expect(await run("save_task(new_task()).id")).toEqual(printed("1\n"));
  expect(await finish(["git", "status", "--porcelain"], { cwd })).toEqual(printed(""));
});
