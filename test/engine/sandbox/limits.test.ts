import { describe, expect, test } from "vitest";
import { Engine, Scope, StaticModuleResolver } from "../../../src/engine/index.js";

const MIB = 2 ** 20;
const moduleResolver = new StaticModuleResolver({ m: "" });
const kindOf = (limits, script, options = {}) =>
  new Engine({ limits, moduleResolver }).capture(script, options).error?.kind;
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join("");

/** A limit, a script of some size, the largest size that passes, and the error for the next. */
const EDGES = [
  [{ callDepth: 10 }, (n) => `fn f(n) { if n > 1 { f(n - 1) } } f(${n})`, 10, "StackOverflow"],
  [{}, (n) => `fn f(n) { if n > 1 { f(n - 1) } } f(${n})`, 64, "StackOverflow"],
  [{ callDepth: 10 }, (n) => `fn f(n) { if n > 1 { [1].map(|x| f(n - 1)) } } f(${n})`, 4, "StackOverflow"],
  [{ exprDepth: 20 }, (n) => `${"(".repeat(n)}1${")".repeat(n)}`, 9, "Parsing"],
  [{ stringSize: 10 }, (n) => `"${"a".repeat(n)}"`, 10, "Parsing"],
  [{ stringSize: 10 }, (n) => `let s = ""; for i in 0..${n} { s += "é" }`, 5, "DataTooLarge"],
  [{ stringSize: 10 }, (n) => `let s = ""; s.pad(${n}, 'a')`, 10, "DataTooLarge"],
  [{ stringSize: 10 }, (n) => `let s = ""; s.pad(${n}, 'a'); \`\${s}\${s}\``, 5, "DataTooLarge"],
  [{ stringSize: 10 }, (n) => `let a = []; for i in 0..${n} { a.push("ab") }`, 5, "DataTooLarge"],
  [{ arraySize: 10 }, (n) => `[${times(n, () => "1,")}]`, 10, "Parsing"],
  [{ arraySize: 10 }, (n) => `let a = []; for i in 0..${n} { a.push(i) }`, 10, "DataTooLarge"],
  [{ arraySize: 10 }, (n) => `let a = []; for i in 0..${n} { push(a, i) }`, 10, "DataTooLarge"],
  [
    { arraySize: 10 },
    (n) => `let a = []; let f = || 1 + a.len(); for i in 0..${n} { a += i }`,
    10,
    "DataTooLarge",
  ],
  [
    { arraySize: 10 },
    (n) => `fn add() { push(this, 1) } let a = []; for i in 0..${n} { a.add() }`,
    10,
    "DataTooLarge",
  ],
  [{ arraySize: 10 }, (n) => `let a = [[]]; for i in 0..${n} { a[0].push(i) }`, 9, "DataTooLarge"],
  [{ arraySize: 10 }, (n) => `blob(${n})`, 10, "DataTooLarge"],
  [{ arraySize: 10 }, (n) => `Fn("blob").call(${n})`, 10, "DataTooLarge"],
  [{ mapSize: 10 }, (n) => `let m = #{}; for i in 0..${n} { m["k" + i] = i }`, 10, "DataTooLarge"],
  [{ mapSize: 10 }, (n) => `#{${times(n, (i) => `k${i}: 1,`)}}`, 10, "Parsing"],
  [{ variables: 5 }, (n) => times(n, (i) => `let v${i} = 1;`), 5, "TooManyVariables"],
  [{ variables: 5 }, (n) => times(n, (i) => `eval("let v${i} = 1");`), 5, "TooManyVariables"],
  [{ functions: 5 }, (n) => times(n, (i) => `fn f${i}() {}`), 5, "Parsing"],
  [{ modules: 5 }, (n) => `for i in 0..${n} { import "m"; }`, 5, "TooManyModules"],
  [{}, (n) => `fn f(${times(n, (i) => `a${i},`)}) {} f(${times(n, () => "1,")})`, 1000, "Parsing"],
  [{ sourceSize: 100 }, (n) => "1".padEnd(n), 100, "Parsing"],
];

describe("a limit", () => {
  test.each(
    EDGES.map(([limits, scriptOf, ...rest]) => [limits, scriptOf(rest[0]), scriptOf(rest[0] + 1), rest[1]]),
  )("%j, edge %#, holds on both sides", (limits, within, beyond, kind) => {
    expect(kindOf(limits, within)).toBeUndefined();
    expect(kindOf(limits, beyond)).toBe(kind);
  });

  test.each([
    [
      { operations: 10_000 },
      (n) => `let x = 0; for i in 0..${n} { x += i }`,
      1000,
      10_000,
      "TooManyOperations",
    ],
    [
      { operations: 100_000 },
      (n) => `let a = []; a.pad(${n}, 0); for i in 0..10 { a.contains(1); }`,
      100,
      1e6,
      "TooManyOperations",
    ],
    [{ timeMs: 200 }, (n) => `sleep(${n}.0 / 1000.0)`, 1, 60_000, "Terminated"],
    [
      { memoryBytes: 8 * MIB },
      (n) => `let a = []; for i in 0..${n} { a.push(i) }`,
      500_000,
      2e6,
      "DataTooLarge",
    ],
    [
      { memoryBytes: 8 * MIB },
      (n) => `let a = []; for i in 0..${n} { a.push(#{ id: i }) }`,
      40_000,
      200_000,
      "DataTooLarge",
    ],
    [{ memoryBytes: 8 * MIB }, (n) => `blob(${n}).len()`, 7e6, 9e6, "DataTooLarge"],
  ])("%j tells a modest script from a greedy one", (limits, scriptOf, modest, greedy, kind) => {
    expect(kindOf(limits, scriptOf(modest))).toBeUndefined();
    expect(kindOf(limits, scriptOf(greedy))).toBe(kind);
  });

  test.each([
    [{ operations: 1000 }, "loop {}", "TooManyOperations"],
    [{ timeMs: 20 }, "loop {}", "Terminated"],
    [{ memoryBytes: MIB }, "blob(2000000)", "DataTooLarge"],
    [{}, "forever()", "StackOverflow"],
  ])("%j cannot be caught or ignored", (limits, runaway, kind) => {
    const places = [
      `try { ${runaway} } catch { }`,
      `[2, 1].sort(|a, b| { ${runaway} })`,
      `[1, 1].dedup(|a, b| { ${runaway} })`,
      `try { eval("${runaway}") } catch { }`,
    ];
    for (const place of places) expect(kindOf(limits, `fn forever() { forever() } ${place}; 1`)).toBe(kind);
  });

  test("is lifted by Infinity", () => {
    expect(kindOf({ callDepth: Infinity }, "fn f(n) { if n > 1 { f(n - 1) } } f(2000)")).toBeUndefined();
    expect(kindOf({ exprDepth: Infinity }, `${"[".repeat(200)}${"]".repeat(200)}`)).toBeUndefined();
  });

  test("that is lifted still gives a Rhai error where the JavaScript stack ends", () => {
    expect(kindOf({ callDepth: Infinity }, "fn f() { f() } f()")).toBe("StackOverflow");
    expect(kindOf({ exprDepth: Infinity }, "[".repeat(200_000))).toBe("Parsing");
  });

  test("on memory counts what a scope keeps from earlier runs", () => {
    const engine = new Engine({ limits: { memoryBytes: 8 * MIB } });
    const scope = new Scope({ kept: [] });
    const kinds = Array.from(
      { length: 40 },
      () => engine.capture("kept.push(blob(1000000)); 0", { scope }).error?.kind,
    );
    expect(kinds.slice(0, 7)).toEqual(Array(7).fill(undefined));
    expect(kinds.indexOf("DataTooLarge")).toBeGreaterThan(0);
    expect(kinds.indexOf("DataTooLarge")).toBeLessThan(24);
  });

  test("on operations gives the same answer on the first run as on later ones", () => {
    const engine = new Engine({ limits: { operations: 5000 } });
    const counted = () => engine.capture("let n = 0; loop { n += 1; print(n) }").prints.length;
    expect(counted()).toBe(counted());
  });
});

test("onProgress sees the count grow, and ends the run with what it returns", () => {
  const counts = [];
  const { error } = new Engine({
    onProgress: (count) => (counts.push(count) === 5 ? "enough" : undefined),
  }).capture("loop {}");
  expect(error).toMatchObject({ kind: "Terminated", cause: "enough" });
  expect(new Set(counts).size).toBe(5);
  expect(counts).toEqual(counts.toSorted((a, b) => a - b));
});

test("a new engine has five seconds and 256 MiB", () => {
  expect(new Engine().limits).toMatchObject({ timeMs: 5000, memoryBytes: 256 * MIB, callDepth: 64 });
});
