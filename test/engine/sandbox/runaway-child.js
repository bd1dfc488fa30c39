import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

/* Runs the scripts on its input with one engine, and reports each as a line of JSON. */

const { Engine } = await import(pathToFileURL(process.argv[2]));
const { limits, scripts } = JSON.parse(readFileSync(0, "utf8"));
const engine = new Engine({ limits });
for (const [name, script] of Object.entries(scripts)) {
  const start = performance.now();
  const { error } = engine.capture(script);
  const ms = performance.now() - start;
  console.log(
    JSON.stringify({ name, kind: error?.kind ?? "none", ms, after: engine.capture("40 + 2").value }),
  );
}
