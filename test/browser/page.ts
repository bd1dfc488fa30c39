import { type Capture, Engine, t } from "../../src/engine/index.js";

/* Runs in the browser, and leaves in the page how each script ended. */

const engine = new Engine({ limits: { timeMs: Infinity, memoryBytes: 2 ** 22, callDepth: Infinity } });
engine.registerAsyncFn("twice", [t.int], t.int, (n) => new Promise((done) => setTimeout(done, 1, 2 * n)));

const SLEEP = "let start = timestamp(); sleep(0.02); start.elapsed >= 0.019";

const captures: Record<string, Capture> = {
  sync: engine.capture('[2.0, 9007199254740993 + 1, "é😀".to_upper(), parse_decimal("1.50") * 2]'),
  async: await engine.captureAsync("[1, 2].map(|n| twice(n))"),
  sleep: engine.capture(SLEEP),
  asyncSleep: await engine.captureAsync(SLEEP),
  time: new Engine({ limits: { timeMs: 50 } }).capture("loop {}"),
  abort: await engine.captureAsync("loop {}", { signal: AbortSignal.timeout(50) }),
  memory: engine.capture("let a = []; loop { a.push([1]) }"),
  depth: engine.capture("fn f() { 1 + f() } f()"),
};

const outcomes = Object.entries(captures).map(([name, { output, error }]) => [
  name,
  error ? `${error.kind}: ${error.message}` : output,
]);
document.body.appendChild(document.createElement("output")).textContent = JSON.stringify(
  Object.fromEntries(outcomes),
);
