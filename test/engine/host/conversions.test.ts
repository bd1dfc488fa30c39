// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are Rhai.
import { inspect } from "node:util";
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Dynamic, Engine, t } from "../../../src/engine/index.js";
import { failure } from "./failure.js";

const engine = new Engine();
const given = (x: unknown, script = "x") => engine.eval(script, { variables: { x } });
const shown = (x: unknown) => given(x, "`${type_of(x)} ${x.to_debug()}`");

test.each([
  ["42", 42],
  ["9007199254740991", 2 ** 53 - 1],
  ["9007199254740993", 9007199254740993n],
  ["-9223372036854775808", -(2n ** 63n)],
  ["2.0", 2],
  ["-0.0", -0],
  ["true", true],
  ['"é😀"', "é😀"],
  ["'😀'", "😀"],
  ["()", undefined],
  ["[1, [2.5], ()]", [1, [2.5], undefined]],
  ["[1.5, 2.5]", [1.5, 2.5]],
  ["#{ a: #{ b: 1 } }", { a: { b: 1 } }],
  ["blob(2, 7)", new Uint8Array([7, 7])],
  ["let x = [1]; x.tag = 3; [x]", [[1]]],
])("%s comes out as %o", (script, value) => {
  expect(engine.eval(script)).toStrictEqual(value);
});

test.each([
  [3, "i64 3"],
  [-0, "i64 0"],
  [2 ** 53 - 1, "i64 9007199254740991"],
  [2 ** 53, "f64 9007199254740992.0"],
  [2.5, "f64 2.5"],
  [Number.NaN, "f64 NaN"],
  [5n, "i64 5"],
  [2n ** 63n - 1n, "i64 9223372036854775807"],
  ["a", 'string "a"'],
  [null, "() ()"],
  [undefined, "() ()"],
  [new Array(2), "array [(), ()]"],
  [{ b: 1, a: null }, 'map #{"a": (), "b": 1}'],
  [Object.assign(Object.create(null), { a: 1 }), 'map #{"a": 1}'],
  [runInNewContext("({ a: [new Uint8Array(1)] })"), 'map #{"a": [[00]]}'],
  [Buffer.from("hi"), "blob [6869]"],
  [t.float.of(2), "f64 2.0"],
  [t.char.of("😀"), "char 😀"],
  [t.decimal.of("1.50"), "decimal 1.50"],
  [t.array(t.float).of([1]), "array [1.0]"],
  [{ price: t.float.of(2) }, 'map #{"price": 2.0}'],
])("%o goes in as %s", (value, text) => {
  expect(shown(value)).toBe(text);
});

test("JSON survives the round trip", () => {
  fc.assert(
    fc.property(fc.json({ stringUnit: "binary" }), (json) => {
      const value = JSON.parse(json, (_, part) => (part === null || part === 0 ? 0 : part));
      expect(given(value)).toEqual(value);
    }),
    { seed: 3, numRuns: 300 },
  );
});

test("objects with the same first key keep their own fields", () => {
  const objects = [{ a: 1, c: 2 }, { a: 1, b: 3 }, { a: 1 }, {}, { a: 1, c: 2, b: 3 }];
  expect(given(objects)).toEqual(objects);
});

test("an inherited property is not taken for the object's own", () => {
  const heir = Object.assign(Object.create(Object.assign(Object.create(null), { second: 2 })), { first: 1 });
  expect(given([{ first: 1, second: 2 }, heir])).toEqual([{ first: 1, second: 2 }, { first: 1 }]);
});

test("a script changes its own copy", () => {
  const x = { items: [1], bytes: new Uint8Array(1) };
  given(x, "x.items.push(2); x.bytes[0] = 9");
  expect(x).toEqual({ items: [1], bytes: new Uint8Array(1) });
});

test("`__proto__` and its like are plain keys", () => {
  const out = engine.eval<object>('#{ "__proto__": #{ polluted: 1 }, constructor: 2 }');
  expect(Object.getPrototypeOf(out)).toBe(Object.prototype);
  expect(Object.keys(out)).toEqual(["__proto__", "constructor"]);
  expect(given(JSON.parse('{"__proto__": 1}'), '[x["__proto__"], x.constructor]')).toEqual([1, undefined]);
  expect(failure(() => given(1, "toString")).kind).toBe("VariableNotFound");
});

test("a lone surrogate becomes the replacement character", () => {
  expect(given("a\ud800", "[x, x.len]")).toEqual(["a\ufffd", 2]);
  expect(given({ "\udc00": `${"x".repeat(200)}\udc00` })).toEqual({ "\ufffd": `${"x".repeat(200)}\ufffd` });
  expect(engine.eval('"\ud800"')).toBe("\ufffd");
});

describe("a value that cannot be converted is named", () => {
  const loop: Record<string, unknown> = { list: [] };
  loop.self = loop;
  const ring: unknown[] = [];
  ring.push(t.array.of(ring));

  test.each([
    [{ a: [1, new Date()] }, "an instance of Date at x.a[1] to a Rhai value: its class is not registered"],
    [Symbol("s"), "the symbol Symbol(s) at x"],
    [2n ** 63n, "the bigint 9223372036854775808 at x to a Rhai value: it has more than 64 bits"],
    [Promise.resolve(), "register an async function with registerAsyncFn"],
    [loop, "a cyclic value at x.self.self"],
    [ring, "a cyclic value at x[0]"],
    [t.char.of("ab"), 'the string "ab" (expecting char)'],
  ])("%#: %s", (value, message) => {
    const error = failure(() => given(value));
    expect(error.kind).toBe("MismatchOutputType");
    expect(error.message).toContain(message);
  });
});

test("deep data is a Rhai error in both directions", () => {
  let deep: unknown[] = [];
  for (let i = 0; i < 100_000; i++) deep = [deep];
  expect(failure(() => given(deep)).kind).toBe("StackOverflow");
  expect(failure(() => engine.eval("let a = []; for i in 0..100000 { a = [a] } a")).kind).toBe(
    "StackOverflow",
  );
});

test("data that shares its parts goes in as small as it is, and its copies stay apart", () => {
  let doubled: unknown[] = [0];
  for (let i = 0; i < 60; i++) doubled = [doubled, doubled];
  expect(given(doubled, "x.len()")).toBe(2);
  const rows = Array(500).fill([0]);
  expect(given(rows, "x[300][0] = 1; x[499][0] = 2; [x[299], x[300], x[301]]")).toEqual([[0], [1], [0]]);
});

test("data that shares its parts cannot grow past the memory limit on its way out", () => {
  const small = new Engine({ limits: { memoryBytes: 2 ** 20 } });
  for (const end of ["a", "throw a"]) {
    expect(failure(() => small.eval(`let a = [0]; for i in 0..60 { a = [a, a] } ${end}`)).kind).toBe(
      "DataTooLarge",
    );
  }
});

test("`as` checks the type of the value", () => {
  expect(engine.eval("1", { as: t.bigint })).toBe(1n);
  expect(engine.eval('parse_decimal("1.50")', { as: t.decimal })).toBe("1.50");
  expect(engine.eval("#{ a: () }", { as: t.map(t.optional(t.int)) })).toEqual({ a: undefined });
  expect(failure(() => engine.eval("[1, 2.0]", { as: t.array(t.int) }))).toMatchObject({
    kind: "MismatchOutputType",
    message: "Output type incorrect: f64 (expecting i64)",
  });
});

test("a Dynamic keeps what JavaScript cannot say", () => {
  const kept = engine.eval("let x = [2.0, 'c']; x.tag = 7; x", { as: t.dynamic });
  expect([kept.type, kept.tag, kept.value, String(kept)]).toEqual(["array", 7, [2, "c"], "[2.0, c]"]);
  expect(given(kept, "x.push(1); [x.tag, type_of(x[0])]")).toEqual([7, "f64"]);
  expect(kept.toDebug()).toBe("[2.0, c]");
  const range = engine.eval("1..3");
  expect(range).toBeInstanceOf(Dynamic);
  expect(inspect(range)).toBe("Dynamic(1..3)");
  expect(JSON.stringify([range, kept])).toBe('["1..3",[2,"c"]]');
});

test("functions cross both ways, and come back as they were", () => {
  const double = (n: number) => 2 * n;
  expect(given(double, "[x.call(4), [1, 2].map(x)]")).toEqual([8, [2, 4]]);
  expect(given(double)).toBe(double);
  const add = engine.eval('fn add(a, b) { a + b } Fn("add").curry(1)', { as: t.fn });
  expect([add(2), given(add, "x.call(3)")]).toEqual([3, 4]);
  expect(failure(() => add("a", "b")).kind).toBe("FunctionNotFound");
  expect(engine.eval("|| exit(5)", { as: t.fn })()).toBe(5);
});
