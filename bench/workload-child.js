import { readdirSync, readFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { Engine, t } from "../dist/engine.js";
import { fastest, timed } from "./measuring.js";

/*
 * Times one workload in a process that has run nothing yet.
 * With `cold` it stops after the first run. With `first` it does too, but compiles other scripts before it.
 */

const RUNS = 6;
const [name, part] = process.argv.slice(2);
const read = (extension) => readFileSync(new URL(`workloads/${name}.${extension}`, import.meta.url), "utf8");
const text = read("rhai");

const engine = new Engine();
if (part === "first") {
  // One operation is enough to have a script compiled, and too few for it to warm up the library.
  const compiling = new Engine({ limits: { operations: 1 } });
  const others = readdirSync(new URL("workloads/", import.meta.url)).filter(
    (file) => file.endsWith(".rhai") && file !== `${name}.rhai`,
  );
  for (const file of others)
    compiling.capture(readFileSync(new URL(`workloads/${file}`, import.meta.url), "utf8"));
  await setTimeout(100);
}
const { ms: first, value } = timed(() => engine.eval(text));
const report = { first, value: String(value) };

if (part === "all") {
  const script = engine.compile(text);
  const unlimited = new Engine({ limits: { timeMs: Infinity, memoryBytes: Infinity, callDepth: Infinity } });
  const waiting = new Engine().registerAsyncFn("never_called", [], t.unit, async () => {});
  Object.assign(report, { warm: Infinity, unlimited: Infinity, async: Infinity });
  for (let run = 0; run < RUNS; run++) {
    report.warm = Math.min(report.warm, timed(() => engine.eval(text)).ms);
    report.unlimited = Math.min(report.unlimited, timed(() => unlimited.eval(script)).ms);
    const start = performance.now();
    await waiting.evalAsync(script);
    report.async = Math.min(report.async, performance.now() - start);
  }
  const twin = new Function(`${read("js")}\nreturn main`)();
  report.twinValue = String(twin());
  report.twin = fastest(RUNS, twin);
}
console.log(JSON.stringify(report));
