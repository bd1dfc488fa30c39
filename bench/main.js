import { availableParallelism, cpus } from "node:os";
import { buildReference, Reference } from "../tools/conformance/reference.js";
import { embedding } from "./embedding.js";
import { jobs } from "./jobs.js";
import { memory } from "./memory.js";
import { records } from "./records.js";
import { scaling } from "./scaling.js";
import { stopping } from "./stopping.js";
import { tasks } from "./tasks.js";
import { workloads } from "./workloads.js";

const SECTIONS = { workloads, embedding, memory, scaling, stopping, tasks, records, jobs };

const chosen = process.argv.slice(2);
if (chosen.some((name) => !Object.hasOwn(SECTIONS, name))) {
  console.error(
    `Usage: npm run bench -- ${Object.keys(SECTIONS)
      .map((name) => `[${name}]`)
      .join(" ")}`,
  );
  process.exit(2);
}

// Loading extra certificates slows every start of Node alike, which would flatter the ratios of start-up times.
delete process.env.NODE_EXTRA_CA_CERTS;

buildReference();
const reference = new Reference({ deadlineMs: 120_000 });
console.log(`Node ${process.version}, ${availableParallelism()} × ${cpus()[0]?.model}`);
try {
  for (const name of chosen.length > 0 ? chosen : Object.keys(SECTIONS)) await SECTIONS[name](reference);
} finally {
  reference.close();
}
