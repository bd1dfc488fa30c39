/* Runs the fault test of jobs at full size. */
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const { status } = spawnSync(
  process.execPath,
  ["node_modules/vitest/vitest.mjs", "run", "--reporter=verbose", "test/jobs/chaos.test.ts"],
  {
    cwd: fileURLToPath(new URL("..", import.meta.url)),
    // Under CI a missing Redis or PostgreSQL fails the run, where it would be skipped.
    env: { ...process.env, CHAOS: "long", CI: "true" },
    stdio: "inherit",
  },
);
process.exit(status ?? 1);
