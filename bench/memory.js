import { figure, inProcess, printTable, VERDICTS, verdict } from "./measuring.js";

const measured = (name) => inProcess("memory-child.js", [name], ["--expose-gc"]);
const megabytes = (bytes) => `${figure(bytes / 1e6)} MB`;

export function memory() {
  const data = [
    ["A million integers", "integers", 1.5],
    ["A million floats", "floats", 4],
    ["100,000 small maps", "maps", 3],
  ].map(([title, name, target]) => {
    const { ours, plain } = measured(name);
    return verdict(
      `${title}: ${megabytes(ours)}, to JavaScript's ${megabytes(plain)}`,
      ours / plain,
      target,
      true,
    );
  });
  const { early, late } = measured("runs");
  const flat = verdict(
    `After a million runs: ${megabytes(late)}, to ${megabytes(early)} before them`,
    late / early,
    1.2,
    true,
  );
  printTable("Targets for the heap", VERDICTS, [...data, flat]);
}
