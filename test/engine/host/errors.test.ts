import { describe, expect, test } from "vitest";
import { Engine, Module, RhaiError, t } from "../../../src/engine/index.js";
import { failure } from "./failure.js";

const engine = new Engine()
  .registerFn("area", [t.float, t.float], t.float, (w, h) => w * h)
  .registerStaticModule("tax", Module.define({ constants: { RATE: 0.2 } }));
const throwing = (error: unknown) =>
  new Engine().registerFn("fail", [], t.unit, () => {
    throw error;
  });

test("an error has its kind, its place and the calls that led there", () => {
  const error = failure(() => engine.eval("fn f(x) {\n  1 / x\n}\nfn g() { f(0) }\ng()", { name: "a.rhai" }));
  expect(error).toBeInstanceOf(Error);
  expect(error).toMatchObject({ name: "RhaiError", value: undefined });
  expect(JSON.parse(JSON.stringify(error))).toEqual({
    kind: "Arithmetic",
    message: "Division by zero: 1 / 0",
    source: "a.rhai",
    line: 2,
    column: 5,
  });
  expect(error.format()).toBe(
    [
      "error: Division by zero: 1 / 0",
      " --> a.rhai:2:5",
      "  |",
      "2 |   1 / x",
      "  |     ^",
      "  = in function 'f', called at a.rhai:4:10",
      "  = in function 'g', called at a.rhai:5:1",
    ].join("\n"),
  );
  expect(error.format({ color: true })).toContain("\x1b[1;31m^");
});

test("what a script throws is the error's value", () => {
  expect(failure(() => engine.eval("throw #{ code: 4 }"))).toMatchObject({
    kind: "Runtime",
    message: 'Runtime error: #{"code": 4}',
    value: { code: 4 },
  });
});

test("the underline allows for wide characters, and control characters are not passed on", () => {
  expect(failure(() => engine.eval('"日本" + nope')).format()).toContain(`  | ${" ".repeat(9)}^^^^`);
  expect(failure(() => engine.eval('throw "\\x1b[2J"')).format()).not.toContain("\x1b");
});

describe("what the host throws", () => {
  class Odd {}

  test.each([
    [new Error("boom"), "boom"],
    [new RangeError("the stack is empty"), "the stack is empty"],
    ["text", "text"],
    [{ code: 4 }, { code: 4 }],
    [new RhaiError("no", { value: [1] }), [1]],
    [new RhaiError("no"), "no"],
    [new Odd(), "The host threw an instance of Odd"],
  ])("%o is caught as %o, or else is the cause", (thrown, caught) => {
    expect(throwing(thrown).eval("try { fail() } catch (e) { return e }")).toEqual(caught);
    const error = failure(() => throwing(thrown).eval("\n  fail()"));
    expect(error).toMatchObject({ kind: "Runtime", line: 2, column: 3, value: caught });
    expect(error.cause).toBe(thrown);
  });
});

test.each([
  ["let total = 1; totl", "did you mean 'total'?"],
  ["prise", "did you mean 'price'?"],
  ["let n = 1; fn f() { n } f()", "a function cannot see the variables outside it"],
  ["{ let n = 1; } n", "'n' is declared later, or in a block that has ended"],
  ["aera(1.0, 2.0)", "did you mean 'area'?"],
  ["area(1, 2)", "it takes (f64, f64)"],
  ["[].length()", "did you mean 'len'?"],
  ["fn f(a) {} f()", "the script defines f(a)"],
  ['"a".to_upper', "'to_upper' is a method"],
  ["tax::RAT", "did you mean 'RATE'?"],
  ["tx::RATE", "did you mean 'tax'?"],
  ['import "m"', "this engine has no module resolver"],
])("%s gets the hint: %s", (script, hint) => {
  const error = failure(() => engine.eval(script, { variables: { price: 1 } }));
  expect(error.format()).toContain(`hint: ${hint}`);
  expect(error.message).not.toContain(hint);
});

describe("capture", () => {
  test("gives the value, its text and the prints", () => {
    expect(engine.capture("print(1); debug('a'); 2.0")).toEqual({
      status: "completed",
      value: 2,
      output: "2.0",
      prints: ["1", "1:11 | a"],
    });
  });

  test.each([
    ["print(1); throw 2", "Runtime", ["1"]],
    ["1 +", "Parsing", []],
    ["print(1); fn f() { f() } f()", "StackOverflow", ["1"]],
    [42, "Runtime", []],
  ])("reports the failure of %s", async (script, kind, prints) => {
    const expected = { status: "error", error: { kind }, output: "", prints };
    expect(engine.capture(script as string)).toMatchObject(expected);
    expect(await engine.captureAsync(script as string)).toMatchObject(expected);
  });
});

describe("check", () => {
  const found = (script: string, options = {}) => engine.check(script, options).map(({ message }) => message);

  test("reports every unknown name in order, without running anything", () => {
    expect(found("loop {} if a { nope(1) } else { b.frob(); m::f(); tax::X; area(1.0) }")).toEqual([
      "Variable not found: a",
      "Function not found: nope (?)",
      "Variable not found: b",
      "Function not found: frob (?)",
      "Module not found: m",
      "Variable not found: tax::X",
      "Function not found: area (?)",
    ]);
  });

  test("knows what the script, the host and imports provide", () => {
    const script = `import "m" as m; fn f(x) { x.len() } fn peek() { y } let y = m::g(f(price), tax::RATE);
      let o = #{ run: || y }; o.run(); peek!(); [1].map(f); for (v, i) in [] { v + i }`;
    expect(found(script, { variables: { price: 1 } })).toEqual([]);
  });

  test("explains a function that uses an outer variable", () => {
    expect(engine.check("let n = 1; fn f() { n }")[0].format()).toContain("a function cannot see");
  });

  test("gives a syntax error alone", () => {
    expect(engine.check("nope +", { name: "a" })).toMatchObject([{ kind: "Parsing", source: "a" }]);
  });
});
