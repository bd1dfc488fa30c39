import { generateKeyPairSync } from "node:crypto";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parse, stringify } from "yaml";
import { FlowError, type FlowSource, inlinedFlow, type Problem, readFlow } from "../../src/flows/index.js";
import { flowOf, folderWith } from "./fixtures.js";

function refusalOf(flow: FlowSource, confinedTo?: string): FlowError {
  try {
    readFlow(flow, { confinedTo });
  } catch (error) {
    if (error instanceof FlowError) return error;
    throw error;
  }
  throw new Error("The flow was accepted");
}

const placeOf = ({ line, column }: Problem): string => `${line}:${column}`;
const ONE = 'steps: { a: { script: "1" } }';

/** `§` marks the place where the error should point. */
test.each([
  [
    'steps:\n  build: { script: "1" }\n  b: { script: "1", depends_on: [§biuld] }',
    "There is no step 'biuld'. Did you mean 'build'?",
  ],
  [
    'steps:\n  z: { script: "1", depends_on: [a] }\n  a: { script: "1", §depends_on: [b] }\n  b: { script: "1", depends_on: [c] }\n  c: { script: "1", depends_on: [a] }',
    "cycle: a -> b -> c -> a",
  ],
  ['steps:\n  a: { script: "1", §depends_on: [a] }', "cycle: a -> a"],
  ['steps:\n  a: { script: "1", §dependsOn: [] }', "There is no key 'dependsOn'. Did you mean 'depends_on'?"],
  [`${ONE}\n§shedule: {}`, "Did you mean 'schedule'?"],
  ["steps:\n  a: { approval: { §mesage: x } }", "Did you mean 'message'?"],
  ['steps:\n  a: { script: "1", timeout: §30 }', "'timeout' must be a duration with its unit"],
  ['steps:\n  a: { script: "1", timeout: §25d }', "must be from 1ms to 24d"],
  ['steps:\n  a: { script: "1", retry: { attempts: §0 } }', "a whole number from 1 to 1000"],
  ['steps:\n  a: { script: "1", §retry: { backoff: 1s } }', "'attempts' is missing"],
  ["steps:\n  §a: { description: x }", "'a' has none"],
  ['steps:\n  §a: { script: "1", approval: {} }', "has script and approval"],
  ["steps:\n  a: { approval: {}, §timeout: 1s }", "Put it under 'approval'"],
  ["steps:\n  a:\n    §script: #{ a: 1 }", "quote a script that begins with #"],
  ['steps:\n  §__proto__: { script: "1" }', "A step cannot be called '__proto__'"],
  ['steps:\n  a: { script: "1" }\n  §a: { script: "2" }', "The key 'a' is given twice"],
  ["§steps: {}", "at least one step"],
  ["steps:\n  a: { file: §nowhere.rhai }", "Cannot read 'nowhere.rhai'"],
  ['steps:\n  a: { script: "1", inputs: { §deps: 1 } }', "cannot be called 'deps'"],
  ['steps:\n  a: { script: "1", inputs: { n: §99999999999999999999 } }', "'n' has no Rhai value"],
  [
    'steps:\n  a: { script: "1" }\n  b: { script: \'"dep_a_text" + §dep_a_result\' }',
    "'dep_a_result' names no step that this one depends on",
  ],
  [
    'steps:\n  build: { script: "1" }\n  b: { depends_on: build, script: \'"deps.text.x" + §deps.biuld.result\' }',
    "There is no dependency 'biuld'. Did you mean 'build'?",
  ],
  [
    "steps:\n  a: { script: 'deps.len() + deps.x?.y; if deps.z != () { deps.z.y } §deps[\"a-b\"].y' }",
    "There is no dependency 'a-b'",
  ],
  [`${ONE}\ninputs: { n: { type: int, default: §1.5 } }`, "it must be a whole number"],
  [`${ONE}\ninputs: { §new: {} }`, "Rhai reserves that word"],
  [`${ONE}\ninputs: { n: { type: int, default: §x } }`, "it must be a whole number"],
  [`${ONE}\ninputs: { n: { required: true, §default: 1 } }`, "has no default"],
  [`${ONE}\nschedule: { cron: §"61 * * * *" }`, "invalid value for minute"],
  [`${ONE}\nschedule: { cron: §"* * *" }`, "five fields"],
  [`${ONE}\nschedule: { cron: §"0 0 30 2 *" }`, "never due"],
  [`${ONE}\nschedule: { cron: "@daily", timezone: §Mars/Olympus }`, "no time zone 'Mars/Olympus'"],
  [`${ONE}\nschedule: { every: §10ms }`, "must be from 1s"],
  [`${ONE}\n§schedule: { every: 1s, cron: "@daily" }`, "either 'cron' or 'every'"],
  [
    `${ONE}\ninputs: { n: {} }\n§schedule: { every: 1s }`,
    "'n' is required, and missing from the schedule's inputs",
  ],
  [`${ONE}\nschedule: { every: 1s, inputs: { §n: 1 } }`, "There is no input 'n'"],
  ["steps:\n§\ta: 1", "not valid YAML"],
  [`${ONE}\n§---\nname: other`, "a second document"],
  ["steps:§\u00a0\n  a:\n    script: x", "a no-break space"],
  ["steps: &loop\n  a: §*loop", "no anchor 'loop'"],
  ["steps:\n  a:\n    script: |\n      let x = 1;\n\n        let y = x + §* 2;", "Syntax error"],
  ["steps:\n  a:\n    script: >-\n      let x = 1;\n      if x {§", "Expecting '}'"],
  ["steps:\n  a: { script: 'let c = ''😀''; f(§;' }", "Syntax error"],
  ['steps:\n  a:\n    script: "let s = \\"\\U0001F600\\";\\n\\\n      f(§;"', "Syntax error"],
])("%j", (marked, words) => {
  const text = `name: x\n${marked}`;
  const before = text.slice(0, text.indexOf("§")).split("\n");
  const { problems, code } = refusalOf(text.replace("§", ""));
  expect([code, problems[0].message]).toEqual(["invalid", expect.stringContaining(words)]);
  expect(placeOf(problems[0])).toBe(`${before.length}:${[...(before.at(-1) as string)].length + 1}`);
});

test("a syntax error is found in the YAML, however its script is quoted and folded", () => {
  const statement = fc.constantFrom(
    "let a = 'x';",
    'print("é\\t😀");',
    "\n",
    "\n\n   ",
    " ",
    "/* # : */",
    "\t",
  );
  const style = fc.constantFrom(
    "PLAIN",
    "QUOTE_SINGLE",
    "QUOTE_DOUBLE",
    "BLOCK_LITERAL",
    "BLOCK_FOLDED" as const,
  );
  const property = fc.property(fc.array(statement, { maxLength: 20 }), style, (parts, defaultStringType) => {
    const flow = flowOf({ a: { script: `${parts.join("")}let b = @;\n1` } });
    const text = stringify(flow, { defaultStringType, defaultKeyType: "PLAIN", lineWidth: 30 });
    // The library now and then folds a text into another.
    fc.pre(parse(text).steps.a.script === flow.steps.a.script);
    const [{ line, column }] = refusalOf(text).problems;
    expect([...text.split("\n")[Number(line) - 1]][Number(column) - 1]).toBe("@");
  });
  fc.assert(property, { seed: 9, numRuns: 200 });
});

test("every problem is told at once, each in the file where it was written", () => {
  const folder = folderWith({
    "flow.yaml": "name: x\nsteps:\n  a: { file: steps/a.rhai }\n  b: { script: '1', timout: 1s }\n",
    "steps/a.rhai": "let a = 1;\r\nlet b = ;\r\n",
  });
  const { problems, message } = refusalOf({ file: join(folder, "flow.yaml") });
  expect(problems).toMatchObject([
    { source: join(folder, "steps/a.rhai"), line: 2, column: 9, path: "steps.a.file" },
    { source: join(folder, "flow.yaml"), line: 4, column: 21, path: "steps.b.timout" },
  ]);
  expect(message).toContain("4 |   b: { script: '1', timout: 1s }\n  |                     ^^^^^^");
});

test("an object's problems have a path", () => {
  expect(refusalOf(flowOf({ a: { script: "1;\nlet = 2" } })).message).toMatch(
    /\(line 2, position 5\)\n --> steps\.a\.script$/,
  );
  for (const name of ["", "..", "a/b", "a\nb", "a "])
    expect(refusalOf(flowOf({}, { name })).problems[0]).toMatchObject({
      path: "name",
      source: null,
      line: null,
    });
  expect(readFlow(flowOf({ a: { script: "1" } }, { name: "Café (EU) 🚀" })).name).toBe("Café (EU) 🚀");
  expect(refusalOf(null as never).message).toContain("A flow must be a map");
  expect(refusalOf("release.yaml").message).toContain("{ file: 'release.yaml' }");
});

test("a flow that is confined to a context names no other, and no file", () => {
  const file = join(folderWith({ "a.rhai": "1", "flow.yaml": `name: x\n${ONE}` }), "a.rhai");
  expect(refusalOf(flowOf({ a: { file } }), "acme").message).toContain("No file is read here");
  expect(refusalOf(flowOf({ a: { approval: { signers: { keys: [file] } } } }), "acme").message).toContain(
    "No file is read here",
  );
  expect(refusalOf({ file: join(file, "../flow.yaml") }, "acme").message).toContain("There is no key 'file'");
  expect(refusalOf(flowOf({ a: { script: "1", context_id: "bank" } }), "acme").message).toContain(
    "cannot leave the context 'acme'",
  );
});

test("keys are checked, and a private one is not shown", () => {
  const { publicKey, privateKey } = generateKeyPairSync("ed25519");
  const pem = publicKey.export({ format: "pem", type: "spki" }) as string;
  const secret = privateKey.export({ format: "pem", type: "pkcs8" }) as string;
  const curve = generateKeyPairSync("x25519").publicKey.export({ format: "pem", type: "spki" }) as string;
  const messageFor = (keys: string[], required = 1) =>
    refusalOf(JSON.stringify(flowOf({ a: { approval: { signers: { keys, required } } } }))).message;
  expect(messageFor([pem, pem.replaceAll("\n", " ")])).toContain("in the list twice");
  expect(messageFor([pem], 2)).toContain("It takes 2 of the keys, and the list has 1");
  expect(messageFor([curve])).toContain("not an Ed25519 public key");
  expect(messageFor([secret])).toContain("it is a private key");
  expect(messageFor([secret])).not.toContain(secret.slice(28, 50));
});

test("anchors and merges work, and a flow with its files written in is the same flow", () => {
  const pem = generateKeyPairSync("ed25519").publicKey.export({ format: "pem", type: "spki" });
  const folder = folderWith({
    "a.rhai": '"quotes\\"" + `\n  # lines\u2028`',
    "ann.pub": pem,
    "flow.yaml": `name: x
inputs: { version: { type: string, default: 1.10 } }
steps:
  a: &base
    file: a.rhai # a comment
    inputs: { x: 1.0 }
  b: { <<: *base, inputs: { x: 2 } }
  c:
    approval:
      signers:
        keys:
          - ann.pub
  d: { approval: { signers: { keys: ann.pub } } }
`,
  });
  const file = join(folder, "flow.yaml");
  const flow = readFlow({ file });
  expect(flow.inputs[0].default).toBe("1.10");
  expect(flow.steps.slice(0, 2)).toMatchObject([
    { inputs: { x: { $float: "1" } } },
    { file: "a.rhai", inputs: { x: 2 } },
  ]);
  const steps = flow.steps.map((step) => ({ ...step, file: undefined }));
  expect(readFlow(inlinedFlow(file), { confinedTo: "acme" })).toEqual({ ...flow, steps });
});

test("what is too large or too deep is refused", () => {
  const doubling = Array.from({ length: 40 }, (_, n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]`);
  const many = Object.fromEntries(Array.from({ length: 20_001 }, (_, n) => [`s${n}`, { script: "1" }]));
  const large = { script: `// ${"x".repeat(2 ** 21 - 10)}` };
  for (const [flow, words] of [
    ["[".repeat(100_000), "nest 64 deep"],
    [`a0: &a0 x\n${doubling.join("\n")}`, "once its aliases are expanded"],
    [`# ${"x".repeat(2 ** 23)}`, "8 MiB of YAML"],
    [flowOf(many), "20000 entries at most"],
    [flowOf({ a: { script: large.script.repeat(2) } }), "2 MiB at most"],
    [flowOf(Object.fromEntries([..."abcdefghi"].map((name) => [name, large]))), "16 MiB at most"],
  ] as const)
    expect(refusalOf(flow).message).toContain(words);
});
