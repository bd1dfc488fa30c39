/* Runs the fault tests at full size. Arguments choose parts: `npm run chaos -- jobs`. */
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const parts = process.argv.slice(2);
const files = parts.length > 0 ? parts.map((part) => `test/${part}/chaos`) : ["/chaos."];
const { status } = spawnSync(
  process.execPath,
  ["node_modules/vitest/vitest.mjs", "run", "--reporter=verbose", ...files],
  {
    cwd: fileURLToPath(new URL("..", import.meta.url)),
    // Under CI a missing Redis or PostgreSQL fails the run, where it would be skipped.
    env: { ...process.env, CHAOS: "long", CI: "true" },
    stdio: "inherit",
  },
);
process.exit(status ?? 1);
