import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { parseSignature } from "../../../src/engine/stdlib/define.js";
import { PACKAGES } from "../../../src/engine/stdlib/index.js";

const MAX = "9223372036854775807";
const MIN = `(-${MAX} - 1)`;
const padded = (padding: string, length: number, end = ""): string =>
  `{ let s = ""; s.pad(${length}, "${padding}"); s + "${end}" }`;
const nested = (wrapper: string, depth: number): string =>
  `{ let v = []; for i in 0..${depth} { v = ${wrapper} } v }`;

const INTEGERS = [MAX, "1", MIN, "50000000"];
const FLOATS = ["1e308", "(0.0 / 0.0)", "(-1.0 / 0.0)", "5e-324"];
const DECIMALS = ["79228162514264337593543950335", "-0.0000000000000000000000000001", "1.0000001"].map(
  (digits) => `parse_decimal("${digits}")`,
);
const STRINGS = [
  padded("a", 2e6),
  padded("a", 1e6, "b"),
  padded("ß😀 ", 5e5),
  padded("[0,", 1e6),
  '"a"',
  '""',
];
const DEEP = nested("[v]", 20_000);
const DOUBLING = nested("[v, v]", 60);
const ARRAYS = [
  "{ let a = []; a.pad(400000, 1.5); a }",
  DOUBLING,
  DEEP,
  "{ let a = []; a.pad(200000, [1]); a }",
];
const RANGES = [`(0..${MAX})`, `(${MIN}..1)`];

/** Arguments for each type word. */
const HUGE: Record<string, readonly string[]> = {
  any: [DOUBLING, STRINGS[0], DEEP, MAX],
  unit: ["()"],
  bool: ["true"],
  int: INTEGERS,
  size: INTEGERS,
  float: FLOATS,
  number: FLOATS,
  decimal: DECIMALS,
  exact: DECIMALS,
  char: ["'😀'", "'a'"],
  string: STRINGS,
  text: STRINGS,
  piece: STRINGS,
  array: ARRAYS,
  blob: ["blob(6000000, 255)", "blob(3000000)"],
  map: [
    `#{ a: ${DOUBLING} }`,
    '{ let m = #{}; for i in 0..10000 { m["k" + i] = i } m }',
    nested("#{ v: v }", 20_000),
  ],
  fn: ["(|a, b| { loop {} })", "(|a| blob(1000000))", "(|a, b| { throw a })", 'Fn("to_string")'],
  range: [...RANGES, `(1..=${MAX})`],
  openRange: RANGES,
  closedRange: [`(${MIN}..=${MAX})`],
  timestamp: ["timestamp()"],
};
HUGE.callback = HUGE.fn;

function callOf(name: string, [first, ...rest]: string[]): string {
  if (first === undefined) return `${name}()`;
  if (name.startsWith("set$")) return `let x = ${first}; x.${name.slice(4)} = ${rest}`;
  if (/^\w/.test(name)) return `let x = ${first}; ${name}(${["x", ...rest]})`;
  return `let x = ${first}; ${rest.length > 0 ? `x ${name} ${rest}` : `${name}x`};`;
}

/** Every value of each pool takes its turn. Arguments of one type are alike in some turns and unlike in others. */
function scriptsFor(signature: string): string[] {
  const { name, params } = parseSignature(signature);
  const pools = params.map(({ type }) => HUGE[type]);
  const turns = Math.max(1, ...pools.map((pool) => pool.length));
  return Array.from({ length: turns }, (_, turn) =>
    callOf(
      name,
      pools.map((pool, i) => pool[(turn + (turn % 2 === 0 ? i : 0)) % pool.length]),
    ),
  );
}

interface Result {
  readonly kind?: string;
  readonly ms: number;
}

const CHILD = `
  import { readFileSync } from "node:fs";
  import { Engine } from "./index.ts";
  const engine = new Engine({ limits: { timeMs: 30, memoryBytes: 16 * 2 ** 20 } });
  const results = JSON.parse(readFileSync(0, "utf8")).map((script) => {
    const start = performance.now();
    const { error } = engine.capture(script + "; 0");
    return { script, kind: error?.kind, message: error?.message.slice(0, 100), ms: performance.now() - start };
  });
  const retries = Array.from({ length: 20 }, () => engine.capture("[3, 1, 2].order()").output);
  console.log(JSON.stringify({ results, retries }));
`;

test("every function ends in a value or a Rhai error, however large its arguments", () => {
  const folder = mkdtempSync(join(tmpdir(), "rhaiway-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const outfile = join(folder, "child.mjs");
  const resolveDir = fileURLToPath(new URL("../../../src/engine/", import.meta.url));
  buildSync({
    stdin: { contents: CHILD, resolveDir },
    bundle: true,
    platform: "node",
    format: "esm",
    outfile,
  });
  const scripts = PACKAGES.flatMap(({ definitions }) =>
    definitions.flatMap(([signature]) => scriptsFor(signature)),
  );

  const { status, stdout, stderr } = spawnSync(process.execPath, ["--max-old-space-size=128", outfile], {
    input: JSON.stringify([...new Set(scripts)]),
    encoding: "utf8",
    maxBuffer: 2 ** 24,
    timeout: 55_000,
  });

  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  const { results, retries } = JSON.parse(stdout) as { results: Result[]; retries: string[] };
  expect(results.filter(({ kind }) => kind === "Parsing" || kind === "System")).toEqual([]);
  expect(results.filter(({ ms }) => ms > 2000)).toEqual([]);
  expect(retries).toContain("[1, 2, 3]");
});
