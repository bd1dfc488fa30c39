import { Ajv } from "ajv";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { failed, printed } from "../cli/binary.js";
import { folderWith } from "../system/folder.js";
import { projectOf, Repository, shell } from "./projects.js";

const LINT = {
  "lint/plugin.yaml": stringify({
    dependsOn: ["../base"],
    scripts: { lint: { deps: ["setup"], ...shell("echo lint $SETTINGS_STRICT") } },
    actions: {
      greet: { actions: [{ shell: "echo $INPUT_WHO" }, { rhai: "print([input.who, settings.strict])" }] },
    },
    command: shell(`printf '%s|' "$settings" "$@"`),
  }),
  "lint/.schema/schema.json": JSON.stringify({
    $schema: "https://json-schema.org/draft/2020-12/schema",
    properties: { strict: { $ref: "#/$defs/truth" } },
    additionalProperties: false,
    $defs: { truth: { type: "boolean" } },
  }),
  "base/plugin.yaml": stringify({ scripts: { setup: shell("echo setup") } }),
};

test("a plugin adds tasks, a kind of action and a subcommand", async () => {
  const scripts = { hi: { actions: [{ greet: { who: "you" } }] } };
  const project = projectOf({ plugins: { "./lint": { strict: true } }, scripts }, LINT);
  expect(await project.call("x lint")).toEqual(printed("setup\nlint true\n"));
  expect(await project.call("x hi")).toEqual(printed('you\n["you", true]\n'));
  expect(await project.call("lint --help -p -- a")).toEqual(printed('{"strict":true}|--help|-p|--|a|'));
  expect(await project.call("lnit")).toMatchObject(failed(2, "unknown command"));
});

test("settings are checked against the schema that editors get", async () => {
  const project = projectOf("plugins:\n  ./lint:\n    strict: true\n", LINT);
  expect(await project.call("task schema")).toEqual(printed(".rhaiway/schema.json\n"));
  const isValid = new Ajv({ strict: false }).compile(JSON.parse(project.read(".rhaiway/schema.json")));
  const using = (action: object) => ({ scripts: { a: { actions: [action] } } });
  const files = [
    { plugins: { "./lint": { strict: true } } },
    using({ greet: 1 }),
    { plugins: { "./lint": { strict: 1 } } },
    using({ gret: 1 }),
  ];
  expect(files.map((file) => isValid(file))).toEqual([true, true, false, false]);

  project.write("rhaiway.yaml", "plugins:\n  ./lint:\n    strikt: true\n");
  expect((await project.call("task ls")).stderr).toMatch(
    /'strikt'.*rhaiway.yaml:3:5.*did you mean 'strict'/s,
  );
});

test("the most specific version wins, with a warning that names both", async () => {
  const plugin = new Repository();
  const saying = (word: string) => ({
    "plugin.yaml": stringify({ scripts: { say: shell(`echo ${word} $SETTINGS_A $SETTINGS_B`) } }),
  });
  plugin.commit(saying("tagged"), { tag: "v1.2.0" });
  plugin.commit(saying("main"));
  const provider = folderWith({ "acme/lint": { link: plugin.root } });
  const project = projectOf(
    { plan: "./plan", plugins: { "acme/lint@main": { a: "near" } } },
    {
      "plan/rhaiway.yaml": stringify({
        implicitProvider: `file://${provider}`,
        plugins: { "acme/lint@1.2.0": { a: "far", b: "far" } },
      }),
    },
  );
  expect(await project.call("x say")).toEqual({
    status: 0,
    stdout: "tagged near far\n",
    stderr:
      "warning: Using the plugin acme/lint@1.2.0 (plan/rhaiway.yaml:3:3) instead of acme/lint@main (rhaiway.yaml:3:3)\n",
  });
});

test("a cycle of plugins is shown whole", async () => {
  const project = projectOf(
    { plugins: ["./a"] },
    { "a/plugin.yaml": "dependsOn: [../b]", "b/plugin.yaml": "dependsOn: [../a]" },
  );
  expect(await project.call("task ls")).toMatchObject(failed(2, "cycle: ./a → ../b → ./a"));
});
