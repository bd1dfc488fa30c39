import { existsSync } from "node:fs";
import { join } from "node:path";
import { type State, writeWhole } from "../state.js";

export const STAND_IN_NODE = "RHAIWAY_NODE";
export const STAND_IN_BINARY = "RHAIWAY_BINARY";

/** The words that each program puts before its arguments. */
const STAND_INS = { shuttle: "shuttle ", cuddle: "cuddle ", rhaiway: "" };

export function standInFolder(state: State): string {
  return join(state.folder, "bin");
}

/** They find us through the environment, so they never go stale. */
export function installStandIns(state: State): void {
  for (const [name, words] of Object.entries(STAND_INS)) {
    const file = join(standInFolder(state), name);
    if (!existsSync(file))
      writeWhole(file, `#!/bin/sh\nexec "$${STAND_IN_NODE}" "$${STAND_IN_BINARY}" ${words}"$@"\n`, 0o755);
  }
}
