import type { CommandEntry } from "../command-entry.js";

export const FLOW_COMMANDS: readonly CommandEntry[] = [];
