/* Saves the bytecode of the command's bundles beside them. */
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { create as createArchive } from "tar";

const TOUR = fileURLToPath(new URL("../examples/tour.rhai", import.meta.url));

/** A project whose plan has been fetched, which is how most runs of a task find theirs. */
function warmProject(folder) {
  mkdirSync(join(folder, "plan"));
  writeFileSync(
    join(folder, "plan/rhaiway.yaml"),
    "scripts: { go: { args: [name: a], actions: [shell: ':'] } }",
  );
  createArchive({ file: join(folder, "plan.tar.gz"), cwd: folder, gzip: true, sync: true }, ["plan"]);
  writeFileSync(join(folder, "rhaiway.yaml"), "{ plan: plan.tar.gz, vars: { a: b } }");
  return ["--project", folder];
}

/** V8 compiles a function when it is first called, so the bytecode is saved after the commonest commands have run. */
export function saveBytecode(binary) {
  const out = dirname(binary);
  const saving = `
    const { scripts } = require(process.argv[1]);
    process.on("exit", () => {
      for (const [name, script] of scripts) require("node:fs").writeFileSync(\`command/\${name}.cache\`, script.createCachedData());
    });`;
  const settings = /^(RHAIWAY_|NODE_OPTIONS$)/;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !settings.test(name)));
  const options = { cwd: out, env, stdio: ["ignore", "ignore", 2] };
  const folder = mkdtempSync(`${out}-`);
  try {
    const project = warmProject(folder);
    execFileSync(process.execPath, [binary, "task", "prepare", ...project], options);
    execFileSync(process.execPath, ["-e", saving, binary, "run", TOUR], options);
    // Where there is no sh this fails, and saves what it has come to.
    spawnSync(process.execPath, ["-e", saving, binary, "x", ...project, "go"], options);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
