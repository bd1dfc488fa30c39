import type { CommandEntry } from "../command-entry.js";

export const SERVER_COMMANDS: readonly CommandEntry[] = [];
