import { availableParallelism, cpus } from "node:os";
import { buildReference, Reference } from "../tools/conformance/reference.js";

/** Each is a file of this folder that exports a function of its name. */
const SECTIONS = [
  "workloads",
  "embedding",
  "memory",
  "scaling",
  "stopping",
  "tasks",
  "records",
  "jobs",
  "flows",
  "notifications",
  "server",
];
/** These take ten minutes, so they run only when they are named. */
const LONG_SECTIONS = ["endurance"];
const NAMES = [...SECTIONS, ...LONG_SECTIONS];

const chosen = process.argv.slice(2);
if (chosen.some((name) => !NAMES.includes(name))) {
  console.error(`Usage: npm run bench -- ${NAMES.map((name) => `[${name}]`).join(" ")}`);
  process.exit(2);
}

// Loading extra certificates slows every start of Node alike, which would flatter the ratios of start-up times.
delete process.env.NODE_EXTRA_CA_CERTS;

buildReference();
const reference = new Reference({ deadlineMs: 120_000 });
console.log(`Node ${process.version}, ${availableParallelism()} × ${cpus()[0]?.model}`);
try {
  for (const name of chosen.length > 0 ? chosen : SECTIONS)
    await (await import(`./${name}.js`))[name](reference);
} finally {
  reference.close();
}
