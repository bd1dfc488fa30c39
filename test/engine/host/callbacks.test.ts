import { expect, test } from "vitest";
import { Engine, type Limits, type RhaiFunction, t } from "../../../src/engine/index.js";
import { failure } from "./failure.js";

function hosting(limits: Partial<Limits> = {}) {
  const handlers: RhaiFunction[] = [];
  const engine = new Engine({ limits })
    .registerFn("on", [t.fn], t.unit, (handler) => handlers.push(handler))
    .registerFn("emit", [], t.array, () => handlers.map((handler) => handler()))
    .registerFn("tag", [t.context], t.any, ({ tag }) => tag)
    .registerFn("times", [t.int, t.fn], t.unit, (count, body) => {
      for (let i = 0; i < count; i++) body();
    })
    .registerFn("quietly", [t.fn], t.unit, (body) => {
      try {
        body();
      } catch {}
    });
  return { engine, handlers };
}

test("a callback changes what it captured, and copies made before stay as they were", () => {
  const { engine } = hosting();
  expect(engine.eval("let a = [0]; on(|| a.push(1)); [a, emit(), a]")).toEqual([[0], [undefined], [0, 1]]);
});

test("callbacks share the script's operations", () => {
  const { engine } = hosting({ operations: 10_000 });
  expect(engine.eval("times(2, || { for i in 0..100 {} }); 1")).toBe(1);
  expect(failure(() => engine.eval("times(1000, || { for i in 0..100 {} })")).kind).toBe("TooManyOperations");
});

test.each([
  [{ timeMs: 30 }, "loop {}", "Terminated"],
  [{ operations: 1000 }, "loop {}", "TooManyOperations"],
  [{}, "f()", "StackOverflow"],
  [{ arraySize: 5 }, "let a = []; a.pad(9, 0);", "DataTooLarge"],
  [{ memoryBytes: 1e6 }, "let a = []; loop { a.push([1]) }", "DataTooLarge"],
  [{ variables: 1 }, "let a = 1; let b = 2;", "TooManyVariables"],
])("the host cannot swallow the limit of %o", (limits, body, kind) => {
  const { engine } = hosting(limits);
  expect(failure(() => engine.eval(`fn f() { f() } quietly(|| { ${body} }); 1`)).kind).toBe(kind);
  expect(engine.eval("quietly(|| { throw 1 }); 1")).toBe(1);
});

test("a handler from an earlier run is on the budget of the script that sets it off", () => {
  const { engine, handlers } = hosting({ operations: 10_000 });
  engine.eval("on(|| { for i in 0..100 {} })");
  expect(failure(() => engine.eval("for i in 0..200 { emit() }")).kind).toBe("TooManyOperations");
  for (let i = 0; i < 200; i++) expect(handlers[0]()).toBeUndefined();
});

test("recursion through the host counts towards the call depth", () => {
  const { engine } = hosting();
  let calls = 0;
  engine.registerFn("count", [], t.unit, () => calls++).eval("on(|| { count(); emit() })");
  expect(failure(() => engine.eval("emit()")).kind).toBe("StackOverflow");
  expect(calls).toBeLessThanOrEqual(64);
});

test("a handler keeps the tag of the run that made it", () => {
  const { engine, handlers } = hosting();
  engine.eval("on(|| tag())", { tag: "ann" });
  expect(engine.eval("[emit(), tag()]", { tag: "bob" })).toEqual([["ann"], "bob"]);
  expect(handlers[0]()).toBe("ann");
});

test("a handler sees the engine as it is now", () => {
  const { engine, handlers } = hosting();
  engine.eval("on(|| late())");
  engine.registerFn("late", [], t.int, () => 4);
  expect(handlers[0]()).toBe(4);
});

test("the time that the host takes ends the run at the next call", () => {
  let calls = 0;
  const engine = new Engine({ limits: { timeMs: 200 } }).registerFn("slow", [], t.unit, () => {
    calls++;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 70);
  });
  expect(failure(() => engine.eval("loop { slow() }")).kind).toBe("Terminated");
  expect(calls).toBeLessThanOrEqual(3);
});

test("a host function may run another script", () => {
  const engine: Engine = new Engine().registerFn("run", [t.string], t.any, (text) => engine.eval(text));
  expect(engine.eval('let x = 1; x + run("let x = 5; x")')).toBe(6);
  expect(engine.eval('try { run("throw 3") } catch (e) { return e }')).toBe(3);
});
