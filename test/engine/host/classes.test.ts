// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are Rhai.
import { describe, expect, test } from "vitest";
import { Engine, Scope, t } from "../../../src/engine/index.js";
import { failure } from "./failure.js";

class Point {
  secret = "hidden";
  constructor(public x = 0) {}
}

class Box {
  corner = new Point();
  tags: string[] = [];
  entries = new Map<string, unknown>();
}

function engineWith(cloning: boolean): Engine {
  const point = t.instance(Point);
  const cloneBox = (box: Box) => Object.assign(new Box(), box, { entries: new Map(box.entries) });
  return new Engine()
    .registerType(Point, {
      name: "Pt",
      clone: cloning ? ({ x }) => new Point(x) : undefined,
      display: ({ x }) => `(${x})`,
    })
    .registerType(Box, {
      clone: cloning ? cloneBox : undefined,
      iterate: (box) => box.tags,
      debug: () => "box!",
    })
    .registerFn("point", [t.int], point, (x) => new Point(x))
    .registerFn("box", [], t.instance(Box), () => new Box())
    .registerFn("shift", [point, t.int], point, (p, by) => {
      p.x += by;
      return p;
    })
    .registerFn("norm", [point], t.int, ({ x }) => Math.abs(x), { pure: true })
    .registerFn("+", [point, point], point, (a, b) => new Point(a.x + b.x), { pure: true })
    .registerFn("==", [point, point], t.bool, (a, b) => a.x === b.x, { pure: true })
    .registerGetSet(
      Point,
      "x",
      t.int,
      (p) => p.x,
      (p, x) => Object.assign(p, { x }),
    )
    .registerGet(Point, "double", t.int, (p) => 2 * p.x)
    .registerGetSet(
      Box,
      "corner",
      point,
      (b) => b.corner,
      (b, corner) => Object.assign(b, { corner }),
    )
    .registerGetSet(
      Box,
      "copy",
      point,
      (b) => new Point(b.corner.x),
      (b, corner) => Object.assign(b, { corner }),
    )
    .registerGetSet(
      Box,
      "tags",
      t.array(t.string),
      (b) => b.tags,
      (b, tags) => Object.assign(b, { tags }),
    )
    .registerIndexerGet(Box, t.string, t.any, (b, key) => b.entries.get(key))
    .registerIndexerSet(Box, t.string, t.any, (b, key, value) => b.entries.set(key, value));
}

describe.each([true, false])("with clone: %s", (cloning) => {
  const engine = engineWith(cloning);

  test.each([
    ["let p = point(1); p.shift(2); shift(p, 3); [p.x, p.double, p.norm()]", [6, 12, 6]],
    ["let p = point(1); p.x = 4; p.x += 1; p += point(2); p.x", 7],
    ["let b = box(); b.corner.x = 3; b.corner.x *= 2; b.corner.shift(1); b.corner.x", 7],
    ["let b = box(); b.copy.x = 3; b.copy.shift(1); b.corner.x", 4],
    ['let b = box(); b.tags.push("a"); b.tags += "b"; b.tags[0] = "c"; b.tags', ["c", "b"]],
    ['let b = box(); b["k"] = [1]; b["k"].push(2); b.other = 3; [b.k, b["other"]]', [[1, 2], 3]],
    ["let m = #{ list: [box()] }; m.list[0].corner.x = 9; m.list[0].corner.x", 9],
    ['let b = box(); b.tags = ["a", "b"]; let s = ""; for (v, i) in b { s += v + i } s', "a0b1"],
    [
      "[type_of(point(1)), `${point(1)} ${[point(2)]}`, box().to_debug(), 1 + `` + point(3)]",
      ["Pt", "(1) [(2)]", "box!", "1(3)"],
    ],
    ["[point(1) == point(1), point(1) in [point(1)], point(1) == 1]", [true, true, false]],
    ["fn Pt.twice() { this.x *= 2 } let p = point(2); p.twice(); p.x", 4],
    ["let p = point(1); p.tag = 3; p.shift(1); p.x += 1; [p.x, p.tag]", [3, 3]],
    ["let a = [point(1)]; a.for_each(|| this.shift(1)); a[0].x", 2],
    ["const P = point(-2); [P.norm(), P.x]", [2, -2]],
  ])("%s", (script, value) => {
    expect(engine.eval(script)).toEqual(value);
  });

  test.each([
    "let a = point(1); let b = a; b.shift(1); a.x",
    "let a = point(1); let b = a; b.x = 2; a.x",
    "fn f(p) { p.x = 2 } let a = point(1); f(a); a.x",
    "let a = point(0); a.x = 1; let b = box(); b.corner = a; a.x = 2; b.corner.x",
    "let a = point(0); let b = a.shift(1); a.shift(1); b.x",
    "let a = box(); a.corner.x = 1; let b = a; b.corner.x = 2; a.corner.x",
    "let a = [point(1)]; let b = a; b[0].shift(1); a[0].x",
  ])("copies are apart only with clone: %s", (script) => {
    expect(engine.eval(script)).toBe(cloning ? 1 : 2);
  });

  test("the host's instance is changed only without clone", () => {
    const p = new Point(1);
    const scope = new Scope({ p });
    engine.eval("p.x = 2", { scope });
    const seen = scope.get("p", t.instance(Point));
    engine.eval("p.x = 3", { scope });
    expect([p.x, seen?.x]).toEqual(cloning ? [1, 2] : [3, 3]);
  });

  test.each([
    ["point(1).secret", "Unknown property 'secret' - a getter is not registered for type 'Pt'"],
    ["point(1).constructor", "Unknown property 'constructor'"],
    ["let p = point(1); p.double = 1", "No writable property 'double'"],
    ['let p = point(1); p.x = "a"', "No writable property 'x'"],
    ["point(1)[0]", "Indexer unavailable: Pt [i64]"],
    ["for v in point(1) {}", "For loop expects iterable type"],
    ["box().shift(1)", "Function not found: shift (Box, i64)"],
    ["const P = point(1); P.x = 2", "constant"],
    ['const B = box(); B["k"] = 2', "constant"],
  ])("%s fails", (script, message) => {
    expect(failure(() => engine.eval(script)).message).toContain(message);
  });
});

test("a method that is not pure is refused on a constant only with clone", () => {
  const script = "const P = point(1); P.shift(1); P.x";
  expect(failure(() => engineWith(true).eval(script)).kind).toBe("NonPureMethodCallOnConstant");
  expect(engineWith(false).eval(script)).toBe(2);
});

test("an instance of a subclass passes for its registered class, and comes back as itself", () => {
  class Pixel extends Point {}
  const p = new Pixel(3);
  const [name, x, back] = engineWith(false).eval<unknown[]>("[type_of(p), p.x, p]", { variables: { p } });
  expect([name, x]).toEqual(["Pt", 3]);
  expect(back).toBe(p);
});

test("a built-in class can be registered, and prints as its name", () => {
  const engine = new Engine().registerType(Date).registerGet(Date, "year", t.int, (d) => d.getUTCFullYear());
  expect(engine.eval("`${d} ${d.year}`", { variables: { d: new Date(0) } })).toBe("Date 1970");
});

test("an iterator is lazy, may throw, and cannot outlast the limits", () => {
  const engine = new Engine({ limits: { operations: 5000 } })
    .registerType(Point)
    .registerIterator(Point, t.float, function* ({ x }) {
      for (let i = 0; i !== x; i++) yield i;
      throw new Error("dry");
    });
  const run = (x: number, script: string) => engine.eval(script, { variables: { p: new Point(x) } });
  expect(run(-1, "for v in p { if v > 1.0 { return `${v}` } }")).toBe("2.0");
  expect(run(2, "try { for v in p {} } catch (e) { return e }")).toBe("dry");
  expect(failure(() => run(-1, "for v in p {}")).kind).toBe("TooManyOperations");
});

test("the size of an instance counts towards the memory limit", () => {
  const engine = new Engine({ limits: { memoryBytes: 1e7 } })
    .registerType(Point, { size: () => 1e6 })
    .registerFn("point", [], t.instance(Point), () => new Point());
  expect(engine.eval("for i in 0..100 { point(); } 1")).toBe(1);
  expect(failure(() => engine.eval("let a = []; for i in 0..100 { a.push(point()) }")).kind).toBe(
    "DataTooLarge",
  );
});

test("what `clone` throws is an error of the script", () => {
  const engine = engineWith(false).registerType(Point, { clone: () => JSON.parse("{") });
  expect(failure(() => engine.eval("let p = point(1); p.x = 2"))).toMatchObject({
    kind: "Runtime",
    cause: expect.any(SyntaxError),
  });
});
