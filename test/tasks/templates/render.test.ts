import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { renderTemplate, TemplateError, Verbatim } from "../../../src/tasks/templates/index.js";
import { folderWith } from "../../system/folder.js";

const VARS = {
  replicas: 3n,
  ratio: 1.5,
  docker: { tag: "v1", image: "moon" },
  args: ["hello", "world"],
  version: new Verbatim("1.10", 1.1),
  mode: new Verbatim("0x10", 16n),
  ports: new Map([[80n, "http"]]),
};
const render = (text: string, Vars: unknown = VARS): string =>
  renderTemplate(text, { Vars, Args: {} }, { name: "a.tmpl" });

describe("shuttle's functions", () => {
  test.each([
    ['get "docker.image" .Vars', "moon"],
    ['get "docker.image.x" .Vars', "<no value>"],
    ['get "constructor" .Vars', "<no value>"],
    ['string "replicas" .Vars', "3"],
    ['string "missing" .Vars', ""],
    ['int "replicas" .Vars', "3"],
    ['int "missing" .Vars', "0"],
    ['array "args" .Vars', "[hello world]"],
    ['array "docker" .Vars', "[moon v1]"],
    ['array "ratio" .Vars', "[]"],
    ['range objectArray "docker" .Vars}}{{.Key}}={{.Value}};{{end', "image=moon;tag=v1;"],
    ['objectArray "args" .Vars', "[]"],
    ['strConst "a.b-c dE"', "A_B-C DE"],
    ["is .Vars.replicas 3", "true"],
    ['is .Vars.replicas "3"', "false"],
    ["is .Vars.missing nil", "true"],
    ['isnt .Vars.missing "a"', "true"],
    ['upperFirst "élan x"', "Élan x"],
    ['rightPad "é" 4', "é   "],
    ['fromYaml "a: [1, yes, 1.10, 12:30, 2001-01-01]"', "map[a:[1 true 1.1 12:30 2001-01-01]]"],
    ['fromYaml "a: [., e5, .5, .inf]\\n---\\nb: 1"', "map[a:[. e5 0.5 +Inf]]"],
    ['toYaml (dict "v" (semver "v1.2"))', "v: 1.2.0\n"],
    ['fromYaml ""', "map[]"],
    ['toYaml (list 1e6 "1.10" "a: b" "no" nil list)', `- 1e+06\n- "1.10"\n- 'a: b'\n- "no"\n- null\n- []\n`],
    [
      'toYaml (dict "a10" (dict "p" (list (dict "q" 1 "r" 2))) "a9" "x\\ny")',
      "a9: |-\n  x\n  y\na10:\n  p:\n  - q: 1\n    r: 2\n",
    ],
  ])("%s", (action, output) => {
    expect(render(`{{${action}}}`)).toBe(output);
  });

  test("toYaml writes what reads back the same", () => {
    const unit = fc.constantFrom(..."a1 \n\t:#-'\"\\é😀|{,?");
    const text = fc.string({ unit, maxLength: 5 }).filter((each) => each.trim() !== "");
    const values = fc.dictionary(text, fc.oneof(text, fc.array(text), fc.dictionary(text, text)), {
      maxKeys: 3,
    });
    const property = fc.property(
      values,
      (value) => void expect(parse(render("{{toYaml .Vars}}", value))).toEqual(value),
    );
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test("reads files and folders", () => {
    const folder = folderWith({ "b.txt": "\uFEFFtwo\r\n", "a/c.txt": "" });
    const file = join(folder, "b.txt");
    expect(render("{{range getFiles .Vars}}{{.Name}}:{{.IsDir}} {{end}}", folder)).toBe(
      "a:true b.txt:false ",
    );
    expect(render("{{fileExists .Vars}} {{getFileContent .Vars}}", file)).toBe("true two\n");
    expect(render("{{fileExists .Vars}} {{getFiles .Vars}}", `${file}x`)).toBe("false []");
    expect(() => render("{{getFileContent .Vars}}", `${file}x`)).toThrow(
      "a.tmpl:1:3: getFileContent: Cannot read",
    );
  });
});

describe("data", () => {
  test.each([
    ["{{.Vars.version}} {{list .Vars.mode}}", "1.10 [0x10]"],
    ['{{string "version" .Vars}} {{quote .Vars.version}} {{toYaml .Vars.version}}', '1.10 "1.10" 1.10\n'],
    ['{{printf "%s %.2f %d" .Vars.version .Vars.version .Vars.mode}}', "1.10 1.10 16"],
    [
      '{{eq .Vars.version 1.1}} {{eq .Vars.version "1.10"}} {{replace "." "_" .Vars.version}}',
      "true true 1_10",
    ],
    ['{{add .Vars.mode 1}} {{int "mode" .Vars}} {{toJson .Vars.version}}', "17 16 1.1"],
    ["{{index .Vars.ports 80}}", "http"],
  ])("%s", (text, output) => {
    expect(render(text)).toBe(output);
  });

  test("is not changed by a template", () => {
    expect(render('{{set .Vars.docker "tag" 2}}')).toBe("map[image:moon tag:2]");
    expect(VARS.docker.tag).toBe("v1");
  });
});

test("takes other delimiters", () => {
  const text = "{{ a }} >>- .Vars -<< >>/* c */<<";
  expect(renderTemplate(text, { Vars: 1n }, { name: "a", delims: [">>", "<<"] })).toBe("{{ a }}1");
});

describe("errors", () => {
  test("carry their place", () => {
    expect(() => render("a\n😀 {{ .Vars | toYml }}")).toThrow(
      expect.objectContaining({
        line: 2,
        column: 14,
        message: "a.tmpl:2:14: Unknown function 'toYml'; did you mean 'toYaml'?",
      }),
    );
  });

  test.each([
    ["{{.vars}}", "1:3: Unknown field 'vars'; did you mean 'Vars'?"],
    ["{{$name := 1}}{{$nam}}", "1:17: Unknown variable '$nam'; did you mean '$name'?"],
    ["{{.Vars.my-key}}", "1:11: Unexpected '-'. Read a key with a dash as in: index"],
    ["a\n{{range .Vars}}\n", "2:3: This 'range' has no 'end'"],
    ["{{ .Vars ", "1:1: This '{{' has no '}}'"],
    ["{{upper .Vars.missing}}", "1:9: Argument 1 of 'upper' must be a string, not no value"],
    ["{{trunc 1}}", "1:3: 'trunc' takes 2 arguments, not 1"],
    ['{{int "ratio" .Vars}}', "1:3: int: 'ratio' is a float, not an int"],
    ['{{fromYaml "- a"}}', "fromYaml: The YAML must be a map, not a list"],
    ['{{fromYaml "a: ["}}', "at line 1, column 5"],
    ['{{b64dec "?"}}', "b64dec: The text is not base64"],
    ['{{fail "no tag"}}', "1:3: fail: no tag"],
  ])("%s", (text, message) => {
    expect(() => render(text)).toThrow(message);
  });

  test.each([
    ["4,194,304 characters", "a".repeat(2 ** 22 + 1)],
    ["nest 100 deep", `{{${"(".repeat(5000)}}}`],
    ["nest 100 deep", "{{if 1}}".repeat(5000)],
    ["nest 1,000 deep", '{{define "a"}}{{range 1}}{{template "a"}}{{end}}{{end}}{{template "a"}}'],
    ["10,000,000 steps", "{{range 9223372036854775807}}{{end}}"],
    ["67,108,864 characters", '{{repeat 1e12 "a"}}'],
    ["67,108,864 characters", '{{$a := repeat 1e6 "a"}}{{range 99}}{{$a}}{{end}}'],
    ["1,000,000 items", "{{until 1e9}}"],
    ["nest 200 deep", '{{$d := dict}}{{set $d "self" $d}}'],
    ["16,384 characters", '{{regexMatch (repeat 20000 "a") ""}}'],
  ])("stop at the limit: %s", (words, text) => {
    expect(() => render(text)).toThrow(`${words} at most`);
  });

  test("are the only thing that any text throws", () => {
    const words = `{{ }} {{- -}} ( ) | := = , $ $a . .Vars .a " ' \` \\ /* */ 1 0x 1e - if else end range with define block "a" nil index printf`;
    const texts = fc.array(fc.constantFrom(...words.split(" "), " ", " ", "\n"), { maxLength: 10 });
    const property = fc.property(texts, (parts) => {
      try {
        return typeof render(`{{${parts.join("")}}}`) === "string";
      } catch (error) {
        return error instanceof TemplateError;
      }
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });
});

test.each([
  ['date "2006" "2024-01-01"', "toDate reads a date from a string"],
  ['dateInZone "2006" 0 "Europe/Olso"', "no time zone 'Europe/Olso'"],
  ['toDate "2006-01-02" "31/12/2024"', "not a date of the form"],
  ['now | dateModify "1d"', "not a duration"],
  ["htmlDate 1700000000000", "within the years 0 to 9999"],
  ["randAlpha 2000000", "at most"],
])("%s is refused, where Sprig would go on with a wrong value", (action, message) => {
  expect(() => render(`{{${action}}}`)).toThrow(message);
});
