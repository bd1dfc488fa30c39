import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { parse as parseCel } from "@marcbachmann/cel-js";
import { getQuickJS } from "quickjs-emscripten";
import { Engine, Scope } from "../dist/engine.js";
import { check, figure, median, perCall, printTable, timed, VERDICTS, verdict } from "./measuring.js";

const ORDERS = Array.from({ length: 64 }, (_, i) => ({
  id: 1000 + i,
  customer: `customer-${i}`,
  country: ["NO", "DE", "US", "JP"][i % 4],
  total: 40.5 + 3 * i,
  items: 1 + (i % 5),
  currency: "EUR",
  express: i % 2 === 0,
  coupon: "",
  weight: 0.25 + i,
  channel: "web",
}));
const RULE = 'order.total > 100.0 && order.country == "NO" && order.items >= 2';
const EXPECTED = ORDERS.map((order) => order.total > 100 && order.country === "NO" && order.items >= 2);

function timeRule(name, calls, decide) {
  check(name, ORDERS.map(decide), EXPECTED);
  return perCall(calls, (i) => decide(ORDERS[i & 63]));
}

/** QuickJS gets each order in both of the usual ways, and the faster counts. */
function quickJsRule(quickJs) {
  const context = quickJs.newContext();
  const compile = (code) => context.unwrapResult(context.evalCode(code));
  const [byObject, byJson] = [
    `(order) => ${RULE}`,
    `(text) => { const order = JSON.parse(text); return ${RULE} }`,
  ].map(compile);
  const call = (fn, handle) =>
    handle.consume((argument) =>
      context.unwrapResult(context.callFunction(fn, context.undefined, argument)).consume(context.dump),
    );
  const objectOf = (order) => {
    const object = context.newObject();
    for (const [key, value] of Object.entries(order)) {
      if (typeof value === "boolean") context.setProp(object, key, value ? context.true : context.false);
      else
        context[typeof value === "string" ? "newString" : "newNumber"](value).consume((handle) =>
          context.setProp(object, key, handle),
        );
    }
    return object;
  };
  const best = Math.min(
    timeRule("QuickJS", 3000, (order) => call(byObject, objectOf(order))),
    timeRule("QuickJS", 3000, (order) => call(byJson, context.newString(JSON.stringify(order)))),
  );
  for (const handle of [byObject, byJson, context]) handle.dispose();
  return best;
}

function startUp() {
  const binary = fileURLToPath(new URL("../dist/rhaiway.cjs", import.meta.url));
  const run = (args) => timed(() => execFileSync(process.execPath, args, { encoding: "utf8" }));
  check("rhaiway run", run([binary, "run", "-e", "1"]).value, "1\n");
  const pairs = Array.from({ length: 41 }, () => [run(["-e", "0"]).ms, run([binary, "run", "-e", "1"]).ms]);
  return [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
}

/** What an application pays around its scripts: to make an engine, to call a rule, to start a process. */
export async function embedding(reference) {
  const quickJs = await getQuickJS();
  const engine = new Engine();
  const rule = engine.compile(RULE);
  const asFunction = engine.compile(`fn decide(order) { ${RULE} }`);
  const cel = parseCel(RULE);
  const ours = timeRule("variables", 200_000, (order) => engine.eval(rule, { variables: { order } }));
  const quickRule = quickJsRule(quickJs);
  const making = perCall(20_000, () => new Engine());
  const quickMaking = perCall(100, () => quickJs.newContext().dispose());

  let serial = 0;
  const tiny = () => `let x = ${serial++}; x * 2 + 1`;
  const context = quickJs.newContext();
  const rustTiny = [];
  for (let i = 0; i < 200; i++) rustTiny.push(await reference.ask({ script: tiny(), time: "tree" }));
  const [node, command] = startUp();

  printTable(
    "Embedding",
    ["Operation", "µs"],
    [
      ["A rule, with `variables`", ours],
      [
        "A rule, with a new `Scope`",
        timeRule("scope", 100_000, (order) => engine.eval(rule, { scope: new Scope({ order }) })),
      ],
      [
        "A rule, with `callFn`",
        timeRule("callFn", 200_000, (order) => engine.callFn(asFunction, "decide", [order])),
      ],
      ["The rule in QuickJS", quickRule],
      ["The rule in cel-js", timeRule("cel-js", 200_000, (order) => cel({ order }))],
      ["`new Engine()`", making],
      ["A new QuickJS context", quickMaking],
      ["A tiny new script, compiled and run once", perCall(1000, () => engine.eval(tiny()))],
      [
        "The same in QuickJS",
        perCall(1000, () => context.unwrapResult(context.evalCode(`{${tiny()}}`)).dispose()),
      ],
      ["The same in Rust", 1000 * median(rustTiny.map(({ compileMs, runMs }) => compileMs + runMs))],
      ["`rhaiway run -e 1`", 1000 * command],
      ["`node -e 0`", 1000 * node],
    ].map(([name, time]) => [name, figure(time)]),
  );
  context.dispose();
  printTable("Targets for embedding", VERDICTS, [
    verdict("Rule calls a second, against QuickJS", quickRule / ours, 10),
    verdict("`new Engine()`, against a QuickJS context", quickMaking / making, 5),
    verdict("Time of `rhaiway run -e 1`, to `node -e 0`", command / node, 1.6, true),
  ]);
}
