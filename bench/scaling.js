import { Engine } from "../dist/engine.js";
import { check, fastest, figure, printTable, times, VERDICTS, verdict } from "./measuring.js";

const FILLED = "let a = []; a.pad(n, 0);";

/** Each does `n` steps and gives `n`. An idiom that copied or scanned at every step would take 100× at 10 `n`. */
const IDIOMS = [
  [
    "`s[i]` over a long non-ASCII string",
    1e5,
    "let s = \"\"; s.pad(n, '😀'); let c = 0; for i in 0..n { if s[i] == '😀' { c += 1 } } c",
  ],
  ["`s += c`", 1e5, "let s = \"\"; for i in 0..n { s += 'é' } s.len()"],
  ["`s.len()` in a loop condition", 1e5, 'let s = ""; while s.len() < n { s += "😀" } s.len()'],
  [
    "`s += x`, then `s.ends_with(y)`",
    1e5,
    "let s = \"\"; while s.len() < n { s += 'a'; if s.ends_with('b') { break } } s.len()",
  ],
  ["`a.push(x)`", 1e5, "let a = []; for i in 0..n { a.push(i) } a.len()"],
  ["`a[i][j] = x`", 1e5, `${FILLED} let g = [a, a]; for j in 0..n { g[j % 2][j] = j } g[1].len()`],
  [
    "An array passed to a function, then changed",
    1e5,
    `fn last(a) { a[-1] } ${FILLED} for i in 0..n { a[i] = last(a) + 1 } a.len()`,
  ],
  [
    "An array captured by a closure, then changed",
    1e5,
    `fn last(a) { a[-1] } ${FILLED} let f = |i| last(a) + a[i]; for i in 0..n { a[i] = f.call(i) } a.len()`,
  ],
  [
    "An array passed to a closure, then changed",
    1e5,
    `${FILLED} let f = |all, i| all[i]; for i in 0..n { a[i] = f.call(a, i) + 1 } a.len()`,
  ],
  ["`a = f(a)`", 1e5, "fn add(a, x) { a.push(x); a } let a = []; for i in 0..n { a = add(a, i) } a.len()"],
  [
    "`a = f(a)` through a second function",
    1e5,
    "fn add(a, x) { a.push(x); a } fn step(a) { add(a, 1) } let a = []; for i in 0..n { a = step(a) } a.len()",
  ],
  [
    "`m.a = f(m.a)`",
    1e5,
    "fn add(a, x) { a.push(x); a } let m = #{ a: [] }; for i in 0..n { m.a = add(m.a, i) } m.a.len()",
  ],
  ["`a = a + [x]`", 1e5, "let a = []; for i in 0..n { a = a + [i] } a.len()"],
  ["`m.a.b.push(x)`", 1e5, "let m = #{ a: #{ b: [] } }; for i in 0..n { m.a.b.push(i) } m.a.b.len()"],
  ["`a.shift()` as a queue", 1e5, `${FILLED} let c = 0; while !a.is_empty() { a.shift(); c += 1 } c`],
  ["`reduce` into an array", 1e5, `${FILLED} a.reduce(|all, x| { all.push(x); all }, []).len()`],
  [
    "A map of that many keys, and `in`",
    1e5,
    "let m = #{}; for i in 0..n { m[`k${i}`] = i } let c = 0; for i in 0..n { if `k${i}` in m { c += 1 } } c",
  ],
];

/** A script of `count` functions, each used by a few statements of the top level. */
function sourceOf(count) {
  const part = (
    i,
  ) => `fn f${i}(m, x) { if m.k > x { m.k * ${i} + x } else { [x, ${i}].map(|y| y + 1).len() } }
    let v${i} = #{ k: ${i}, s: "s${i}" }; for j in 0..2 { total += f${i}(v${i}, j) } v${i}.s += total;\n`;
  return `let total = 0;\n${Array.from({ length: count }, (_, i) => part(i)).join("")}total > 0`;
}

/** The time at one size and at ten times that. */
export function scaling() {
  const engine = new Engine({ limits: { timeMs: 20_000, memoryBytes: Infinity } });
  const rows = IDIOMS.map(([name, size, text]) => {
    const script = engine.compile(text);
    const run = (n) => fastest(4, () => check(name, engine.eval(script, { variables: { n } }), n));
    const large = run(10 * size);
    const small = run(size);
    return [name, figure(small), figure(large), times(large / small)];
  });
  printTable(
    "Idioms, where quadratic would be 100×",
    ["Idiom", "100,000, ms", "1,000,000, ms", "Ratio"],
    rows,
  );

  const compiling = (count) =>
    fastest(5, () => check("The long script", engine.eval(engine.compile(sourceOf(count))), true));
  const large = compiling(1000);
  const small = compiling(100);
  const title = `Ten times the source: ${figure(large)} ms for 2,000 lines, to ${figure(small)} ms`;
  printTable("Target for compiling", VERDICTS, [verdict(title, large / small, 12, true)]);
}
