/* Packs the project, installs the tarball outside the checkout, and uses it there as a stranger would. */
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const { exports, devDependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const app = mkdtempSync(join(tmpdir(), "rhaiway-package-"));
const tool = (name) => join(root, "node_modules/.bin", name);
const binary = join(app, "node_modules/.bin/rhaiway");

function run(program, args, cwd = app) {
  return execFileSync(program, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
}

function pack() {
  const [{ filename }] = JSON.parse(run("npm", ["pack", "--json", "--pack-destination", app], root));
  const tarball = join(app, filename);
  run(tool("publint"), ["run", "--strict", tarball]);
  run(tool("attw"), ["--profile", "esm-only", tarball]);
  return tarball;
}

function install(tarball) {
  writeFileSync(join(app, "package.json"), JSON.stringify({ type: "module" }));
  const nodeTypes = `@types/node@${devDependencies["@types/node"]}`;
  run("npm", ["install", "--ignore-scripts", "--no-audit", "--no-fund", tarball, nodeTypes]);
  // The checkout has compiled SQLite already, which takes minutes where there is no download for it.
  const addon = "node_modules/better-sqlite3/build/Release/better_sqlite3.node";
  cpSync(join(root, addon), join(app, addon));
}

function importEverySubpath() {
  const names = Object.keys(exports).filter((path) => exports[path].types);
  const lines = names.flatMap((path, i) => [
    `import * as part${i} from "rhaiway${path.slice(1)}";`,
    `if (Object.keys(part${i}).length === 0) throw new Error("${path} exports nothing");`,
  ]);
  writeFileSync(join(app, "main.ts"), lines.join("\n"));
  run(tool("tsc"), ["--strict", "--module", "nodenext", "--target", "es2023", "--types", "node", "main.ts"]);
  run(process.execPath, ["main.js"]);
}

function runCommands() {
  cpSync(join(root, "examples"), join(app, "examples"), { recursive: true });
  assert.equal(run(binary, ["run", "-e", "40 + 2"]), "42\n");
  assert.match(run(binary, ["x", "--project", "examples/plan/api", "build"]), /api/);
  assert.equal(
    JSON.parse(run(binary, ["flow", "run", "--json", "examples/flows/shop.yaml"])).status,
    "completed",
  );
}

async function serve() {
  const server = spawn(binary, ["serve", "--port", "0"], { cwd: app, stdio: ["ignore", "pipe", "ignore"] });
  const ended = once(server, "exit");
  try {
    let link;
    for await (const line of createInterface(server.stdout)) {
      link = /http\S+\/setup\/\S+/.exec(line)?.[0];
      if (link) break;
    }
    assert.ok(link, "The server printed no link");
    const page = await (await fetch(link)).text();
    const styles = await fetch(new URL(/href="([^"]+\.css[^"]*)"/.exec(page)[1], link));
    assert.equal(styles.status, 200);
  } finally {
    server.kill();
  }
  assert.deepEqual(await ended, [0, null]);
}

try {
  install(pack());
  importEverySubpath();
  runCommands();
  await serve();
  console.log("The package installs and works.");
} catch (error) {
  console.error(error.stdout || "", error.message);
  process.exitCode = 1;
} finally {
  rmSync(app, { recursive: true, force: true });
}
