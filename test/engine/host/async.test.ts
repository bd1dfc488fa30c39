// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are Rhai.
import { getEventListeners } from "node:events";
import { setImmediate as turn } from "node:timers/promises";
import { afterEach, describe, expect, test, vi } from "vitest";
import {
  Engine,
  type Limits,
  Module,
  type RhaiFunction,
  Scope,
  StaticModuleResolver,
  t,
} from "../../../src/engine/index.js";
import { failure, rejection } from "./failure.js";

/* Vitest fails the run on any unhandled rejection. */

class Account {
  balance = 1;
}

const later = <T>(value: T) => turn(value);

function engineWith(limits: Partial<Limits> = {}): Engine {
  const account = t.instance(Account);
  const remote = Module.define({
    constants: { FETCH: (n: number) => later(n) },
    functions: { get: Module.asyncFn([t.int], t.int, later) },
    setters: {
      balance: Module.asyncFn([account, t.int], t.unit, async (a, n) =>
        Object.assign(a, { balance: await later(n) }),
      ),
    },
    indexers: [Module.asyncFn([account, t.int], t.int, (a, i) => later(a.balance + i))],
  });
  const moduleResolver = new StaticModuleResolver({ m: "export const N = later(2); fn f(n) { later(n) }" });
  return new Engine({ limits, moduleResolver })
    .registerStaticModule("remote", remote)
    .registerType(Account)
    .registerFn("account", [], account, () => new Account())
    .registerAsyncGet(Account, "balance", t.int, (a) => later(a.balance))
    .registerAsyncFn("later", [t.dynamic], t.dynamic, later)
    .registerAsyncFn("*", [t.string, t.int], t.string, (s, n) => later(s.repeat(n)))
    .registerAsyncFn("inc", [t.ref(t.int)], t.unit, async (n) =>
      Object.assign(n, { value: await later(n.value + 1) }),
    )
    .registerAsyncFn("fail", [], t.unit, () => turn().then(() => Promise.reject(new Error("down"))))
    .registerAsyncFn("never", [], t.unit, () => new Promise(() => {}))
    .registerFn("client", [], t.map, () => ({ get: (n: number) => later(n) }))
    .registerFn("now", [t.fn], t.any, (fn) => fn())
    .registerAsyncFn("all", [t.array(t.fn)], t.array, async (fns) => {
      await turn();
      return Promise.all(fns.map((fn) => fn.callAsync()));
    })
    .registerAsyncFn("by_name", [t.context, t.string], t.any, (context, name) => context.callFnAsync(name))
    .registerAsyncFn("forget", [t.fn], t.unit, async (fn) => void fn.callAsync().catch(() => {}));
}

const engine = engineWith();

describe.each([
  ["evalAsync", {}],
  ["a run that can be aborted", { signal: new AbortController().signal }],
])("in %s", (_, options) => {
  test.each([
    ["later(1) + later(2)", 3],
    ["`${later(1.0)}`", "1.0"],
    ["[1, 2].map(|n| later(n) * 2).filter(|n| later(n > 2))", [4]],
    ['[1, 2].map(Fn("later"))', [1, 2]],
    ['[1, 2].map("later")', [1, 2]],
    ['[1, 2].map("lat" + "er")', [1, 2]],
    ["let a = [3, 1, 2]; a.sort(|x, y| later(x - y)); a", [1, 2, 3]],
    ["[1, 2].reduce(|sum, n| later(sum + n), 0)", 3],
    ["let a = [1]; a.for_each(|| this += later(1)); a", [2]],
    ["let a = account(); a.balance += 4; [a.balance, a[1]]", [5, 6]],
    ["let n = 1; let f = || { n += later(1); n }; f.call(); f.call()", 3],
    ["fn fib(n) { if n < 2 { later(n) } else { fib(n - 1) + fib(n - 2) } } fib(6)", 8],
    ["fn add() { this += later(1) } let m = #{ a: [1] }; m.a[0].add(); m.a[0].inc(); m", { a: [3] }],
    ['let s = "a"; s *= 2; s * 2', "aaaa"],
    ["try { fail() } catch (e) { return e + later(1) }", "down1"],
    ['let x = 1; eval("x += later(2)"); x', 3],
    ['import "m" as m; m::f(m::N) + remote::get(1)', 3],
    ["client().get(4)", 4],
    ["let f = remote::FETCH; f.call(4)", 4],
    ["switch later(2) { 2 if later(true) => later(5), _ => 0 }", 5],
    ['fn f() { later(6) } by_name("f")', 6],
    ["let log = []; all([|| log.push(later(1)), || log.push(later(2))]); log", [1, 2]],
    ["let fs = []; for i in 0..200 { fs.push(|| later(1)) } all(fs).len()", 200],
    ["all([|| all([|| later(1), || 2]), || 3])", [[1, 2], 3]],
    ["let n = 0; forget(|| { later(0); later(0); n = 1 }); n", 1],
    ["later(1); exit(later(2)); 3", 2],
  ])("%s", async (script, value) => {
    expect(await engine.evalAsync(script, options)).toEqual(value);
  });
});

/* An async run that can reach nothing async is compiled as a plain one, so no way to reach one may be missed. */
test.each([
  "later(1)",
  "1.later()",
  '[1].map("later")[0]',
  'let name = "lat" + "er"; [1].map(name)[0]',
  'Fn("lat" + "er").call(1)',
  'eval("lat" + "er(1)")',
  "client().get(1)",
  "API.get(1)",
  "m::API.get(1)",
])("%s is known to wait", async (script) => {
  const api = { get: (n: number) => later(n) };
  const module = new Module().setVar("API", api);
  const sparse = new Engine()
    .registerAsyncFn("later", [t.int], t.int, later)
    .registerFn("client", [], t.map, () => api)
    .registerGlobalModule(module)
    .registerStaticModule("m", module);
  expect(await sparse.evalAsync(script)).toBe(1);
});

test("callFnAsync, captureAsync and evalModuleAsync wait too", async () => {
  const self = { value: 1 };
  expect(await engine.callFnAsync("fn f(n) { this += later(n); this }", "f", [2], { this: self })).toBe(3);
  expect(self.value).toBe(3);
  expect(await engine.captureAsync("print(later(1)); later(2.0)")).toMatchObject({
    output: "2.0",
    prints: ["1"],
  });
  const module = await engine.evalModuleAsync("export const N = later(1); fn f() { later(2) }");
  expect(await engineWith().registerStaticModule("a::m", module).evalAsync("a::m::N + a::m::f()")).toBe(3);
});

test("a function from an earlier run can wait, however it arrives", async () => {
  const scope = new Scope();
  engine.eval("let f = |n| later(n);", { scope });
  const f = scope.get("f", t.fn) as RhaiFunction;
  expect(await engine.evalAsync("f.call(1) + [2].map(f)[0]", { scope })).toBe(3);
  expect(await f.callAsync(4)).toBe(4);
  for (const g of [f, scope.get("f", t.dynamic), (n: number) => later(n)]) {
    expect(await engine.evalAsync("g.call(5)", { variables: { g } })).toBe(5);
    expect(await engine.evalAsync("g.call(5)", { scope: scope.set("g", g) })).toBe(5);
    expect(await engine.callFnAsync("fn run(g) { g.call(5) }", "run", [g])).toBe(5);
  }
  expect(failure(() => f(1)).message).toMatch(/callAsync/);
});

test("a rejection is the cause of the error, at the place of the call", async () => {
  expect(await rejection(engine.evalAsync("fn f() {\n fail() } f()"))).toMatchObject({
    message: "Runtime error: down",
    cause: { message: "down" },
    line: 2,
    callStack: [{ name: "f" }],
  });
  expect((await rejection(engine.evalAsync("1 +"))).kind).toBe("Parsing");
});

test.each([
  "later(1)",
  "try { later(1) } catch {}",
  "[1].map(|n| later(n))",
  "account().balance",
  "client().get(1)",
])("eval refuses %s, and names evalAsync", (script) => {
  expect(failure(() => engine.eval(script)).message).toMatch(/is async, so run the script with evalAsync/);
});

test("a host function that is not async cannot wait for its callback", async () => {
  expect((await rejection(engine.evalAsync("now(|| later(1))"))).message).toContain("no way to wait");
  expect(await engine.evalAsync("later(1) + now(|| 2)")).toBe(3);
});

test("a script cannot take over the promise with a `then`", async () => {
  expect((await rejection(engine.evalAsync("#{ then: |a, b| 1 }"))).kind).toBe("MismatchOutputType");
});

describe.each([
  "never()",
  "loop {}",
  "loop { later(1) }",
  "sleep(100)",
  "all([|| never(), || 1])",
  "all([|| { loop {} }])",
])("%s", (body) => {
  const script = `try { ${body} } catch {} 1`;

  test("is ended by the time limit", async () => {
    expect((await rejection(engineWith({ timeMs: 30 }).evalAsync(script))).kind).toBe("Terminated");
  });

  test("is ended by its signal, which keeps no listener", async () => {
    const aborter = new AbortController();
    const { signal } = aborter;
    setTimeout(() => aborter.abort("stop"), 10);
    const error = await rejection(engineWith({ timeMs: Infinity }).evalAsync(script, { signal }));
    expect(error).toMatchObject({ kind: "Terminated", cause: "stop" });
    await turn();
    expect(getEventListeners(signal, "abort")).toEqual([]);
  });
});

test("a signal that is aborted already lets nothing run", async () => {
  const { prints, error } = await engine.captureAsync("print(1)", { signal: AbortSignal.abort() });
  expect([prints, error?.kind]).toEqual([[], "Terminated"]);
});

test("a host that retries gets no new budget for a stopped script", async () => {
  let starts = 0;
  let retries: Promise<void> | undefined;
  const retry = async (fn: RhaiFunction) => {
    for (let i = 0; i < 3; i++) await fn.callAsync().catch(() => later(later(0)));
  };
  const retrying = engineWith({ operations: 1000 })
    .registerFn("start", [], t.unit, () => starts++)
    .registerAsyncFn("retry", [t.fn], t.unit, (fn) => {
      retries = retry(fn);
      return retries;
    });
  expect((await rejection(retrying.evalAsync("retry(|| { start(); loop {} }); 1"))).kind).toBe(
    "TooManyOperations",
  );
  await retries;
  expect(starts).toBe(1);
});

test("interleaved runs share no budget and no state", async () => {
  const shared = engineWith({ operations: 20_000 }).registerFn("tag", [t.context], t.any, ({ tag }) => tag);
  const script = shared.compile(
    'const ME = tag(); fn me() { global::ME } import "m" as m; for i in 0..n { for j in 0..500 {} m::f(0); } print(me()); tag()',
  );
  const runs = [3, 1000, 3, 3].map((n, tag) => shared.captureAsync(script, { variables: { n }, tag }));
  expect((await Promise.all(runs)).map(({ value, prints, error }) => error?.kind ?? [value, prints])).toEqual(
    [[0, ["0"]], "TooManyOperations", [2, ["2"]], [3, ["3"]]],
  );
});

afterEach(() => void vi.useRealTimers());

test("no timer outlives a run", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  const aborter = new AbortController();
  const aborted = ["never()", "sleep(2)"].map((script) =>
    rejection(engine.evalAsync(script, { signal: aborter.signal })),
  );
  await engine.evalAsync("later(1)");
  await rejection(engine.evalAsync("fail()"));
  aborter.abort();
  await Promise.all(aborted);
  expect(vi.getTimerCount()).toBe(0);
});
