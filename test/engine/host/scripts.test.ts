import { expect, test } from "vitest";
import { Engine, Scope, t } from "../../../src/engine/index.js";
import { failure } from "./failure.js";

const engine = new Engine();

test("a compiled script holds no state, and runs on any engine", () => {
  const script = engine.compile("let a = [1]; a.push(f()); a", { name: "s" });
  const giving = (n: number) => new Engine().registerFn("f", [], t.int, () => n);
  expect([2, 3, 2].map((n) => giving(n).eval(script))).toEqual([
    [1, 2],
    [1, 3],
    [1, 2],
  ]);
  expect(script.name).toBe("s");
});

test("a script sees what was registered after it first ran", () => {
  const growing = new Engine();
  const script = growing.compile("abs(-1)");
  expect(growing.eval(script)).toBe(1);
  expect(growing.registerFn("abs", [t.int], t.int, () => 7).eval(script)).toBe(7);
});

test("it lists its functions and comments", () => {
  const script = engine.compile("//! Rules\n/// Adds.\nfn add(a, b) {} private fn int.half() {} || 1");
  expect(script.doc).toBe("//! Rules");
  expect(script.functions).toEqual([
    { name: "add", params: ["a", "b"], thisType: undefined, isPrivate: false, comments: ["/// Adds."] },
    { name: "half", params: [], thisType: "i64", isPrivate: true, comments: [] },
  ]);
});

test("merged scripts share variables and functions, and the later function wins", () => {
  const first = engine.compile("fn f() { 1 } fn g() { f() } fn bad() { 1 / 0 } let x = g();", { name: "a" });
  const second = engine.compile("fn f() { 2 } x + g()", { name: "b" });
  expect(engine.eval(first.merge(second))).toBe(4);
  expect(engine.eval(first.merge(engine.compile("x")))).toBe(1);
  expect(failure(() => engine.eval(first.merge(engine.compile("bad()", { name: "c" }))))).toMatchObject({
    source: "a",
    callStack: [{ source: "c" }],
  });
  expect(engine.check(first.merge(second))).toEqual([]);
});

test("`return` ends the whole of a merged script", () => {
  expect(engine.eval(engine.compile("if true { return 1; }").merge(engine.compile("2")))).toBe(1);
});

test("its functions can be taken without its statements", () => {
  const scope = new Scope();
  const functions = engine.compile("fn f() { 1 } let x = 1; throw x").cloneFunctionsOnly();
  expect(engine.eval(functions.merge(engine.compile("f()")), { scope })).toBe(1);
  expect(scope.names()).toEqual([]);
});

test("an expression is evaluated", () => {
  expect(engine.evalExpression("if x > 1 { [x].len() } else { 0 }", { variables: { x: 2 } })).toBe(1);
});

test.each(["let x = 1", "x = 1", "1; 2", "loop {}", "|| 1", "fn f() {}", "if true { let x = 1; x }"])(
  "%s is no expression",
  (text) => {
    expect(failure(() => engine.compileExpression(text)).kind).toBe("Parsing");
  },
);

test("the same text under another name reports that name", () => {
  const sources = ["a", "b", undefined].map((name) => failure(() => engine.eval("throw", { name })).source);
  expect(sources).toEqual(["a", "b", undefined]);
});
