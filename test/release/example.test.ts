import { cpSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { BINARY, ROOT, start } from "../cli/binary.js";
import { PATIENTLY } from "../jobs/fixtures.js";
import { freePort } from "../postgres.js";
import { hasRedis, ownRedis } from "../redis.js";
import { folderWith } from "../system/folder.js";

test.skipIf(!hasRedis)("the release example does what its page says", { timeout: 180_000 }, async () => {
  const folder = folderWith({
    "bin/rhaiway": { link: BINARY },
    node_modules: { link: `${ROOT}node_modules` },
  });
  cpSync(`${ROOT}examples/release`, folder, {
    recursive: true,
    filter: (path) => !path.endsWith(".rhaiway"),
  });
  cpSync(`${ROOT}package.json`, join(folder, "package.json"));
  const page = readFileSync(join(folder, "README.md"), "utf8")
    .replace(/\b742[45]\b/g, "<$&>")
    .replaceAll("redis://localhost:6379", (await ownRedis()).url)
    .replaceAll("<7424>", `${await freePort()}`)
    .replaceAll("<7425>", `${await freePort()}`);
  const [setUp, addWebhook, release, approve, read, answer] = Array.from(
    page.matchAll(/^```\w+\n(.*?)^```$/gms),
    ([, code]) => code,
  );

  let screen = "";
  const env = { PATH: `${join(folder, "bin")}${delimiter}${process.env.PATH}` };
  const shell = start(["bash", "-e"], { cwd: join(folder, "shop"), env });
  for (const stream of [shell.stdout, shell.stderr])
    stream.on("data", (chunk) => {
      screen += chunk;
    });
  const ended = new Promise((resolve) => shell.on("close", resolve));
  onTestFinished(async () => {
    shell.stdin.end();
    await ended;
  });
  const type = (words: string, awaited: string) => {
    shell.stdin.write(words);
    return expect.poll(() => screen, PATIENTLY).toContain(awaited);
  };

  await type(`trap 'kill $(jobs -p)' EXIT\n${setUp}`, "is listening");
  await type(addWebhook, "test: ");
  await type(release, "approval_requested: ");
  await type(approve, "flow_succeeded: ");
  await type(read, answer);
});
