/*
 * Renders the test cases and generated templates with Go and with Rhaiway, and compares the output.
 * Errors match by being errors, since the wording is our own.
 *
 *   node tools/go-templates/compare.js [--seed N] [--count N] [--record]
 *
 * `--record` first writes Go's answers to the cases, which `npm test` then runs without Go.
 */
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { build } from "esbuild";
import { generateTemplates } from "./generate.js";

const here = fileURLToPath(new URL(".", import.meta.url));
const root = join(here, "../..");
const CASES = join(root, "test/tasks/templates/cases.json");
const DATA = readFileSync(join(root, "test/tasks/templates/data.json"), "utf8");

/** Each is listed in docs/templates.md. */
const EXPLAINED = [
  [
    "Go refuses an int64 where an int is wanted",
    ({ theirs }) => /expected int; got (int64|uint8)/.test(theirs.error),
  ],
  [
    "Go tells an int64 from an int",
    ({ script, ours }) =>
      !ours.error &&
      /\b(kindOf|has|uniq|without)\b/.test(script) &&
      /\b(add|sub|mul|div|mod|max|min)\b/.test(script),
  ],
  ["Sprig's deepCopy fails on no value", ({ theirs }) => /deepCopy: .* on zero Value/.test(theirs.error)],
  ["Go wants a space after a keyword and before =", ({ theirs }) => /bad character U\+/.test(theirs.error)],
  ["Sprig hides an invalid regular expression", ({ ours }) => /regexMatch: error parsing/.test(ours.error)],
  ["Go finds an unknown variable only when it gets there", ({ ours }) => /Unknown variable/.test(ours.error)],
  [
    "Sprig's empty list is at times nil",
    ({ ours, theirs }) =>
      theirs.output?.replaceAll("null", "[]") === (ours.output ?? "").replaceAll("null", "[]") && !ours.error,
  ],
];

function askGo(templates) {
  const input = `{"data": ${DATA}, "templates": ${JSON.stringify(templates)}}`;
  return JSON.parse(execFileSync("go", ["run", "."], { cwd: here, input, maxBuffer: 2 ** 30 }));
}

/** The engine is no export of the package, so it is bundled from its source. */
async function loadEngine() {
  const outfile = join(root, "node_modules/.cache/go-templates.mjs");
  const entryPoints = [join(root, "src/tasks/templates/index.ts")];
  await build({ entryPoints, outfile, bundle: true, packages: "external", platform: "node", format: "esm" });
  return import(pathToFileURL(outfile));
}

const readCases = () => JSON.parse(readFileSync(CASES, "utf8")).map(({ template }) => template);

function record() {
  const templates = readCases();
  const cases = askGo(templates).map((answer, index) => ({ template: templates[index], ...answer }));
  writeFileSync(CASES, `${JSON.stringify(cases, null, 2)}\n`);
}

export async function compareTemplates({ seed = 0, count = 20_000 } = {}) {
  const { renderTemplate, TemplateError } = await loadEngine();
  const data = JSON.parse(DATA, (_, value) => (Number.isInteger(value) ? BigInt(value) : value));
  const askUs = (template) => {
    try {
      return { output: renderTemplate(template, data, { name: "case" }) };
    } catch (error) {
      if (!(error instanceof TemplateError)) throw new Error(`Crashed on ${template}`, { cause: error });
      return { error: error.message };
    }
  };

  const templates = [...readCases(), ...generateTemplates(seed, count)];
  const explained = {};
  const differences = [];
  for (const [index, theirs] of askGo(templates).entries()) {
    const script = templates[index];
    const ours = askUs(script);
    if (ours.output === theirs.output) continue;
    const [reason] = EXPLAINED.find(([, applies]) => applies({ script, ours, theirs })) ?? [];
    if (reason) explained[reason] = (explained[reason] ?? 0) + 1;
    else differences.push({ script, ours: JSON.stringify(ours), theirs: JSON.stringify(theirs) });
  }
  return { compared: templates.length, explained, differences };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { values } = parseArgs({
    options: {
      seed: { type: "string", default: "0" },
      count: { type: "string", default: "20000" },
      record: { type: "boolean" },
    },
  });
  if (values.record) record();
  const { compared, explained, differences } = await compareTemplates({
    seed: Number(values.seed),
    count: Number(values.count),
  });
  differences.sort((a, b) => a.script.length - b.script.length);
  for (const { script, ours, theirs } of differences.slice(0, 40))
    console.log(`${script}\n  ours ${ours}\n  Go's ${theirs}`);
  console.log(`${compared} compared, ${differences.length} unexplained differences`, explained);
  process.exitCode = differences.length > 0 ? 1 : 0;
}
