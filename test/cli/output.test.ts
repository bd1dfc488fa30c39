import { once } from "node:events";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { BINARY, finish, printed, rhaiway, start } from "./binary.js";

const started = (code: string) => start([process.execPath, BINARY, "run", "-e", code]);
const linesUpTo = (count: number): string => Array.from({ length: count }, (_, i) => `é${i}\n`).join("");
const printing = (count: number): string => `for i in 0..${count} { print("é" + i) }`;

test("many lines arrive whole and in order, long ones among them", async () => {
  const code = `${printing(100_000)} let s = ""; s.pad(100000, 'x'); print(s); 1`;
  expect(await rhaiway(["run", "-e", code])).toEqual(
    printed(`${linesUpTo(100_000)}${"x".repeat(100_000)}\n1\n`),
  );
});

test("an error comes after all that was printed", async () => {
  const words = ["sh", "-c", '"$@" 2>&1', "sh", process.execPath, BINARY, "run", "-e"];
  const { stdout } = await finish([...words, `${printing(10_000)} throw 1`]);
  expect(stdout.split("error: ")[0]).toBe(linesUpTo(10_000));
});

test.each([
  [1, "loop {}"],
  [10_000, "loop {}"],
  [10_000, "sleep(600)"],
])("%i lines are not held back by %s", async (count, wait) => {
  const child = started(`${printing(count)} ${wait}`);
  for await (const line of createInterface(child.stdout)) if (line === `é${count - 1}`) break;
  expect(child.exitCode).toBeNull();
});

test("a full pipe that does not block loses nothing", async () => {
  const code = printing(100_000);
  // Node makes a pipe non-blocking when it opens it as `process.stdout`.
  const node = [process.execPath, "--import", "data:text/javascript,process.stdout"];
  const words = ["sh", "-c", '"$@" | { sleep 1; cat; }', "sh", ...node, BINARY, "run", "-e", code];
  expect(await finish(words)).toEqual(printed(linesUpTo(100_000)));
});

test.each([0, 10_000])("a pipe that closes after %i lines ends the command quietly", async (count) => {
  const child = started("let i = 0; loop { try { print(i) } catch {} i += 1 }");
  const ended = Promise.all([once(child, "close"), text(child.stderr)]);
  for await (const line of createInterface(child.stdout)) if (line === `${count}`) break;
  child.stdout.destroy();
  expect(await ended).toEqual([[0, null], ""]);
});
