import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { Engine } from "../../src/engine/index.js";
import { compileFile, evalFile, evalFileAsync, FileError, readTextFile } from "../../src/system/index.js";
import { folderWith } from "./folder.js";

const TEXT = "één\n😀 twee\n";
const fileOf = (content: string | Uint8Array): string => join(folderWith({ "a.rhai": content }), "a.rhai");

describe("readTextFile", () => {
  test.each([
    ["UTF-8", TEXT],
    ["UTF-8 with a mark", `\uFEFF${TEXT}`],
    ["UTF-16 LE", Buffer.from(`\uFEFF${TEXT}`, "utf16le")],
    ["UTF-16 BE", Buffer.from(`\uFEFF${TEXT}`, "utf16le").swap16()],
    ["CRLF", TEXT.replaceAll("\n", "\r\n")],
    ["CR", TEXT.replaceAll("\n", "\r")],
  ])("reads %s", (_, content) => {
    expect(readTextFile(fileOf(content))).toBe(TEXT);
  });

  test.each([
    ["line 3 is not UTF-8, so the file may have a legacy encoding", Buffer.from("a\r\nb\rcafé\n", "latin1")],
    ["UTF-16 without a byte-order mark", Buffer.from("print(1);", "utf16le")],
    ["UTF-16 encoding is damaged", Buffer.from([0xff, 0xfe, 0x00, 0xd8])],
    ["UTF-32", Buffer.from([0xff, 0xfe, 0, 0, 0x31, 0, 0, 0])],
    ["binary file", Buffer.from([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a, 0, 0, 0, 0x0d])],
  ])("refuses with '%s'", (words, content) => {
    expect(() => readTextFile(fileOf(content))).toThrow(words);
  });

  test("reads up to its limit and no further", () => {
    const file = fileOf("x".repeat(100_000));
    expect(readTextFile(file, { maxBytes: 100_000 })).toHaveLength(100_000);
    expect(() => readTextFile(file, { maxBytes: 99_999 })).toThrow("larger than 99999 bytes");
  });
});

describe("a script file", () => {
  test("keeps its line numbers after a #! line", () => {
    const file = fileOf("#!/usr/bin/env -S rhaiway run\r\nlet = 1;");
    expect(() => compileFile(new Engine(), file)).toThrow(
      expect.objectContaining({ kind: "Parsing", source: file, line: 2 }),
    );
  });

  test("runs with the options of eval, by path or URL", async () => {
    const file = fileOf("x + 1");
    expect(evalFile(new Engine(), file, { variables: { x: 1 } })).toBe(2);
    expect(await evalFileAsync(new Engine(), pathToFileURL(file), { variables: { x: 2 } })).toBe(3);
  });

  test("is a FileError when it is missing, a folder, or over the engine's limit", async () => {
    const engine = new Engine({ limits: { sourceSize: 4 } });
    for (const file of [join(folderWith(), "none"), folderWith(), fileOf("1 + 2"), fileOf("1".repeat(99))]) {
      expect(() => evalFile(engine, file)).toThrow(FileError);
      await expect(evalFileAsync(engine, file)).rejects.toThrow(FileError);
    }
  });
});
