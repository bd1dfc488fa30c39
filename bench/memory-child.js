import { Engine, t } from "../dist/engine.js";
import { check } from "./measuring.js";

/* Prints the heap that one kind of data takes in a script and in JavaScript, or the heap over many runs. */

function heap() {
  gc();
  gc();
  return process.memoryUsage().heapUsed;
}

const DATA = {
  integers: [1e6, "i", (i) => i],
  floats: [1e6, "i + 0.5", (i) => i + 0.5],
  maps: [1e5, '#{ id: i, score: i + 0.5, name: "n" }', (i) => ({ id: i, score: i + 0.5, name: "n" })],
};

function held([count, expression, make]) {
  const engine = new Engine().registerFn("heap", [], t.int, heap);
  const script = `let before = heap(); let a = []; for i in 0..${count} { a.push(${expression}) } [heap() - before, a.len()]`;
  const [ours, length] = engine.eval(script);
  const before = heap();
  const items = [];
  for (let i = 0; i < count; i++) items.push(make(i));
  const plain = heap() - before;
  check("The script", length, items.length);
  return { ours, plain };
}

/** One run in a hundred compiles a new text, and one fails. The first runs fill the engine's bounded caches. */
function manyRuns() {
  const engine = new Engine();
  const script = engine.compile(
    "let seen = #{}; for word in text.split(' ') { seen[word] = || word } seen.len() / divisor",
  );
  const run = (count, from) => {
    for (let i = from; i < from + count; i++) {
      engine.capture(i % 100 === 1 ? `#{ key${i}: ${i} }` : script, {
        variables: { text: `run number ${i}`, divisor: i % 100 },
      });
    }
    return heap();
  };
  return { early: run(4e5, 0), late: run(1e6, 4e5) };
}

const [name] = process.argv.slice(2);
console.log(JSON.stringify(name === "runs" ? manyRuns() : held(DATA[name])));
