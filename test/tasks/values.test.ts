import { expect, test } from "vitest";
import { failed, printed } from "../cli/binary.js";
import { projectOf, shell } from "./projects.js";

test("scalars reach commands, scripts, templates and get as they were typed", async () => {
  const project = projectOf(
    `vars:
  version: 1.10
  country: NO
  db: { port: 0080, read-only: true, hosts: [a, "1.10"] }
scripts:
  show:
    actions:
      - shell: echo $VERSION $COUNTRY $DB_PORT $DB_READ_ONLY $DB_HOSTS $DB_HOSTS_0
      - rhai: print(\`\${vars.version} \${vars.country}\`)
`,
    { "t.txt": "{{ .Vars.version }} {{ .Vars.country }}" },
  );
  expect(await project.call("x show")).toEqual(printed('1.10 NO 0080 true ["a","1.10"] a\n1.10 NO\n'));
  expect(await project.call("task template t.txt")).toEqual(printed("1.10 NO"));
  expect(await project.call("task get version")).toEqual(printed("1.10"));
  expect(await project.call("task get db")).toEqual(
    printed('port: 0080\nread-only: true\nhosts:\n- a\n- "1.10"'),
  );
});

test("an argument stays text", async () => {
  const project = projectOf({
    scripts: { say: { args: [{ name: "text" }], ...shell(`printf '%s|' "$text" "$@"`) } },
  });
  const text = `'"$(touch made)" \`touch made\`; $HOME\n*`;
  expect(await project.call(["x", "say", "--text", text, "--", text, "--force"])).toEqual(
    printed(`${text}|${text}|--force|`),
  );
  expect(project.list()).not.toContain("made");
});

test("an argument comes from its flag, its variable or its default", async () => {
  const args = [
    { name: "imageTag", required: true },
    { name: "token", env: "CI_TOKEN", default: "none" },
    { name: "push", type: "bool" },
    { name: "env" },
    { name: "dry-run", type: "bool" },
  ];
  const project = projectOf({
    scripts: { go: { args, ...shell("echo $imageTag $token $push $env $dry_run") } },
  });
  expect(await project.call("x go --image-tag 1")).toEqual(printed("1 none false false\n"));
  expect(
    await project.call("task run go imageTag=a=b --push --env prod --dry-run", { env: { CI_TOKEN: "t" } }),
  ).toEqual(printed("a=b t true prod true\n"));
  expect(await project.call("x go")).toMatchObject(failed(2, "needs the argument 'imageTag'"));
  expect(await project.call("x go --image-tag")).toMatchObject(failed(2, "needs a value"));
  expect((await project.call("x go --help")).stdout).toContain(
    "--token <value>      (env: CI_TOKEN, default: none)",
  );
});

test("in a clash the later wins: dotenv, the environment, vars, arguments, the folders", async () => {
  const project = projectOf(
    {
      dotenv: [".env", "missing.env"],
      vars: { c: "var", d: "var", path: "/nowhere", home: "/nowhere" },
      scripts: {
        go: { args: [{ name: "D" }, { name: "project" }], ...shell('echo "$A" $B $C $D $project $HOME') },
      },
    },
    { ".env": '\uFEFF# settings\r\nexport A="dot\\nenv" # why\r\nB=dotenv\r\nC = dotenv' },
  );
  const env = { B: "outer", C: "outer", HOME: "/home/me" };
  expect(await project.call("x go D=arg project=arg", { env })).toEqual(
    printed(`dot\nenv outer var arg ${project.root} /home/me\n`),
  );
});

test("an environment changes vars, for commands inside an action too", async () => {
  const project = projectOf({
    vars: { db: { host: "local", port: 1 } },
    environments: [{ when: "prod", vars: { db: { host: "far" } } }],
    scripts: { go: shell("echo $DB_HOST $DB_PORT $(rhaiway task get db.host)") },
  });
  expect(await project.call("x go")).toEqual(printed("local 1 local\n"));
  expect(await project.call("x go --env prod")).toEqual(printed("far 1 far\n"));
  expect(await project.call("x go", { env: { RHAIWAY_ENV: "prod" } })).toEqual(printed("far 1 far\n"));
  expect(await project.call("x go --env prd")).toMatchObject(failed(2, "did you mean 'prod'?"));
});

test("anchors and merge keys share parts of a file", async () => {
  const project = projectOf("x-base: &base { a: 1, b: 2 }\nvars:\n  b: 3\n  <<: *base\n");
  expect(await project.call("task get . --json")).toEqual(printed('{"b":3,"a":1}\n'));
});
