import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { Engine, Module, Scope, StaticModuleResolver, t } from "../../../src/engine/index.js";

afterEach(() => {
  vi.unstubAllGlobals();
});

/** The text of every function that `work` makes. */
async function generatedBy(work) {
  const texts = [];
  const Original = Function;
  vi.stubGlobal(
    "Function",
    new Proxy(Original, {
      construct(_, args) {
        texts.push(args.join("\n"));
        return new Original(...args);
      },
    }),
  );
  await work();
  vi.unstubAllGlobals();
  return texts.join("\n");
}

/** A script that puts its words wherever a script can have a name, a key or a string. */
function scriptOf([variable, fn, param, key, alias, type, host], text) {
  const quoted = JSON.stringify(text).replace(/\\b|\\f/g, " ");
  return `
    import ${quoted} as ${alias};
    const ${variable} = #{ ${key}: ${quoted}, ${quoted}: [${quoted}] };
    fn ${fn}(${param}) { switch ${param} { ${quoted} => global::${variable}.${key}, _ => \`${key}\${${param}}\` } }
    fn ${type}.${fn}() { this }
    fn by_name(${param}) { eval("${param}") + is_def_var("${variable}") }
    let copy = ${variable};
    copy.${key} += ${fn}(${quoted});
    copy[${quoted}].push(|${param}| ${param} + ${variable}.${key});
    try { copy.${fn}(); } catch (${param}) { print(${param}); }
    try { ${key}; } catch { ${alias}::${key}; }
    [Fn("${fn}").call(1), by_name(${quoted}), ${host}(${quoted}), [1].map(|${param}| ${quoted}), outer_${variable}]`;
}

// No generated word has three q's, so finding them means that text has leaked.
const word = fc.stringMatching(/^[a-zA-Z0-9_]{0,8}$/);
const names = fc
  .array(word, { minLength: 7, maxLength: 7 })
  .map((all) => all.map((name, i) => `qqq${i}${name}`));
const text = fc
  .oneof(fc.string({ unit: "grapheme" }), fc.constantFrom('"); throw 1; //', "`+globalThis+`", "\u2028*/"))
  .map((end) => `qqq${end}`);

test("no name, key or string of a script is in the code made from it", async () => {
  const holds = async (words, string, withScope, abortable) => {
    const moduleResolver = { resolve: () => new Module().setVar(words[3], 1) };
    const engine = new Engine({ moduleResolver }).registerFn(
      words[6],
      [t.string],
      t.string,
      (given) => given,
    );
    const variables = { [`outer_${words[0]}`]: 1 };
    const options = {
      name: string,
      ...(withScope ? { scope: new Scope(variables) } : { variables }),
      signal: abortable ? new AbortController().signal : undefined,
    };
    const code = await generatedBy(async () => {
      const { error } = await engine.captureAsync(scriptOf(words, string), options);
      expect(error).toBeUndefined();
    });
    expect(code).toContain("R.fuel");
    expect(code).not.toContain("qqq");
  };
  await fc.assert(fc.asyncProperty(names, text, fc.boolean(), fc.boolean(), holds), { seed: 7, numRuns: 60 });
});

test.each(["constructor", "__proto__", "toString", "prototype", "length", "valueOf", "hasOwnProperty"])(
  "%s is an ordinary key and no function",
  (name) => {
    const engine = new Engine({ moduleResolver: new StaticModuleResolver() });
    expect(
      engine.eval(`let m = #{}; let before = m["${name}"]; m["${name}"] = 1; [before, m.${name}, m.keys()]`),
    ).toEqual([undefined, 1, [name]]);
    for (const value of ["[]", '"text"', "1.5", "|| 1"]) {
      expect(engine.capture(`let x = ${value}; x.${name}`).error?.kind).toBe("DotExpr");
      expect(engine.capture(`let x = ${value}; x.${name}()`).error?.kind).toBe("FunctionNotFound");
    }
    expect(engine.capture(name, { variables: {} }).error?.kind).toBe("VariableNotFound");
    expect(engine.capture(`import "${name}"`).error?.kind).toBe("ModuleNotFound");
  },
);
