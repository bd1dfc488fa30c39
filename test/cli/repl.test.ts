import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { folderWith } from "../system/folder.js";
import { BINARY, failed, printed, rhaiway, start } from "./binary.js";

describe("piped", () => {
  test.each([
    ["variables and closures", "let x = 1\nlet f = || x * 2\nx = 21\nf.call()", "42\n"],
    ["the latest functions", "fn a() { 1 }\nfn b() { a() }\nb()\nfn a() { 2 }\nb()", "1\n2\n"],
    ["an open block", "fn f() {\n// }\n\n\"}\" + '}' /* } /* } */\n*/ }\nf()", "}}\n"],
    ["an open expression", "1 +\n2\n/// doc\nfn f()\n{ 4 }\nf()", "3\n4\n"],
    ["open strings", 'let s = `a(\n$\u007b{ 1 }\n}`; s\n#"b"(\nc"#', 'a(\n1\nb"(\nc\n'],
    ["exit", "1\nexit\n2", "1\n"],
  ])("handles %s", async (_, input, stdout) => {
    expect(await rhaiway(["repl"], { input })).toEqual(printed(stdout));
  });

  test("reads what a script file may be, and names any other encoding", async () => {
    const text = '\uFEFF"é\uFFFD"\r\n1 +\r\n2';
    for (const input of [text, Buffer.from(text, "utf16le"), Buffer.from(text, "utf16le").swap16()])
      expect(await rhaiway(["repl"], { input })).toEqual(printed("é\uFFFD\n3\n"));
    const legacy = await rhaiway(["repl"], { input: Buffer.from('1\n"é"\n', "latin1") });
    expect(legacy).toMatchObject({ ...failed(2, "line 2 is not UTF-8"), stdout: "1\n" });
    const unmarked = Buffer.from("let x = 1\n", "utf16le");
    expect(await rhaiway(["repl"], { input: unmarked })).toMatchObject(failed(2, "UTF-16 without"));
  });

  test("refuses an entry that never ends", async () => {
    const input = `/*\n${`${"x".repeat(2 ** 20)}\n`.repeat(3)}`;
    expect(await rhaiway(["repl"], { input })).toMatchObject(failed(2, "2097152 characters at most"));
  });

  test("keeps imports without running them again", async () => {
    const cwd = folderWith({ "lib.rhai": 'print("loaded"); export const K = 7; fn twice(x) { x * 2 }' });
    const input =
      'let p = "lib"\nimport p as m; { import "lib" as inner; }\np = ""\nm::twice(m::K)\ninner::K';
    const { stdout, stderr } = await rhaiway(["repl"], { cwd, input });
    expect(stdout).toBe("loaded\n14\n");
    expect(stderr).toContain("Module not found: inner");
  });

  test("goes on after an error, and limits each entry apart", async () => {
    const input = 'let x = 1\n"open\n(]\nloop {}\nx\n[1,';
    const { status, stdout, stderr } = await rhaiway(["repl", "--max-operations", "1000"], { input });
    expect([status, stdout, stderr.match(/^error/gm)?.length]).toEqual([0, "1\n", 4]);
  });
});

/** util-linux's `script` gives a command a terminal. */
const hasTerminal = spawnSync("script", ["--version"]).status === 0;

describe.skipIf(!hasTerminal)("in a terminal", () => {
  function open(env: Record<string, string>) {
    const command = `exec '${process.execPath}' '${BINARY}' repl`;
    const child = start(["script", "-qec", command, "/dev/null"], { env: { TERM: "xterm", ...env } });
    let screen = "";
    child.stdout.on("data", (chunk) => {
      screen += chunk;
    });
    /** Types, and waits for what should appear. */
    const type = async (keys: string, expected: RegExp): Promise<void> => {
      screen = "";
      child.stdin.write(keys);
      await vi.waitFor(() => expect(screen).toMatch(expected), 30_000);
    };
    return { child, type };
  }

  test("completes, stops a script at Ctrl-C, and remembers lines", async () => {
    const env = { RHAIWAY_HISTORY: join(folderWith(), "history") };
    const { child, type } = open(env);
    await type("", /rhai> /);
    await type("let total = 20; 6 * 7\r", /42.*rhai> /s);
    await type("print(total + 1); loop {}\r", /21/);
    await type("\x03", /31merror.*Script terminated.*rhai> /s);
    await type("tot", /tot/);
    await type("\t", /al/);
    await type(" * 5\r", /100.*rhai> /s);
    child.stdin.write("\x04");
    expect(await once(child, "close")).toEqual([0, null]);

    const again = open({ ...env, NO_COLOR: "1" });
    await again.type("", /rhai> /);
    await again.type("\x1b[A", /total \* 5/);
    await again.type("\r", /\nerror: Variable not found/);
  });
});
