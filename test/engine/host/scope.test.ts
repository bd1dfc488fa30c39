import { describe, expect, test } from "vitest";
import { Engine, Scope, t } from "../../../src/engine/index.js";
import { failure } from "./failure.js";

/* A hook on variables makes the compiler keep them by name, which is other code. */
describe.each([
  ["as locals", {}],
  ["by name", { onVar: () => undefined }],
])("with variables %s", (_, options) => {
  const engine = new Engine(options);

  test("a scope gives its variables, and keeps those of the top level", () => {
    const scope = new Scope({ price: 10 });
    engine.eval("price += 1; let total = price * 2.0; const N = 1; { let inner = 1; }", { scope });
    expect(scope.names()).toEqual(["price", "total", "N"]);
    expect([scope.get("price"), scope.get("total", t.float), scope.get("inner")]).toEqual([
      11,
      22,
      undefined,
    ]);
    expect(scope.isConstant("N")).toBe(true);
    expect(engine.eval("type_of(total)", { scope })).toBe("f64");
    expect(failure(() => scope.get("total", t.int)).kind).toBe("MismatchDataType");
  });

  test("a closure keeps its variables between runs, and sees the host change them", () => {
    const scope = new Scope();
    engine.eval("fn step() { 1 } let n = 0; let next = || { n += step(); n };", { scope });
    expect(engine.eval("next.call(); next.call(); n", { scope })).toBe(2);
    const next = scope.get("next", t.fn);
    scope.set("n", 10);
    expect([next?.(), scope.get("n")]).toEqual([11, 11]);
  });

  test.each(["limits = 1", "limits.most = 1", "limits.list.push(1)", "limits.clear()"])(
    "%s cannot change a constant",
    (script) => {
      const scope = new Scope().pushConstant("limits", { most: 5, list: [] });
      expect(failure(() => engine.eval(script, { scope })).message).toMatch(/constant/);
      expect(scope.get("limits")).toEqual({ most: 5, list: [] });
    },
  );

  test("a script shadows the host's variable, and rewinding brings that back", () => {
    const scope = new Scope().pushConstant("user", "ann");
    engine.eval("let base = 1;", { scope });
    const { size } = scope;
    expect(engine.eval('let user = "root"; let base = 2; user', { scope })).toBe("root");
    scope.rewind(size);
    expect([scope.get("user"), scope.isConstant("user"), scope.get("base")]).toEqual(["ann", true, 1]);
  });

  test("a scope does not grow with every run", () => {
    const scope = new Scope({ x: 0 });
    for (let i = 0; i < 5; i++) engine.eval("let x = x + 1; let y = x;", { scope });
    expect([scope.size, scope.get("y")]).toEqual([3, 5]);
  });

  test("a failed run leaves what it had done", () => {
    const scope = new Scope({ log: [] });
    failure(() => engine.eval("let a = 1; log.push(a); { let b = 2; throw b; } let c = 3;", { scope }));
    expect([scope.names(), scope.get("log")]).toEqual([["log", "a"], [1]]);
  });

  describe("callFn", () => {
    const script = engine.compile(`const BASE = 100; let count = 50; print("top");
      fn total(a, b) { global::BASE + a + b }
      fn bump(n) { let local = 1; count += n; count }
      fn grow(n) { this.size += n; }
      fn int.kind() { "whole" } fn kind() { "other" }
      private fn quit() { exit(3); }`);
    const prints: string[] = [];
    engine.onPrint((text) => prints.push(text));

    test("runs the top level first, unless told not to", () => {
      prints.length = 0;
      expect(engine.callFn(script, "total", [1, 2])).toBe(103);
      expect(engine.callFn(script, "quit", [], { evalScript: false })).toBe(3);
      expect(prints).toEqual(["top"]);
    });

    test("lets the function change the scope, and leaves nothing else there", () => {
      const scope = new Scope({ count: 1 });
      expect(engine.callFn(script, "bump", [2], { scope })).toBe(3);
      expect(engine.callFn(script.merge(script), "bump", [2], { scope })).toBe(5);
      expect([scope.names(), scope.get("count")]).toEqual([["count"], 5]);
      expect(engine.callFn(script, "bump", [2], { variables: { count: 7 } })).toBe(9);
    });

    test("can leave its variables in the scope", () => {
      const scope = new Scope();
      expect(engine.callFn(script, "bump", [2], { scope, rewindScope: false })).toBe(52);
      expect(scope.names()).toEqual(expect.arrayContaining(["BASE", "count", "local"]));
    });

    test("binds `this`", () => {
      const self = { value: { size: 1 } };
      engine.callFn(script, "grow", [2], { this: self });
      expect(self.value).toEqual({ size: 3 });
      expect([1, "a"].map((value) => engine.callFn(script, "kind", [], { this: { value } }))).toEqual([
        "whole",
        "other",
      ]);
    });

    test("names what is wrong", () => {
      expect(failure(() => engine.callFn(script, "totl", [1, 2])).format()).toContain("did you mean 'total'");
      expect(failure(() => engine.callFn(script, "total", [1])).format()).toContain("total(a, b)");
      expect(failure(() => engine.callFn(script, "total", [1, new Map()])).message).toContain(
        "at argument 2",
      );
      expect(() => engine.callFn(script, "total", 1 as never)).toThrow("The arguments must be an array");
    });
  });
});

test.each([false, true])("the host edits a scope (used before: %s)", (used) => {
  const engine = new Engine();
  const scope = new Scope({ a: 1, b: 2 });
  if (used) engine.eval("", { scope });
  scope.push("a", 3).set("b", 4).set("c", 5).pushConstant("K", 6);
  expect([scope.get("a"), scope.remove("a"), scope.get("a"), scope.remove("z")]).toEqual([3, true, 1, false]);
  expect(engine.eval("[a, b, c, K]", { scope })).toEqual([1, 4, 5, 6]);
  expect(() => scope.set("K", 1)).toThrow("it is a constant");
  expect(() => scope.rewind(-1)).toThrow(TypeError);
  expect(scope.clear().has("a")).toBe(false);
});

test("a value that cannot be converted is named, and can be replaced", () => {
  const engine = new Engine();
  const scope = new Scope({ a: [1], when: new Date() });
  expect(failure(() => engine.eval("a", { scope })).message).toContain("Date at when");
  expect(engine.eval("a + [when]", { scope: scope.set("when", 2) })).toEqual([1, 2]);
  expect(failure(() => scope.push("other", new Set())).message).toContain("Set at other");
  expect(scope.names()).toEqual(["a", "when"]);
});

test("a running script sees a host function change its scope", () => {
  const scope = new Scope({ n: 1 });
  const engine = new Engine().registerFn("reset", [], t.unit, () => scope.set("n", 0));
  expect(engine.eval("let before = n; reset(); [before, n]", { scope })).toEqual([1, 0]);
});

test("`variables` converts only what the script names", () => {
  const engine = new Engine();
  expect(engine.eval("a", { variables: { a: 1, unused: new Map() } })).toBe(1);
  expect(engine.eval('eval("a")', { variables: { a: 1 } })).toBe(1);
});
