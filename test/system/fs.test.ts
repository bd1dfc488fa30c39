import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { engineWith, MIB } from "./engines.js";
import { folderWith } from "./folder.js";

/** `@` in a script stands for the granted folder. */
function granted(limits = {}) {
  const folder = folderWith({
    "secret.txt": "secret",
    "other/b.txt": "",
    "data-2/a.txt": "",
    "data/a.txt": "\uFEFFone\r\ntwo",
    "data/.hidden.txt": "",
    "data/sub/b.txt": "",
    "data/sub/deep/c.md": "",
    "data/sub/up": { link: ".." },
    "data/inner.lnk": { link: "a.txt" },
    "data/out.txt": { link: "../secret.txt" },
    "data/outside": { link: "../other" },
    "data/dangling": { link: "../made.txt" },
    "data/circle": { link: "circle" },
  });
  const data = join(folder, "data");
  const engine = engineWith({ fs: [data] }, limits);
  return { folder, data, run: (script: string) => engine.capture(script.replaceAll("@", data)) };
}

test("files are read, written and listed", () => {
  const { data, run } = granted();
  const { value } = run(`
    fs::write("@/new/x.txt", "a long text"); fs::write("@/new/x.txt", "é"); fs::append("@/new/x.txt", blob(1, 33));
    [fs::read("@/inner.lnk"), fs::read_blob("@/new/x.txt").len, fs::list("@/sub"),
     fs::exists("@/a.txt"), fs::exists("@/none"), fs::is_dir("@/sub"), fs::is_dir("@/a.txt")]`);
  expect(value).toEqual(["one\r\ntwo", 3, ["b.txt", "deep", "up"], true, false, true, false]);
  expect(readFileSync(join(data, "new/x.txt"), "utf8")).toBe("é!");
});

test.each([
  'read("@/../secret.txt")',
  'read("@-2/a.txt")',
  'read("@/out.txt")',
  'read("@/outside/../secret.txt")',
  'read("@/none/../out.txt")',
  'exists("@/../none")',
  'list("@/outside")',
  'glob("@/../*")',
  'write("@/dangling", "x")',
  'append("@/out.txt", "x")',
  'write("@/outside/new/x", "x")',
])("fs::%s is outside the grant", (call) => {
  const { folder, run } = granted();
  expect(run(`fs::${call}`).error?.message).toContain("--allow fs");
  expect(readdirSync(folder).sort()).toEqual(["data", "data-2", "other", "secret.txt"]);
  expect(readdirSync(join(folder, "other"))).toEqual(["b.txt"]);
  expect(readFileSync(join(folder, "secret.txt"), "utf8")).toBe("secret");
});

test.each([
  ["*.txt", ["a.txt"]],
  [".*", [".hidden.txt"]],
  ["**/*.{txt,md}", ["a.txt", "sub/b.txt", "sub/deep/c.md"]],
  ["**/**/[!ab].??", ["sub/deep/c.md"]],
  ["sub/**", ["sub/b.txt", "sub/deep", "sub/deep/c.md", "sub/up"]],
  ["*/b.txt", ["sub/b.txt"]],
  ["*/", ["sub/"]],
  ["*/../../*.txt", []],
  ["a.txt", ["a.txt"]],
  ["none/*", []],
])("the glob %s finds only what is granted", (pattern, paths) => {
  const { data, run } = granted();
  expect(run(`fs::glob("@/${pattern}")`).value).toEqual(paths.map((path) => `${data}/${path}`));
});

test.each([
  ["none", "there is no such file"],
  ["sub", "it is a folder"],
  ["circle", "go in a circle"],
  ["pipe", "not a regular file"],
])("reading '%s' is an error that a script can catch", (name, words) => {
  const { data, run } = granted();
  execFileSync("mkfifo", [join(data, "pipe")]);
  expect(run(`let why; try { fs::read("@/${name}") } catch (e) { why = e } why`).value).toContain(words);
});

test("a file counts towards the memory limit", () => {
  const folder = folderWith({ small: "x".repeat(MIB / 2), large: "x".repeat(8 * MIB) });
  const engine = engineWith({ fs: true }, { memoryBytes: 4 * MIB });
  expect(engine.eval(`let n = 0; for i in 0..40 { n = fs::read("${folder}/small").len } n`)).toBe(MIB / 2);
  expect(engine.capture(`try { fs::read("${folder}/large") } catch {}`).error?.kind).toBe("DataTooLarge");
});
