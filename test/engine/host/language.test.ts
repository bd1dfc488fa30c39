// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are Rhai.
import { describe, expect, test } from "vitest";
import { Engine, type Feature, Scope, StaticModuleResolver, t } from "../../../src/engine/index.js";
import { failure } from "./failure.js";

test.each([
  ["none", 6],
  ["simple", 6],
  ["full", 1],
] as const)("at the level %s a pure function of constants is called %i times", (optimizationLevel, count) => {
  const calls = { pure: 0, other: 0 };
  const engine = new Engine({ optimizationLevel })
    .registerFn("pure", [t.int], t.int, (n) => ++calls.pure && n, { pure: true })
    .registerFn("other", [t.int], t.int, (n) => ++calls.other && n);
  const script = engine.compile("const N = 2; let s = 0; for i in 0..3 { s += pure(N) + other(N) } s");
  expect([engine.eval(script), engine.eval(script), calls]).toEqual([12, 12, { pure: count, other: 6 }]);
});

test("full optimisation keeps a failure for when it is reached, and does not share an instance", () => {
  class Bag {
    size = 0;
  }
  const engine = new Engine({ optimizationLevel: "full" })
    .registerType(Bag)
    .registerFn("bag", [], t.instance(Bag), () => new Bag(), { pure: true })
    .registerFn("add", [t.instance(Bag)], t.int, (bag) => ++bag.size)
    .registerFn("parse", [t.string], t.int, (text) => JSON.parse(text), { pure: true });
  expect(engine.eval('if false { parse("{") } else { 1 }')).toBe(1);
  expect(failure(() => engine.eval('parse("{")')).kind).toBe("Runtime");
  expect([engine.eval("bag().add()"), engine.eval("bag().add()")]).toEqual([1, 1]);
});

describe("strict variables", () => {
  const moduleResolver = new StaticModuleResolver({ loose: "fn f() { y }" });
  const engine = new Engine({ strictVariables: true, moduleResolver });

  test.each([
    ["if false { x }", "Undefined variable: x"],
    ["let x = 1; fn f() { x }", "Undefined variable: x"],
    ["|| x", "Undefined variable: x"],
    ["m::f()", "Undefined module: m"],
  ])("%s is refused", (script, message) => {
    expect(failure(() => engine.compile(script))).toMatchObject({
      kind: "Parsing",
      message: `Syntax error: ${message}`,
    });
  });

  test("what the host gives is known, and modules are held to it too", () => {
    expect(engine.eval("x", { variables: { x: 1 } })).toBe(1);
    expect(engine.eval(engine.compile("x", { scope: new Scope({ x: 0 }) }), { variables: { x: 2 } })).toBe(2);
    expect(failure(() => engine.eval('import "loose"'))).toMatchObject({ kind: "Parsing", source: "loose" });
  });
});

test.each<[Feature, string[]]>([
  [
    "looping",
    ["loop {}", "while true {}", "do {} until true", "for i in [] {}", "let x = loop {};", 'eval("loop {}")'],
  ],
  ["shadowing", ["let a = 1; let a = 2;", "let a = 1; { const a = 2; }", "fn f(a) { let a = 1; }"]],
  ["indexing", ["[1]", '"a"[0]', "x?[0]"]],
  ["objects", ["#{}", '"a".len', '"a".len()', "x?.a"]],
  ["functions", ["fn f() {}", "|| 1"]],
  ["modules", ['import "m"', "export let x = 1;", "a::b"]],
])("without %s", (feature, scripts) => {
  const engine = new Engine({ disable: [feature] });
  for (const script of scripts) expect(failure(() => engine.eval(script)).kind, script).toBe("Parsing");
  expect(engine.eval("let a = 1; if a > 0 { a + 1 }")).toBe(2);
});

test("without closures an anonymous function captures nothing", () => {
  const engine = new Engine({ disable: ["closures"] });
  expect(engine.eval("[1].map(|v| v + 1)")).toEqual([2]);
  expect(failure(() => engine.eval("let n = 1; [1].map(|v| v + n)")).kind).toBe("VariableNotFound");
});

test("without floats a number with a point is a decimal", () => {
  const engine = new Engine({ disable: ["floats"] });
  expect(engine.eval("`${0.1 + 0.20} ${type_of(-1.5)} ${switch 1.5 { 1.5 => 1, _ => 0 }}`")).toBe(
    "0.30 decimal 1",
  );
  expect(failure(() => engine.eval("1e99")).kind).toBe("Parsing");
});

test.each([
  ["if", "if true {}"],
  ["+=", "let a = 1; a += 1"],
  ["-", "1 - 1"],
  ["eval", 'eval("1")'],
  ["eval", 'Fn("eval").call("1")'],
  ["print", "print(1)"],
  ["call", "(|| 1).call()"],
  ["sleep", "sleep(0)"],
  ["sleep", "0.sleep()"],
  ["sleep", 'Fn("sleep").call(0)'],
  ["sleep", '[0].map("sleep")'],
])("with %s disabled, %s is refused", (symbol, script) => {
  expect(failure(() => new Engine().disableSymbol(symbol).eval(script)).kind).toMatch(
    /Parsing|FunctionNotFound/,
  );
});

test("integers can have 32 bits", () => {
  const engine = new Engine({ integerBits: 32 }).registerFn("big", [], t.int, () => 2 ** 31);
  expect(engine.eval("[type_of(1), 0xffffffff, 1 << 30, type_of(x)]", { variables: { x: 2 ** 31 } })).toEqual(
    ["i32", -1, 2 ** 30, "f64"],
  );
  for (const script of ["2147483647 + 1", "65536 * 65536", "2 ** 31", "let n = -2147483648; -n"])
    expect(failure(() => engine.eval(script)).kind, script).toBe("Arithmetic");
  expect(failure(() => engine.eval("big()")).message).toContain("more than 32 bits");
});

test("unchecked arithmetic wraps around, and still refuses to divide by zero", () => {
  expect(new Engine({ uncheckedArithmetic: true }).eval("9223372036854775807 + 1")).toBe(-(2n ** 63n));
  const narrow = new Engine({ uncheckedArithmetic: true, integerBits: 32 });
  expect(narrow.eval("[2147483647 + 1, 65537 * 65537]")).toEqual([-(2 ** 31), 131073]);
  expect(failure(() => narrow.eval("1 / 0")).kind).toBe("Arithmetic");
});

test("onVar answers first, with constants", () => {
  const engine = new Engine().onVar((name, { scope, callLevel, tag }) => {
    if (name === "secret") throw new Error("not for you");
    return { level: callLevel, who: tag, twice: scope.has("x") ? 2 * Number(scope.get("x")) : undefined }[
      name
    ];
  });
  const script = "fn f() { level } let x = 4; let who = 0; [twice, f(), who, x, (|| level).call()]";
  expect(engine.eval(script, { tag: "ann" })).toEqual([8, 1, "ann", 4, 1]);
  expect(failure(() => engine.eval("level = 1")).kind).toBe("AssignmentToConstant");
  expect(failure(() => engine.eval("secret")).message).toContain("not for you");
  expect(failure(() => engine.eval("other")).kind).toBe("VariableNotFound");
});

test("onDefVar sees each definition, and may refuse it", () => {
  const seen: unknown[] = [];
  const engine = new Engine().onDefVar(({ name, isConstant, willShadow, callLevel }) => {
    seen.push([name, isConstant, willShadow, callLevel]);
    return name !== "no";
  });
  engine.eval("fn f() { let b; } let a; { const a = 1; } f()");
  expect(seen).toEqual([
    ["a", false, false, 0],
    ["a", true, true, 0],
    ["b", false, false, 1],
  ]);
  expect(failure(() => engine.eval("let no = 1;")).kind).toBe("ForbiddenVariable");
});

test("onProgress ends a run by answering or by throwing", () => {
  const run = (hook: (operations: number) => unknown) =>
    failure(() => new Engine().onProgress(hook).eval("loop {}"));
  expect(run((n) => n > 1000 && "enough")).toMatchObject({ kind: "Terminated", cause: "enough" });
  expect(run(() => JSON.parse("{"))).toMatchObject({ kind: "Terminated", cause: expect.any(SyntaxError) });
});

test("a missing property can be an error", () => {
  const engine = new Engine({ failOnInvalidMapProperty: true });
  for (const script of ["#{ a: 1 }.b", 'let m = #{}; m["b"]', "m.b"])
    expect(failure(() => engine.eval(script, { variables: { m: {} } })).message).toBe(
      "Property not found: b",
    );
  expect(engine.eval('let m = #{ a: () }; m.b = 1; [m.a, m.b, "c" in m]')).toEqual([undefined, 1, false]);
});

test("without the standard library there are operators, print and the host's functions", () => {
  const engine = new Engine({ standardLibrary: false }).registerFn("one", [], t.int, () => 1);
  expect(engine.capture('let s = 0; for i in 0..3 { s += i } print("a" + "b"); s + one()')).toMatchObject({
    value: 4,
    prints: ["ab"],
  });
  for (const script of ["abs(1)", "[].len()", '"a".len()'])
    expect(failure(() => engine.eval(script)).kind).toBe("FunctionNotFound");
});
