import {
  type CallContext,
  type Dynamic,
  Engine,
  Module,
  type Ref,
  type RhaiError,
  type RhaiFunction,
  Scope,
  t,
} from "rhaiway";

/** True only for the very same type, so `any` does not pass. */
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function is<Wanted>(): <Given>(
  value: Given,
  ...same: Same<Given, Wanted> extends true ? [] : [never]
) => void;

class Point {
  x = 0;
}

const engine = new Engine();
engine.registerFn("f", [t.int, t.bigint, t.float, t.number], t.unit, (...args) =>
  is<[number, bigint, number, number]>()(args),
);
engine.registerFn("f", [t.string, t.char, t.decimal, t.bool], t.unit, (...args) =>
  is<[string, string, string, boolean]>()(args),
);
engine.registerFn("f", [t.blob, t.fn, t.any, t.dynamic], t.unit, (...args) =>
  is<[Uint8Array, RhaiFunction, unknown, Dynamic]>()(args),
);
engine.registerFn("f", [t.array, t.map], t.unit, (...args) =>
  is<[unknown[], Record<string, unknown>]>()(args),
);
engine.registerFn("f", [t.array(t.map(t.optional(t.int)))], t.unit, (rows) =>
  is<Record<string, number | undefined>[]>()(rows),
);
engine.registerFn("f", [t.context, t.ref(t.int), t.instance(Point)], t.unit, (...args) =>
  is<[CallContext, Ref<number>, Point]>()(args),
);
engine.registerFn("f", [], t.optional(t.int), () => {});
engine.registerFn("f", [], t.int, () => 1n);
engine.registerFn("f", [], t.map, () => ({ a: 1 }));
engine.registerAsyncFn("f", [t.string], t.int, async (text) => text.length);
engine.registerType(Point, { clone: (p) => ({ ...p }), display: ({ x }) => x.toFixed() });
engine.registerSet(Point, "x", t.float, (...args) => is<[Point, number]>()(args));
engine.registerIndexerSet(Point, t.string, t.bool, (...args) => is<[Point, string, boolean]>()(args));
engine.registerCustomSyntax(["f", "$expr$"], (context, [input]) =>
  is<boolean>()(context.evaluate(input, t.bool)),
);
Module.define({ functions: { f: Module.fn([t.string], t.unit, (text) => is<string>()(text)) } });

const value = engine.eval("");
is<unknown>()(value);
is<string[]>()(engine.eval("", { as: t.array(t.string) }));
is<Promise<bigint>>()(engine.callFnAsync("", "f", [], { as: t.bigint }));
is<number | undefined>()(new Scope().get("x", t.int));

const capture = engine.capture("");
if (capture.status === "error") is<RhaiError>()(capture.error);
