import { figure, inProcess, median, printTable, VERDICTS, verdict } from "./measuring.js";

const SMALL = 1000;
const LARGE = 10_000;
const WAITING = 10_000;

const measure = (...args) => inProcess("flows-child.js", args.map(String), ["--expose-gc"]);

function scalingOf(shape) {
  const smalls = Array.from({ length: 3 }, () => measure("scaling", shape, SMALL));
  const small = { ms: median(smalls.map(({ ms }) => ms)), mib: median(smalls.map(({ mib }) => mib)) };
  return { shape, small, large: measure("scaling", shape, LARGE) };
}

export async function flows() {
  const cost = measure("cost", SMALL);
  printTable(
    `Flows on SQLite: one step of a chain of ${SMALL}`,
    ["Work", "ms"],
    [
      ["A local job that saves one record", figure(cost.job)],
      ["A step that adds two numbers", figure(cost.adding)],
      ["A step that saves one record", figure(cost.saving)],
    ],
  );

  const scalings = ["chain", "fan"].map(scalingOf);
  printTable(
    "Flows: from YAML text to the finished run, with the most heap that was live",
    ["Shape", `${SMALL} steps, ms`, `${LARGE} steps, ms`, `${SMALL} steps, MiB`, `${LARGE} steps, MiB`],
    scalings.map(({ shape, small, large }) => [
      shape,
      ...[small.ms, large.ms, small.mib, large.mib].map(figure),
    ]),
  );

  const { before, after } = measure("waiting", WAITING);
  printTable(
    "Flows: a keeper with runs that wait for an approval",
    ["Waiting runs", "Threads", "Timers", "Heap, MiB", "CPU when idle, %"],
    [before, after].map(({ runs, threads, timers, mib, cpu }) => [
      runs,
      threads,
      timers,
      figure(mib),
      figure(cpu),
    ]),
  );

  const added = after.threads - before.threads + after.timers - before.timers;
  printTable("Flows", VERDICTS, [
    verdict("A step that adds, to a job that saves", cost.adding / cost.job, 3, true),
    verdict("A step that saves, to a job that saves", cost.saving / cost.job, 3, true),
    ...scalings.flatMap(({ shape, small, large }) => [
      verdict(`Time of a ${shape} ten times as large`, large.ms / small.ms, 12, true),
      verdict(`Memory of a ${shape} ten times as large`, large.mib / small.mib, 12, true),
    ]),
    [`Threads and timers that ${WAITING} waiting runs add`, added, "0", added <= 0 ? "met" : "MISSED"],
  ]);
}
