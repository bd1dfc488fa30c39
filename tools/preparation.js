/* Installs and builds whatever is missing or stale. It runs before any dependency is there, and leaves stdout alone. */
import { spawnSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));

function changedAt(path) {
  return statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

function perform(announcement, command, args) {
  console.error(announcement);
  // On Windows npm is a batch file, which only a shell starts.
  const shell = command === "npm" && process.platform === "win32";
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: ["ignore", 2, 2], shell });
  if (error) console.error(error.message);
  return status === 0;
}

function isBuilt() {
  // Folders count too, since removing a file changes only its folder.
  const sources = readdirSync(join(root, "src"), { recursive: true }).map((path) => join("src", path));
  const tools = ["build", "bytecode", "constants"].map((name) => `tools/${name}.js`);
  const inputs = [...sources, "src", "package.json", "tsconfig.json", ...tools];
  const builtAt = changedAt("dist/rhaiway.cjs");
  return inputs.every((path) => changedAt(path) <= builtAt);
}

/** Installs without running any package's scripts, so that nothing waits for SQLite to compile. */
export function installAndBuild(force = false) {
  const installed = changedAt("node_modules/.package-lock.json") >= changedAt("package-lock.json");
  const install = ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"];
  if (!installed && !perform("Installing dependencies…", "npm", install)) process.exit(1);
  if ((force || !isBuilt()) && !perform("Building…", process.execPath, ["tools/build.js"])) process.exit(1);
}

/** An addon that was built for another version of Node does not. */
function loads(addon) {
  try {
    process.dlopen({ exports: {} }, join(root, addon));
    return true;
  } catch {
    return false;
  }
}

/** SQLite is optional: if it cannot be built, opening a database says what to do. */
export function buildSqlite() {
  const folder = "node_modules/better-sqlite3";
  if (!changedAt(folder) || loads(`${folder}/build/Release/better_sqlite3.node`)) return;
  perform("Building SQLite, which takes a minute or two where there is no download for it…", "npm", [
    "rebuild",
    "better-sqlite3",
  ]);
}
