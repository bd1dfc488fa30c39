import { expect, test } from "vitest";
import { Engine, Module, Scope, t } from "../../../src/engine/index.js";

const engine = new Engine();
const nothing = () => {};

/* Most of these do not compile in TypeScript. They are what a JavaScript host gets. */
test.each<[string, () => unknown]>([
  ["Unknown option 'limit'. Did you mean 'limits'?", () => new Engine({ limit: {} })],
  ["'timeMs' belongs in the option 'limits'", () => new Engine({ timeMs: 1 })],
  ["Unknown limit 'timeMS'. Did you mean 'timeMs'?", () => new Engine({ limits: { timeMS: 1 } })],
  ["'timeMs' must be a number", () => new Engine({ limits: { timeMs: Number.NaN } })],
  ["'limits' must be an object", () => new Engine({ limits: 5 })],
  ["'integerBits' must be one of: 32, 64", () => new Engine({ integerBits: 16 })],
  ["Unknown feature 'loops'", () => new Engine({ disable: ["loops"] })],
  ["'disable' must be an array", () => new Engine({ disable: "looping" })],
  ["'onPrint' must be a function", () => engine.onPrint("log")],
  ["'onDefVar' must be a function that is not async", () => engine.onDefVar(async () => false)],
  ["an object with a method `resolve`", () => engine.setModuleResolver(nothing)],
  ["read only", () => Object.assign(engine.limits, { timeMs: 1 })],
  ["A script must be a string, or a Script from `compile`, not undefined", () => engine.eval(undefined)],
  ["not an instance of Buffer", () => engine.compile(Buffer.from("1"))],
  ["Unknown option 'price'. A script's variables go in", () => engine.eval("price", { price: 1 })],
  ["limits are set on the engine", () => engine.eval(engine.compile("1"), { limits: {} })],
  ["A scope is passed as an option", () => engine.eval("1", new Scope())],
  ["'scope' must be a Scope", () => engine.eval("1", { scope: {} })],
  ["'variables' must be a plain object", () => engine.eval("1", { variables: new Scope() })],
  ["not an instance of Map", () => engine.eval("1", { variables: new Map() })],
  ["not both", () => engine.eval("1", { scope: new Scope(), variables: {} })],
  ["must be an AbortSignal", () => engine.eval("1", { signal: new AbortController() })],
  ["'as' must be a type from `t`", () => engine.eval("1", { as: Number })],
  ["'this' must be an object that holds it", () => engine.callFn("fn f() {}", "f", [], { this: { a: 1 } })],
  ["made from a plain object", () => new Scope(new Map())],
  ["Only a Script", () => engine.compile("1").merge("2")],
  ["its parameters must be a list of types", () => engine.registerFn("f", nothing)],
  ["its result must be a type", () => engine.registerFn("f", [], nothing)],
  ["its callback is not a function", () => engine.registerFn("f", [], t.unit)],
  ["its callback is async: use registerAsyncFn", () => engine.registerFn("f", [], t.unit, async () => {})],
  ["belongs in a Module", () => engine.registerFn("a::f", [], t.unit, nothing)],
  ["no script can spell", () => engine.registerFn("my-fn", [], t.unit, nothing)],
  ["t.context must come first", () => engine.registerFn("f", [t.int, t.context], t.unit, nothing)],
  ["only the first argument", () => engine.registerFn("f", [t.int, t.ref(t.int)], t.unit, nothing)],
  ["The item of t.array must be a type", () => t.array(String)],
  ["Expecting a class, not an instance of Date", () => engine.registerType(new Date())],
  ["Unknown option 'toString'", () => engine.registerType(Date, { toString: nothing })],
  ["'clone' must be a function", () => engine.registerType(Date, { clone: true })],
  ["made by Module.fn", () => Module.define({ functions: { f: nothing } })],
  ["made by Module.fn", () => Module.define({ getters: { f: nothing } })],
  ["made by Module.type", () => Module.define({ types: [Date] })],
  ["Did you mean 'functions'?", () => Module.define({ function: {} })],
  ["Expecting a Module", () => engine.registerGlobalModule({ functions: {} })],
  ["'a.b' cannot be the name of a module", () => engine.registerStaticModule("a.b", new Module())],
  ["Cannot disable 'for in'", () => engine.disableSymbol("for in")],
  ["'+' is part of the language", () => engine.registerCustomOperator("+", 1)],
  ["from 1 to 255", () => engine.registerCustomOperator("op", 0)],
  ["'$exp$' is no word, symbol or marker", () => engine.registerCustomSyntax(["a", "$exp$"], nothing)],
  ["needs a list of symbols", () => engine.registerCustomSyntax([], nothing)],
  ["The syntax 'a' needs a function", () => engine.registerCustomSyntax(["a"])],
  [
    "must give a symbol",
    () => new Engine().registerCustomSyntaxWithState("a", () => "", nothing).compile("a"),
  ],
])("%s", (message, misuse) => {
  expect(misuse).toThrow(TypeError);
  expect(misuse).toThrow(message);
});
