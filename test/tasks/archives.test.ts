import { createHash } from "node:crypto";
import { chmodSync, readFileSync } from "node:fs";
import { create } from "tar";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { failed, printed } from "../cli/binary.js";
import { folderWith } from "../system/folder.js";
import { serve } from "../system/loopback.js";
import { projectOf, shell } from "./projects.js";

function archiveOf(cwd: string, paths: string[]): Buffer {
  const file = `${folderWith()}/plan.tar.gz`;
  create({ file, cwd, gzip: true, sync: true, preservePaths: true }, paths);
  return readFileSync(file);
}

test("a released archive ships a program, and its hash pins it", async () => {
  const folder = folderWith({
    "plan-1.0/rhaiway.yaml": stringify({ scripts: { go: shell("$plan/bin/tool") } }),
    "plan-1.0/bin/tool": "#!/bin/sh\necho shipped",
  });
  chmodSync(`${folder}/plan-1.0/bin/tool`, 0o755);
  const archive = archiveOf(folder, ["plan-1.0"]);
  const answers: number[] = [];
  const host = await serve(({ headers }, response) => {
    answers.push(headers["if-none-match"] === '"1"' ? 304 : 200);
    response.writeHead(answers.at(-1) as number, { etag: '"1"' }).end(archive);
  });
  const project = projectOf({ plan: `http://${host}/plan.tar.gz` });
  expect(await project.call("x go")).toEqual(printed("shipped\n"));
  project.age();
  expect(await project.call("x go")).toEqual(printed("shipped\n"));
  expect(answers).toEqual([200, 304]);

  const hash = createHash("sha256").update(archive).digest("hex");
  expect(await project.call(`x go --plan #sha256=${hash}`)).toEqual(printed("shipped\n"));
  expect(await project.call(`x go --plan #sha256=${"0".repeat(64)}`)).toMatchObject(
    failed(2, `its SHA-256 is ${hash}`),
  );
});

test.each([
  ["../outside", "lies outside its folder"],
  ["link", "leads out of its folder"],
])("an archive that holds %s is refused whole", async (path, message) => {
  const folder = folderWith({ outside: "", "plan/rhaiway.yaml": "", "plan/link": { link: "../outside" } });
  const project = projectOf(
    { plan: "plan.tar.gz" },
    { "plan.tar.gz": archiveOf(`${folder}/plan`, ["rhaiway.yaml", path]) },
  );
  expect(await project.call("task ls")).toMatchObject(failed(2, message));
  expect(project.list(".rhaiway/plans")).toEqual([]);
});

test.each([
  ["through another link", { "plan/link": { link: "here/.." }, "plan/here": { link: "." } }],
  ["out of the one folder that wraps it", { "plan/link": { link: "../other" } }],
])("an archive with a link that leads %s is refused", async (_, links) => {
  const folder = folderWith({ "plan/rhaiway.yaml": "", ...links });
  const archive = archiveOf(folder, ["plan/rhaiway.yaml", ...Object.keys(links)]);
  const project = projectOf({ plan: "plan.tar.gz" }, { "plan.tar.gz": archive });
  expect(await project.call("task ls")).toMatchObject(failed(2, "'plan/link' leads out of its folder"));
});

test("a link within an archive is kept", async () => {
  const folder = folderWith({
    "plan/real.yaml": "vars: { a: 1 }",
    "plan/rhaiway.yaml": { link: "real.yaml" },
  });
  const project = projectOf({ plan: "plan.tar.gz" }, { "plan.tar.gz": archiveOf(folder, ["plan"]) });
  expect(await project.call("task get a")).toEqual(printed("1"));
});

test("a file that is no archive is refused", async () => {
  const project = projectOf({ plan: "plan.tar.gz" }, { "plan.tar.gz": "<html>Sign in</html>" });
  expect(await project.call("task ls")).toMatchObject(failed(2, "Cannot unpack 'plan.tar.gz'"));
});
