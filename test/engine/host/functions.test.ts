import { describe, expect, test } from "vitest";
import {
  type CallContext,
  Engine,
  type RhaiFunction,
  StaticModuleResolver,
  t,
} from "../../../src/engine/index.js";
import { failure } from "./failure.js";

test("overloads are chosen by count and type, an exact type before any", () => {
  const engine = new Engine()
    .registerFn("f", [t.int], t.string, () => "int")
    .registerFn("f", [t.any], t.string, () => "any")
    .registerFn("f", [t.float], t.string, () => "float")
    .registerFn("f", [], t.string, () => "none")
    .registerFn("f", [t.int, t.optional(t.string)], t.string, (_, s) => s ?? "unit");
  expect(engine.eval('[f(1), f(1.0), f("a"), f(), 1.f("s"), f(1, ())]')).toEqual([
    "int",
    "float",
    "any",
    "none",
    "s",
    "unit",
  ]);
  expect(engine.eval("let n = 1; n.tag = 2; [1, 1.0, 'c', n].map(|v| f(v))")).toEqual([
    "int",
    "float",
    "any",
    "int",
  ]);
  expect(failure(() => engine.eval("f(1, 2)")).message).toBe("Function not found: f (i64, i64)");
});

describe.each([
  [t.int, "7", 7],
  [t.bigint, "9007199254740993", 9007199254740993n],
  [t.float, "2.0", 2],
  [t.number, "2.5", 2.5],
  [t.number, "3", 3],
  [t.decimal, 'parse_decimal("1.50")', "1.50"],
  [t.bool, "true", true],
  [t.string, '"a"', "a"],
  [t.string, '"😀" + "a"', "😀a"],
  [t.char, "'😀'", "😀"],
  [t.blob, "blob(1, 2)", new Uint8Array([2])],
  [t.unit, "()", undefined],
  [t.array(t.float), "[1.0]", [1]],
  [t.map(t.char), "#{ a: 'x' }", { a: "x" }],
  [t.optional(t.float), "1.0", 1],
  [t.any, "[1, ()]", [1, undefined]],
])("type %#", (type, literal, value) => {
  test.each(["f(V)", "[V, ()].map(|v| [v])[0][0].f()", "let v = V; v.set_tag(1); f(v)", 'Fn("f").call(V)'])(
    `${literal} crosses both ways in %s, whatever the kind of function`,
    async (call) => {
      const seen: unknown[] = [];
      const echo = (arg: unknown) => seen.push(arg) && (arg as never);
      const script = `let r = { ${call} }; r == V && type_of(r) == type_of(V)`.replaceAll("V", literal);
      expect([
        new Engine().registerFn("f", [type], type, echo).eval(script),
        new Engine().registerFn("f", [type], type, echo, { pure: true }).eval(script),
        new Engine().registerFn("f", [t.context, type], type, (_, arg) => echo(arg)).eval(script),
        await new Engine().registerAsyncFn("f", [type], type, async (arg) => echo(arg)).evalAsync(script),
      ]).toEqual([true, true, true, true]);
      expect(seen).toStrictEqual([value, value, value, value]);
    },
  );
});

test.each([0, 1, 2, 3, 4, 9])("a callback gets exactly its %i arguments", (count) => {
  const numbers = Array.from({ length: count }, (_, i) => i);
  const engine = new Engine().registerFn("f", Array(count).fill(t.int), t.array, (...args) => args);
  expect(engine.eval(`f(${numbers})`)).toEqual(numbers);
});

test.each([
  [t.int, 1.5, "the number 1.5 (expecting i64)"],
  [t.float, "1", 'the string "1" (expecting f64)'],
  [t.string, undefined, "undefined (expecting string)"],
  [t.array(t.bool), [0], "the number 0 (expecting bool)"],
  [t.int, t.float.of(1), "f64 (expecting i64)"],
  [t.unit, Promise.resolve(), "gave a promise, but is not registered as async"],
])("a result of the wrong type is an error: %#", (type, result, message) => {
  const engine = new Engine().registerFn("f", [], type, () => result as never);
  expect(failure(() => engine.eval("f()")).message).toContain(message);
});

describe("t.ref", () => {
  const engine = new Engine()
    .registerFn("inc", [t.ref(t.int), t.int], t.unit, (n, by) => {
      n.value += by;
    })
    .registerFn("stamp", [t.ref(t.map)], t.bool, (map) => {
      map.value.seen = true;
      return true;
    })
    .registerFn("look", [t.ref(t.any)], t.unit, () => {});

  test.each([
    ["let x = 1; x.inc(2); inc(x, 3); x", 6],
    ["let m = #{ a: [1] }; m.a[0].inc(1); inc(m.a[0], 5); m", { a: [2] }],
    ["let a = #{}; let b = a; a.stamp(); [a, b]", [{ seen: true }, {}]],
    ["let x = 1; x.tag = 4; x.inc(1); [x, x.tag]", [2, 4]],
    ["fn twice() { this.inc(1); inc(this, 1) } let x = 0; x.twice(); x", 2],
    ["const X = 1; inc(X, 1); X", 1],
    ["let x = 1.0; x.look(); type_of(x)", "f64"],
  ])("%s", (script, value) => {
    expect(engine.eval(script)).toEqual(value);
  });

  test("is refused as a method of a constant", () => {
    expect(failure(() => engine.eval("const X = 1; X.inc(1)")).kind).toBe("NonPureMethodCallOnConstant");
  });
});

test("built-in functions and operators can be overridden, and a script overrides the host", () => {
  const engine = new Engine()
    .registerFn("len", [t.string], t.int, () => -1)
    .registerFn("+", [t.int, t.int], t.int, (a, b) => a * b)
    .registerFn("-", [t.string], t.string, (s) => [...s].reverse().join(""))
    .registerFn("*", [t.string, t.int], t.string, (s, n) => s.repeat(n))
    .registerFn("contains", [t.int, t.int], t.bool, (whole, part) => whole % part === 0);
  expect(
    engine.eval('let s = "a"; s *= 2; [len("abc"), len([1]), 3 + 4, 1.0 + 1.0, -"ab", s, 3 in 9]'),
  ).toEqual([-1, 1, 12, 2, "ba", "aa", true]);
  expect(engine.eval('fn len(s) { 0 } len("abc")')).toBe(0);
});

test("print and debug go to their hooks", () => {
  const lines: unknown[] = [];
  const engine = new Engine({ onPrint: (text) => lines.push(text) }).onDebug((...args) => lines.push(args));
  engine.eval('print([1.0]); debug("a")', { name: "s" });
  expect(lines).toEqual(["[1.0]", ['"a"', { source: "s", line: 1, column: 15 }]]);
});

describe("the context", () => {
  const withContext = (use: (context: CallContext) => unknown) =>
    new Engine({ moduleResolver: new StaticModuleResolver({ m: "" }) }).registerFn(
      "probe",
      [t.context],
      t.any,
      use,
    );

  test("describes the call", () => {
    const engine = withContext((c) => [
      c.name,
      c.source,
      c.line,
      c.column,
      c.callLevel,
      c.tag,
      c.imports,
      c.engine === engine,
    ]);
    const script = 'import "m" as m;\nfn f() { probe() } f()';
    expect(engine.eval(script, { name: "s", tag: "T" })).toEqual(["probe", "s", 2, 10, 1, "T", ["m"], true]);
    expect(engine.callFn(script, "f", [], { tag: 5 })).toEqual([
      "probe",
      undefined,
      2,
      10,
      1,
      5,
      ["m"],
      true,
    ]);
  });

  test("calls script functions, native functions and pointers", () => {
    const engine = withContext((c) => [
      c.callFn("abs", [-1]),
      c.callFn("max", [1, 2]),
      c.callNativeFn("abs", [-1]),
      c.callNativeFn("+", ["a", 1]),
      c.callFn(c.callFn("make") as RhaiFunction, [2]),
    ]);
    expect(engine.eval("fn abs(x) { 42 } fn make() { |x| x * 3 } probe()")).toEqual([42, 2, 1, "a1", 6]);
  });

  test("lets an error through as it was, or lets the host catch it", () => {
    const passing = withContext((c) => c.callFn("f"));
    expect(failure(() => passing.eval("fn f() { 1 / 0 } probe()"))).toMatchObject({
      kind: "Arithmetic",
      column: 12,
    });
    expect(passing.eval("fn f() { throw [1] } try { probe() } catch (e) { return e }")).toEqual([1]);
    expect(passing.eval("fn f() { exit(2) } probe(); 3")).toBe(2);
    expect(
      withContext((c) => failure(() => c.callFn("f")).value).eval("fn f() { throw 7 } probe() + 1"),
    ).toBe(8);
  });

  test("can check the budget", () => {
    expect(failure(() => withContext((c) => c.reserve(2 ** 40)).eval("probe()")).kind).toBe("DataTooLarge");
    const aborter = new AbortController();
    const engine = withContext((c) => {
      aborter.abort();
      for (;;) c.checkpoint();
    });
    expect(failure(() => engine.eval("probe()", { signal: aborter.signal })).kind).toBe("Terminated");
  });

  test("is of no use after the call", () => {
    let kept: CallContext | undefined;
    withContext((c) => {
      kept = c;
    }).eval("probe()");
    expect(() => kept?.callFn("abs", [1])).toThrow("no longer usable");
  });
});
