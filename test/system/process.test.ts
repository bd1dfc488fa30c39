import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { engineWith, MIB } from "./engines.js";
import { folderWith } from "./folder.js";

describe.each([{ async: false }, { async: true }])("process::run with %j", (options) => {
  const run = (script: string, limits = {}) =>
    engineWith({ exec: true }, limits, options).captureAsync(script);

  test("passes its arguments as they are", async () => {
    const { value } = await run('process::run(["printf", "%s|", "$HOME; *", "a b"])');
    expect(value).toEqual({ code: 0, stdout: "$HOME; *|a b|", stderr: "" });
  });

  test("takes a folder, variables and input, and gives a failure as its code", async () => {
    const cwd = folderWith();
    const { value } = await run(
      `process::run(["sh", "-c", "pwd; cat; echo $N >&2; exit 3"], #{ cwd: "${cwd}", env: #{ N: 7 }, input: "in" })`,
    );
    expect(value).toEqual({ code: 3, stdout: `${cwd}\nin`, stderr: "7\n" });
    expect((await run('process::run(["sh", "-c", "kill $$"]).code')).value).toBe(143);
    expect((await run('process::run(["true"], #{ input: blob(1000000) }).code')).value).toBe(0);
  });

  test.each([
    ['["no-such-program", "hunter2"]', "'no-such-program': there is no such program"],
    ['["echo hunter2"]', "there is no such program"],
    ['["echo", "hunter2\\x00"]', "NUL"],
    ['["true"], #{ cwd: "no-such-folder" }', "there is no folder"],
    ['["true"], #{ shell: "hunter2" }', "Unknown option 'shell'"],
    ["[]", "the name of a program"],
  ])("explains %s without its arguments", async (args, words) => {
    const { error } = await run(`process::run(${args})`);
    expect(error?.message).toContain(words);
    expect(error?.message).not.toContain("hunter2");
  });

  test("ends with the run's time or memory, which a script cannot catch", async () => {
    const slow = await run('try { process::run(["sleep", "600"]) } catch {}', { timeMs: 200 });
    expect(slow.error?.kind).toBe("Terminated");
    const loud = await run('try { process::run(["yes"]) } catch {}', { memoryBytes: MIB });
    expect(loud.error?.kind).toBe("DataTooLarge");
  });
});

test("an abort ends the program of an async run", async () => {
  const file = join(folderWith(), "pid");
  const controller = new AbortController();
  const outcome = engineWith({ exec: true }, {}, { async: true }).captureAsync(
    `process::run(["sh", "-c", "echo $$ > ${file}.new; mv ${file}.new ${file}; exec sleep 600"])`,
    { signal: controller.signal },
  );
  await vi.waitUntil(() => existsSync(file), 30_000);
  controller.abort();
  expect((await outcome).error?.kind).toBe("Terminated");
  const pid = Number(readFileSync(file, "utf8"));
  await vi.waitFor(() => expect(() => process.kill(pid, 0)).toThrow("ESRCH"), 30_000);
});
