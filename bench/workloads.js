import { readdirSync, readFileSync } from "node:fs";
import { getQuickJS } from "quickjs-emscripten";
import {
  check,
  fastest,
  figure,
  geometricMean,
  inProcess,
  median,
  printTable,
  times,
  VERDICTS,
  verdict,
} from "./measuring.js";

const folder = new URL("workloads/", import.meta.url);
const read = (file) => readFileSync(new URL(file, folder), "utf8");

/** The reference's faster back end, each run twice. */
async function inRust(reference, script) {
  const answers = [];
  for (const time of ["tree", "grain", "tree", "grain"])
    answers.push({ time, ...(await reference.ask({ script, time })) });
  const [best] = answers.filter(({ runMs }) => runMs).sort((a, b) => a.runMs - b.runMs);
  if (!best) throw new Error(`The reference failed: ${JSON.stringify(answers[0])}`);
  return best;
}

function inQuickJs(quickJs, twin) {
  const context = quickJs.newContext();
  let value;
  context.unwrapResult(context.evalCode(twin)).dispose();
  const ms = fastest(2, () => {
    value = context.unwrapResult(context.evalCode("String(main())")).consume(context.getString);
  });
  context.dispose();
  return { ms, value };
}

/** Whole programs, against Rust's Rhai, and against their JavaScript twins on Node and on QuickJS. */
export async function workloads(reference) {
  const quickJs = await getQuickJS();
  const results = [];
  for (const file of readdirSync(folder).filter((name) => name.endsWith(".rhai"))) {
    const name = file.slice(0, -".rhai".length);
    const rust = await inRust(reference, read(file));
    const quick = inQuickJs(quickJs, read(`${name}.js`));
    const ours = inProcess("workload-child.js", [name, "all"]);
    const [first, cold] = ["first", "cold"].map((part) =>
      median([1, 2, 3].map(() => inProcess("workload-child.js", [name, part]).first)),
    );
    for (const value of [ours.value, ours.twinValue, quick.value]) check(name, value, rust.value);
    results.push({ name, rust, quick, ours, first, cold });
  }

  const ratios = {
    warm: ({ rust, ours }) => rust.runMs / ours.warm,
    first: ({ rust, first }) => (rust.compileMs + rust.runMs) / first,
    cold: ({ rust, cold }) => (rust.compileMs + rust.runMs) / cold,
    quick: ({ quick, ours }) => quick.ms / ours.warm,
    twin: ({ ours }) => ours.warm / ours.twin,
  };
  const mean = (ratio) => geometricMean(results.map(ratio));
  printTable(
    "Workloads",
    [
      "Workload",
      "Rust, ms",
      "Ours, ms",
      "Against Rust",
      "First run",
      "In a new process",
      "Against QuickJS",
      "Time of plain JS",
    ],
    [
      ...results.map((result) => [
        result.name,
        `${figure(result.rust.runMs)} ${result.rust.time}`,
        figure(result.ours.warm),
        ...Object.values(ratios).map((ratio) => times(ratio(result))),
      ]),
      ["geometric mean", "", "", ...Object.values(ratios).map((ratio) => times(mean(ratio)))],
    ],
  );
  printTable("Targets for the workloads", VERDICTS, [
    verdict("Against Rust, warm", mean(ratios.warm), 40),
    verdict("Against Rust, the slowest workload", Math.min(...results.map(ratios.warm)), 3),
    verdict("Against Rust, first run", mean(ratios.first), 12),
    verdict("Against Rust, first run in a new process", mean(ratios.cold), 12),
    verdict("Against QuickJS", mean(ratios.quick), 10),
    verdict(
      "Time with the default limits, to time with none",
      mean(({ ours }) => ours.warm / ours.unlimited),
      1.3,
      true,
    ),
    verdict(
      "Time under evalAsync, to time under eval",
      mean(({ ours }) => ours.async / ours.warm),
      1.05,
      true,
    ),
  ]);
}
