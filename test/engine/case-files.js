import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

/*
 * A case is a script that carries its own expectations, in order:
 *
 *   // expect: TEXT                          a line that it prints (`debug` gives `LINE:COLUMN | TEXT`)
 *   // expect value: TYPE DEBUG-FORM         its value, when that is not `()`
 *   // expect error: KIND LINE:COLUMN TEXT   the error that ends it (`-` for no position)
 *   // expect call: NAME LINE:COLUMN         each call that the error crossed, innermost first
 *   // differs: REASON                       the reference gives something else, on purpose
 *
 * `import "name"` finds `modules/name.rhai`.
 */

function readScripts(folder) {
  const root = fileURLToPath(new URL(folder, import.meta.url));
  return readdirSync(root, { recursive: true })
    .filter((path) => path.endsWith(".rhai"))
    .sort()
    .map((path) => [path.slice(0, -".rhai".length), readFileSync(root + path, "utf8")]);
}

export function readModules() {
  return Object.fromEntries(readScripts("modules/"));
}

export function readCases() {
  return readScripts("cases/").map(([name, script]) => ({
    name,
    script,
    differs: script.includes("// differs: "),
    expected: [...script.matchAll(/\/\/ (expect(?: value| error| call)?:.*)/g)].map(([, line]) =>
      line.trimEnd(),
    ),
  }));
}

/** An outcome, in the form that the reference answers, as the lines that a case would expect. */
export function expectationsOf({ prints = [], value, error, panic, died }) {
  const place = (line, column) => (line ? `${line}:${column}` : "-");
  const lines = prints.flatMap((text) => text.split("\n")).map((line) => `expect: ${line}`);
  if (panic || died) lines.push("the reference panicked or hung");
  if (value !== undefined && value !== "() ()") lines.push(`expect value: ${value}`);
  if (error) {
    lines.push(`expect error: ${error.kind} ${place(error.line, error.column)} ${error.message}`);
    for (const [name, line, column] of error.calls) lines.push(`expect call: ${name} ${place(line, column)}`);
  }
  return lines.map((line) => line.replace(/anon\$\w+/g, "anon").trimEnd());
}
