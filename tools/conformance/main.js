import { parseArgs } from "node:util";
import * as rhaiway from "../../dist/engine.js";
import { compareTemplates } from "../go-templates/compare.js";
import { compareCases } from "./cases.js";
import { compareLibrary } from "./library.js";
import { comparePrograms } from "./programs/compare.js";
import { buildReference, Reference } from "./reference.js";

const USAGE = "npm run conformance -- [cases] [library] [programs] [templates] [--count N] [--seed N]";
const MOST_SHOWN = 10;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { count: { type: "string", default: "5000" }, seed: { type: "string", default: "0" } },
});
const [count, seed] = [values.count, values.seed].map(Number);

const PARTS = {
  cases: compareCases,
  library: (reference) => compareLibrary(rhaiway, reference),
  programs: (reference) => comparePrograms(rhaiway, reference, { seed, count }),
  templates: () => compareTemplates({ seed, count }),
};

if (positionals.some((name) => !Object.hasOwn(PARTS, name)) || ![count, seed].every(Number.isInteger)) {
  console.error(`Usage: ${USAGE}`);
  process.exit(2);
}

buildReference();
const reference = new Reference();
for (const name of positionals.length > 0 ? positionals : Object.keys(PARTS)) {
  const { compared, explained, differences, missing = [] } = await PARTS[name](reference);
  for (const { script, ours, theirs } of differences.slice(0, MOST_SHOWN)) {
    console.log(`\n${script}\n--- ours\n${ours}\n--- the reference's\n${theirs}\n`);
  }
  for (const signature of missing) console.log(`Missing function: ${signature}`);
  console.log(`${name}: ${compared} compared, ${differences.length} unexplained differences`);
  for (const [reason, times] of Object.entries(explained)) console.log(`  ${times} × ${reason}`);
  if (differences.length > 0 || missing.length > 0) process.exitCode = 1;
}
reference.close();
