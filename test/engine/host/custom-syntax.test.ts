import { expect, test } from "vitest";
import { Engine, t } from "../../../src/engine/index.js";
import { failure, rejection } from "./failure.js";

const engine = new Engine({ limits: { operations: 100_000 } })
  .registerAsyncFn("later", [t.int], t.int, async (n) => n)
  .registerCustomSyntax(["repeat", "$expr$", "$block$"], (context, [count, body]) => {
    for (let n = context.evaluate(count, t.int); n > 0; n--) context.evaluate(body);
  })
  .registerCustomSyntax(["var", "$ident$", ":=", "$expr$"], (context, [name, value]) => {
    context.scope.push(String(name.value), context.evaluate(value));
  })
  .registerCustomSyntax(["swap", "$ident$", ",", "$ident$"], ({ scope }, inputs) => {
    const [a, b] = inputs.map(({ value }) => String(value));
    const first = scope.get(a, t.dynamic);
    scope.set(a, scope.get(b, t.dynamic)).set(b, first);
  })
  .registerCustomSyntax(["both", "$expr$", ",", "$expr$"], (context, inputs) =>
    Promise.all(inputs.map((input) => context.evaluateAsync(input, t.int))),
  )
  .registerCustomSyntax(
    ["show", "$symbol$", "$token$", "$bool$", "$int$", "$float$", "$string$"],
    (_, inputs) => inputs.map(({ value }) => value),
  )
  .registerCustomSyntax(["lazy", "$func$"], (context, [fn]) => context.evaluate(fn))
  .registerCustomSyntax(["group", "{", "$inner$"], (context, [body]) => context.evaluate(body))
  .registerCustomSyntaxWithState(
    "sum",
    (symbols, next, state) => {
      if (symbols.at(-1) !== "$expr$") return "$expr$";
      if (next === "or") throw new Error("A sum takes 'and'");
      state.count = symbols.length / 2;
      return next === "and" ? "and" : undefined;
    },
    (context, inputs) => [
      context.state.count,
      inputs.reduce((sum, input) => sum + context.evaluate(input, t.int), 0),
    ],
  )
  .registerCustomSyntaxWithState(
    "text",
    (symbols) => (symbols.at(-1) === "§" ? undefined : "$raw$"),
    (_, [raw]) => raw.value,
  );

test.each([
  ["let n = 0; repeat 3 { n += 2 } n", 6],
  ["let n = 0; repeat 2 { let k = 1; repeat 2 { n += k } }; [n, is_def_var(`k`)]", [4, false]],
  ["var x := 1.0; x += 1.0; type_of(x) + x", "f642.0"],
  ["let x = 1; { var x := 2; } for i in 0..2 { var x := 3; } x", 1],
  ["var x := 1; let f = || x + 1; x = 5; f.call()", 6],
  ["let a = 1; let b = [2]; swap a, b; [a, b]", [[2], 1]],
  ["let n = 0; loop { repeat 5 { n += 1; if n == 3 { break n * 10; } } }", 30],
  ["let n = 0; for i in 0..3 { repeat 1 { if i == 1 { continue; } } n += 1; } n", 2],
  ["let n = 0; repeat 2 { loop { n += 1; break; } } n", 2],
  ["fn f() { repeat 2 { repeat 2 { return 7; } } 0 } f() + 1", 8],
  ["repeat 2 { return 7; } 0", 7],
  ["fn grow() { repeat 2 { this += 1 } } let n = 1; n.grow(); n", 3],
  ["try { repeat 1 { throw [1]; } } catch (e) { return e; }", [1]],
  ["fn f() { repeat 1 { throw 2; } } try { f() } catch (e) { return e; }", 2],
  ['show <= if true 1 2.5 "s"', ["<=", "if", true, 1, 2.5, "s"]],
  ["let n = 1; let f = lazy { n * 2 }; let g = lazy |a| a + n; n = 4; [f.call(), g.call(1)]", [8, 5]],
  ["group { let a = 2; a * a }", 4],
  [
    "[sum 1 and 2 * 2 and 3, sum 5]",
    [
      [3, 8],
      [1, 5],
    ],
  ],
  ["let s = text <a href='é\"> // 😀§; s + 1", " <a href='é\"> // 😀§1"],
  ['eval("let n = 0; repeat 2 { n += 1 } n")', 2],
])("%s", async (script, value) => {
  expect(engine.eval(script)).toEqual(value);
  expect(await engine.evalAsync(script, { signal: new AbortController().signal })).toEqual(value);
});

test.each([
  ["var 1 := 2", "Expecting name of a variable"],
  ["var x = 2", "Expecting ':=' for 'var' expression"],
  ["let repeat = 1", "'repeat' is a reserved keyword"],
  ["sum 1 or 2", "A sum takes 'and'"],
  ["text abc", "Script is incomplete"],
  ['repeat "a" {}', "Data type incorrect: string (expecting i64)"],
  ["repeat 1000000000 {}", "Too many operations"],
  ["const A = 1; let b = 2; swap A, b", "Cannot set 'A': it is a constant"],
  ["both 1, 2", "evalAsync"],
])("%s fails", (script, message) => {
  expect(failure(() => engine.eval(script)).message).toContain(message);
});

test("an async implementation waits for its inputs, and lets jumps through", async () => {
  expect(await engine.evalAsync("let n = 1; both later(n), later(n + 1)")).toEqual([1, 2]);
  expect(await engine.evalAsync("loop { both 1, { break later(9); }; }")).toBe(9);
  expect((await rejection(engine.evalAsync("repeat 1 { later(1) }"))).message).toContain("evaluateAsync");
});

test("check does not report what a form may have declared", () => {
  expect(engine.check("var x := 1; x + nope()").map(({ message }) => message)).toEqual([
    "Function not found: nope ()",
  ]);
});

test("a custom operator binds by its precedence, and calls a host or script function", () => {
  const withOperators = new Engine()
    .registerCustomOperator("avg", 160)
    .registerCustomOperator("|>", 10)
    .registerCustomOperator("to", 140)
    .registerFn("avg", [t.int, t.int], t.int, (a, b) => (a + b) >> 1)
    .registerFn("|>", [t.any, t.fn], t.any, (value, fn) => fn(value));
  expect(withOperators.eval("1 + 2 * 2 avg 8 |> |n| n * 10")).toBe(70);
  expect(withOperators.eval("4 avg -2")).toBe(1);
  expect(
    new Engine()
      .registerCustomOperator("to", 140)
      .eval(new Engine().compile("fn to(a, b) { [a, b] }").merge(withOperators.compile("1 to 2"))),
  ).toEqual([1, 2]);
});

test("a disabled keyword can be given a new meaning", () => {
  const own = new Engine()
    .disableSymbol("while")
    .registerCustomSyntax(["while", "$int$"], (_, [n]) => n.value);
  expect(own.eval("while 3")).toBe(3);
});
