import type { CommandEntry } from "../command-entry.js";
import type { Flag } from "../flags.js";
import { CONTEXT_FLAG, DB_FLAG, SETUP_FLAG } from "../record-flags.js";
import { JSON_RESULT, VERBOSE } from "../script-flags.js";

const SCOPE_FLAGS: readonly Flag[] = [
  { name: "model", value: "name", help: "only the records of this model" },
  { name: "id", value: "id", help: "only this record of the model" },
  CONTEXT_FLAG,
  DB_FLAG,
  SETUP_FLAG,
  VERBOSE,
];

const DB_COMMANDS: readonly CommandEntry[] = [
  {
    name: "seed",
    summary: "Fill an empty database with a few records of each domain",
    usage: "[options]",
    operands: {},
    flags: [CONTEXT_FLAG, DB_FLAG, VERBOSE],
    load: async () => (await import("./db-seed.js")).seed,
  },
  {
    name: "export",
    summary: "Write the records and grants of every context as JSON Lines",
    usage: "[options] [file]",
    operands: { "[file]": "where to write them (default: standard output)" },
    flags: [DB_FLAG, VERBOSE],
    load: async () => (await import("./db-export.js")).exportRecords,
  },
  {
    name: "import",
    summary: "Add the lines of an export, all of them or none",
    usage: "[options] [file]",
    operands: { "[file]": "the export (default: standard input)" },
    flags: [
      { name: "replace", help: "overwrite the records that are there already" },
      DB_FLAG,
      SETUP_FLAG,
      VERBOSE,
    ],
    load: async () => (await import("./db-import.js")).importRecords,
  },
];

const ACCESS_COMMANDS: readonly CommandEntry[] = [
  {
    name: "grant",
    summary: "Let a caller read or write a context, a model or a record",
    usage: "<caller> --level <level> [options]",
    operands: { "<caller>": "who gets the grant" },
    flags: [{ name: "level", value: "level", help: "read, or write, which includes read" }, ...SCOPE_FLAGS],
    load: async () => (await import("./access.js")).grant,
  },
  {
    name: "revoke",
    summary: "Remove a caller's grants within a context, a model or a record",
    usage: "<caller> [options]",
    operands: { "<caller>": "who loses the grants" },
    flags: [
      { name: "level", value: "level", help: "write removes only the grants to write" },
      ...SCOPE_FLAGS,
    ],
    load: async () => (await import("./access.js")).revoke,
  },
  {
    name: "list",
    summary: "Show the grants of a context",
    usage: "[options]",
    operands: {},
    flags: [JSON_RESULT, CONTEXT_FLAG, DB_FLAG, VERBOSE],
    load: async () => (await import("./access.js")).list,
  },
];

export const MODEL_COMMANDS: readonly CommandEntry[] = [
  {
    name: "db",
    summary: "Seed, export and import records",
    usage: "<command> [options]",
    operands: {},
    flags: [],
    commands: DB_COMMANDS,
  },
  {
    name: "access",
    summary: "Say who else may touch a context's records",
    usage: "<command> [options]",
    operands: {},
    flags: [],
    commands: ACCESS_COMMANDS,
  },
];
