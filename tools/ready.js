/* Installs and builds whatever is missing or stale. It runs before any dependency is there, and leaves stdout alone. */
import { spawnSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));

function changedAt(path) {
  return statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

function perform(announcement, command, args, options) {
  console.error(announcement);
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: ["ignore", 2, 2], ...options });
  if (error) console.error(error.message);
  if (status !== 0) process.exit(status ?? 1);
}

function isBuilt() {
  // Folders count too, since removing a file changes only its folder.
  const sources = readdirSync(join(root, "src"), { recursive: true }).map((path) => join("src", path));
  const inputs = [...sources, "src", "package.json", "tsconfig.json", "tools/build.js"];
  const builtAt = changedAt("dist/rhaiway.cjs");
  return inputs.every((path) => changedAt(path) <= builtAt);
}

if (changedAt("node_modules/.package-lock.json") < changedAt("package-lock.json")) {
  // This builds too, through the `prepare` script. On Windows npm is a batch file, which only a shell starts.
  perform("Installing dependencies…", "npm", ["ci", "--include=dev", "--no-audit", "--no-fund"], {
    shell: process.platform === "win32",
  });
}
if (process.argv[2] === "--force" || !isBuilt()) perform("Building…", process.execPath, ["tools/build.js"]);
