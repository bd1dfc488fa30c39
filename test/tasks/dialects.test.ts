import { expect, test } from "vitest";
import { stringify } from "yaml";
import { failed, printed } from "../cli/binary.js";
import { Project, Repository, shell } from "./projects.js";

const SHUTTLE_PLAN = `documentation: https://example.com/plan
scripts:
  build:
    args:
      - name: tag
        required: yes
      - name: note
    actions:
      - shell: false; echo "$tag [\${note-unset}] $extra [$DOCKER_IMAGE] $(shuttle get docker.image)"
      - shell: shuttle template Dockerfile.tmpl -o Dockerfile tag=$tag && cat .shuttle/temp/Dockerfile
      - shell: cd /; shuttle --skip-pull run own
  compiled:
    actions:
      - task: build
  killed:
    actions:
      - shell: kill -9 $$
`;

function shuttleProject(plan: string): Project {
  const scripts = stringify({ scripts: { own: shell("cat $plan/word .shuttle/plan/word") } });
  return new Project({
    "shuttle.yaml": `plan: ${plan}\nvars:\n  docker: { image: api, push: no }\n${scripts}`,
    "local/plan.yaml": SHUTTLE_PLAN,
    "local/word": "local\n",
  });
}

test("a shuttle project runs unchanged, on its plan's default branch", async () => {
  const plan = new Repository();
  const template =
    'FROM {{ get "docker.image" .Vars }}:{{ .Args.tag }}{{ if .Vars.docker.push }} push{{ end }}\n';
  plan.commit(
    { "plan.yaml": SHUTTLE_PLAN, "templates/Dockerfile.tmpl": template, word: "tag\n" },
    { tag: "v1.0.0" },
  );
  plan.commit({ word: "main\n" });
  const project = shuttleProject(plan.url);
  expect(await project.call("shuttle run build tag=1 extra=2")).toEqual(
    printed("1 [] 2 [] api\nFROM api:1\nmain\nmain\n"),
  );
  expect(await project.call("x own", { env: { SHUTTLE_PLAN_OVERLOAD: "local" } })).toEqual(
    printed("local\nlocal\n"),
  );
  expect(await project.call("shuttle documentation")).toEqual(printed("https://example.com/plan\n"));
});

test.each([
  ["run build", 2, "needs the argument 'tag'"],
  ["run compiled", 2, "compiled Go actions are not supported"],
  ["run nothing", 2, "Unknown task"],
  ["run killed", 137, "ended by SIGKILL"],
  ["git-plan status", 2, "does not stand in for"],
])("shuttle %s fails", async (call, status, message) => {
  expect(await shuttleProject("local").call(`shuttle ${call}`)).toMatchObject(failed(status, message));
});

test("a cuddle project runs unchanged", async () => {
  const plan = new Repository();
  const args = {
    tag: { type: "flag", name: "image-tag", required: true },
    user: { type: "env", key: "CI_USER" },
  };
  plan.commit({
    "cuddle.yaml": stringify({
      base: false,
      vars: { registry: "hub" },
      scripts: { "docker:push": { type: "shell", args } },
    }),
    "scripts/docker:push.sh":
      "#!/usr/bin/env node\nconst { SERVICE, REGISTRY, TAG, USER } = process.env;\nconsole.log(SERVICE, REGISTRY, TAG, USER);",
  });
  const scripts = { release: { type: "shell" }, absent: { type: "shell" } };
  const project = new Project({
    "cuddle.yaml": stringify({ base: plan.url, vars: { service: "api" }, please: { project: 1 }, scripts }),
    "scripts/release.sh": "#!/bin/sh\ncuddle x docker:push --image-tag 7",
  });
  expect(await project.call("cuddle x release", { env: { CI_USER: "ci" } })).toEqual(
    printed("api hub 7 ci\n"),
  );
  expect(await project.call("task ls")).toEqual(printed("absent\ndocker:push\nrelease\n"));
  expect(await project.call("x absent")).toMatchObject(failed(2, "no file 'scripts/absent.sh'"));
});
