import { Engine, Module, t } from "rhaiway";

class Point {
  x = 0;
}

const engine = new Engine();
engine.registerFn("f", [t.int], t.int, (text: string) => text.length); // wrong
engine.registerFn("f", [t.int], t.int, (n) => n.length); // wrong
engine.registerFn("f", [t.int], t.int, (a: number, b: number) => a + b); // wrong
engine.registerFn("f", [t.int], t.string, (n) => n); // wrong
engine.registerFn("f", [], t.int, () => {}); // wrong
engine.registerFn("f", [], t.int, async () => 1); // wrong
engine.registerFn("f", [], t.array(t.int), () => ["a"]); // wrong
engine.registerFn("f", [], t.instance(Point), () => new Date()); // wrong
engine.registerFn("f", [], t.context, () => 1); // wrong
engine.registerFn("f", [t.optional(t.int)], t.int, (n) => n + 1); // wrong
engine.registerFn("f", [t.ref(t.int)], t.int, (n) => n + 1); // wrong
engine.registerFn("f", [t.any], t.int, (value) => value.length); // wrong
engine.registerFn("f", [Number], t.int, () => 1); // wrong
engine.registerAsyncFn("f", [], t.int, async () => "a"); // wrong
engine.registerType(Point, { clone: () => 1 }); // wrong
engine.registerGet(Point, "x", t.string, (point) => point.x); // wrong
engine.registerGet(Point, "y", t.int, (point) => point.y); // wrong
engine.registerSet(Point, "x", t.int, (_, text: string) => text); // wrong
engine.registerIterator(Point, t.int, () => ["a"]); // wrong
engine.eval("", { as: t.int }).length; // wrong
engine.eval<string>("", { as: t.int }); // wrong
engine.eval("", { price: 1 }); // wrong
t.float.of("1"); // wrong
Module.define({ functions: { f: () => 1 } }); // wrong
Module.define({ types: [Point] }); // wrong
new Engine({ limits: { time: 1 } }); // wrong
