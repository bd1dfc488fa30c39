// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are Rhai.
import { describe, expect, test } from "vitest";
import {
  Engine,
  Module,
  type ModuleResolver,
  ModuleResolversCollection,
  StaticModuleResolver,
  t,
} from "../../../src/engine/index.js";
import { failure, rejection } from "./failure.js";

class Counter {
  count = 0;
}

const counter = t.instance(Counter);
const plugin = Module.define({
  constants: { LIMITS: [1, 2] },
  types: [Module.type(Counter, { display: ({ count }) => `#${count}` })],
  functions: {
    create: Module.fn([], counter, () => new Counter()),
    bump: Module.fn([counter], t.unit, (c) => c.count++, { global: true }),
    half: [Module.fn([t.int], t.int, (n) => n >> 1), Module.fn([t.float], t.float, (x) => x / 2)],
    zero: Module.fn([t.ref(t.int)], t.unit, (n) => Object.assign(n, { value: 0 })),
  },
  getters: { count: Module.fn([counter], t.int, (c) => c.count) },
  setters: { count: Module.fn([counter, t.int], t.unit, (c, count) => Object.assign(c, { count })) },
  indexers: [
    Module.fn([counter, t.int], t.int, (c, i) => c.count + i),
    Module.fn([counter, t.int, t.int], t.unit, (c, i, value) => Object.assign(c, { count: value - i })),
  ],
  modules: { inner: { constants: { NAME: "in" } } },
});

const resolving = (modules: ConstructorParameters<typeof StaticModuleResolver>[0]) =>
  new Engine({ moduleResolver: new StaticModuleResolver(modules) });

describe.each([
  ["static", new Engine().registerStaticModule("p", plugin), "", "p::"],
  ["static under a path", new Engine().registerStaticModule("a::p", plugin), "", "a::p::"],
  ["imported", resolving({ plugin }), 'import "plugin" as p;', "p::"],
  ["global", new Engine().registerGlobalModule(plugin), "", ""],
])("a host's module that is %s", (_, engine, head, path) => {
  const run = (script: string) => engine.eval(head + script.replaceAll("@", path));

  test("offers its functions, constants and classes", () => {
    expect(run("let n = 5; @zero(n); [@half(5), @half(5.0), @LIMITS, n]")).toEqual([2, 2.5, [1, 2], 0]);
    expect(run("let c = @create(); c.bump(); bump(c); c.count += 1; c[1] += 1; [`${c}`, c[2]]")).toEqual([
      "#4",
      6,
    ]);
    expect(run("fn f() { @create().count } [f(), (|| @half(2)).call()]")).toEqual([0, 1]);
  });

  test("keeps its constants as they are", () => {
    expect(run("let a = @LIMITS; a.push(3); @LIMITS")).toEqual([1, 2]);
    expect(failure(() => run("@LIMITS.push(3)")).kind).toBe("NonPureMethodCallOnConstant");
  });

  test.runIf(path)("needs a path for what is not global", () => {
    expect(run("@inner::NAME")).toBe("in");
    expect(failure(() => run("half(2)")).kind).toBe("FunctionNotFound");
  });
});

describe("a module made from a script", () => {
  const source = `import "base" as base; export const RATE = 2; let a = 1; export a as one; let hidden = 0;
    fn scale(n) { helper(n) * global::RATE } private fn helper(n) { n + base::OFFSET } fn int.sq() { this * this }`;
  const module = resolving({ base: "export const OFFSET = 1;" }).evalModule(source);

  test("can be registered under a path", () => {
    const engine = new Engine().registerStaticModule("m", module);
    expect(engine.eval("[m::scale(2), m::one, m::base::OFFSET, 3.sq()]")).toEqual([6, 1, 1, 9]);
    expect(new Engine().registerStaticModule("a::m", module).eval("3.sq()")).toBe(9);
    expect(failure(() => engine.eval("m::hidden")).kind).toBe("VariableNotFound");
    expect(failure(() => engine.eval("m::helper(1)")).format()).toContain("'helper' is private");
    expect(engine.check("m::helper(1); m::scale(1); 3.sq()")).toMatchObject([{ column: 4 }]);
  });

  test("can be registered globally", () => {
    const engine = new Engine().registerGlobalModule(module);
    expect(engine.eval('[scale(2), RATE, [1].map(Fn("scale"))]')).toEqual([6, 2, [4]]);
    expect(engine.check("scale(RATE)")).toEqual([]);
  });

  test("lists its functions among the engine's", () => {
    const names = new Engine()
      .registerStaticModule("m", module)
      .registerStaticModule("p", plugin)
      .functionNames();
    expect(names).toEqual(expect.arrayContaining(["m::scale", "p::half", "bump", "len"]));
    expect(names).not.toContain("m::helper");
  });
});

test("engines that share a module do not affect each other", () => {
  const shared = new Module().setVar("BIG", 2 ** 40);
  const wide = new Engine().registerStaticModule("m", shared).registerStaticModule("m::extra", plugin);
  const narrow = new Engine({ integerBits: 32 }).registerStaticModule("m", shared);
  expect([wide, narrow].map((engine) => engine.eval("type_of(m::BIG)"))).toEqual(["i64", "f64"]);
  expect(wide.eval("m::extra::half(4)")).toBe(2);
  expect(failure(() => narrow.eval("m::extra::half(4)")).kind).toBe("FunctionNotFound");
  expect(() => shared.setVar("LATE", 1)).toThrow("can no longer be changed");
});

describe("resolvers", () => {
  test("by default nothing can be imported", () => {
    expect(failure(() => new Engine().eval('import "m"')).message).toBe("Module not found: m");
  });

  test("a script is run once in each run that imports it", () => {
    const engine = resolving({ m: 'print("loaded"); export const N = 1;', via: 'import "m" as m;' });
    const script = 'import "via" as v; for i in 0..2 { import "" + "m" as m; m::N; } v::m::N';
    for (let i = 0; i < 2; i++)
      expect(engine.capture(script)).toMatchObject({ value: 1, prints: ["loaded"] });
  });

  test("a static resolver can be changed", () => {
    const resolver = new StaticModuleResolver();
    const engine = new Engine().setModuleResolver(
      resolver.insert("m", new Engine().compile("export let x = 1;")),
    );
    expect(engine.eval('import "m" as m; m::x')).toBe(1);
    expect(resolver.remove("m")).toBe(true);
    for (const path of ["m", "constructor"])
      expect(failure(() => engine.eval(`import "${path}"`)).kind).toBe("ModuleNotFound");
  });

  test("a collection asks in order, async resolvers too", async () => {
    const asked: unknown[] = [];
    const remote: ModuleResolver = {
      async resolve(path, { importer }) {
        asked.push([path, importer]);
        return path === "b" ? 'import "c" as c; export let x = c::x + 1;' : undefined;
      },
    };
    const all = new ModuleResolversCollection([new StaticModuleResolver({ a: "export let x = 1;" }), remote]);
    const engine = new Engine({
      moduleResolver: all.push(new StaticModuleResolver({ c: "export let x = 5;" })),
    });
    expect(await engine.evalAsync('import "a" as a; import "b" as b; a::x + b::x', { name: "main" })).toBe(7);
    expect(asked).toEqual([
      ["b", "main"],
      ["c", "b"],
    ]);
    expect((await rejection(engine.evalAsync('import "z"'))).kind).toBe("ModuleNotFound");
    expect(failure(() => engine.eval('import "b"')).message).toMatch(/resolver is async.*evalAsync/);
  });

  test("what a resolver throws is the cause, and a wrong answer is named", () => {
    const cause = new Error("offline");
    const resolve = (path: string) => {
      if (path === "a") throw cause;
      return {} as Module;
    };
    const engine = new Engine({ moduleResolver: { resolve } });
    expect(failure(() => engine.eval('import "a"')).cause).toBe(cause);
    expect(failure(() => engine.eval('import "b"')).message).toContain(
      "gave no Module, Script or text for 'b'",
    );
  });

  test.each(["\n1 +", "\n1 / 0"])("an error in a module points into it: %j", (m) => {
    expect(failure(() => resolving({ m }).eval('import "m"', { name: "main" }))).toMatchObject({
      source: "m",
      line: 2,
      callStack: [{ name: "m", isModule: true, source: "main" }],
    });
  });

  test("a cycle is reported", () => {
    const engine = resolving({ a: 'import "b";', b: 'import "a";' });
    expect(failure(() => engine.eval('import "a"')).message).toBe(
      "Modules import each other in a cycle: a -> b -> a",
    );
  });

  test("imports without end are stopped", () => {
    const engine = new Engine({ moduleResolver: { resolve: (path) => `import "${path}x";` } });
    expect(failure(() => engine.eval('import "a"')).kind).toBe("StackOverflow");
  });

  test("a closure keeps its script's imports after the run", () => {
    expect(resolving({ plugin }).eval('import "plugin" as p; |n| p::half(n)', { as: t.fn })(8)).toBe(4);
  });
});

describe("a constant of a run", () => {
  const engine = new Engine().registerGlobalModule(new Module().setRunVar("USER", (tag) => tag));

  test("follows the tag, in functions and closures too", () => {
    const script = engine.compile("fn who() { USER } [USER, who(), [1].map(|n| USER)[0]]");
    expect(engine.eval(script, { tag: "a" })).toEqual(["a", "a", "a"]);
    expect(engine.eval(script, { tag: "b" })).toEqual(["b", "b", "b"]);
  });

  test("cannot be changed", () => {
    expect(() => engine.eval('USER = "b"', { tag: "a" })).toThrow("Cannot modify constant USER");
  });

  test("names itself when its value has no Rhai form", () => {
    expect(() => engine.eval("USER", { tag: new Date() })).toThrow("an instance of Date at USER");
  });
});

test("a script lists its imports", () => {
  const { imports } = new Engine().compile('import "a" as a; fn f(name) { import name; }');
  expect(imports).toHaveLength(2);
  expect(imports).toEqual(expect.arrayContaining(["a", undefined]));
});
