import { readFileSync } from "node:fs";
import { Engine, t } from "../dist/engine.js";
import { fastest, timed } from "./measuring.js";

/* Times one workload in a process that has run nothing yet. With `first`, it stops after the first run. */

const RUNS = 6;
const [name, part] = process.argv.slice(2);
const read = (extension) => readFileSync(new URL(`workloads/${name}.${extension}`, import.meta.url), "utf8");
const text = read("rhai");

const engine = new Engine();
const { ms: first, value } = timed(() => engine.eval(text));
const report = { first, value: String(value) };

if (part !== "first") {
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
