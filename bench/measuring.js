import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export function timed(work) {
  const start = performance.now();
  const value = work();
  return { ms: performance.now() - start, value };
}

/** The least of several times, in milliseconds. Other work on the machine only ever adds to one. */
export function fastest(runs, work) {
  return Math.min(...Array.from({ length: runs }, () => timed(work).ms));
}

/** The microseconds for one call, from the fastest of several batches. */
export function perCall(calls, work) {
  const batch = () => {
    for (let i = 0; i < calls; i++) work(i);
  };
  return (1000 * fastest(7, batch)) / calls;
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export function check(what, actual, expected) {
  if (String(actual) !== String(expected)) throw new Error(`${what} gave ${actual}, not ${expected}`);
}

/** Runs a file of this folder in a process of its own, and gives the JSON that it prints. */
export function inProcess(file, args, flags = []) {
  const path = fileURLToPath(new URL(file, import.meta.url));
  return JSON.parse(execFileSync(process.execPath, [...flags, path, ...args], { encoding: "utf8" }));
}

export const figure = (value) => (value >= 100 ? value.toFixed(0) : value.toPrecision(value >= 10 ? 3 : 2));
export const times = (ratio) => `${figure(ratio)}×`;

/** A row that holds a ratio to its target, which is a floor or, with `atMost`, a ceiling. */
export function verdict(measure, ratio, target, atMost = false) {
  const met = atMost ? ratio <= target : ratio >= target;
  return [measure, times(ratio), `${atMost ? "≤" : "≥"} ${target}×`, met ? "met" : "MISSED"];
}

export const VERDICTS = ["Measure", "Result", "Target", ""];

export function printTable(title, header, rows) {
  const widths = header.map((_, i) => Math.max(...[header, ...rows].map((row) => String(row[i]).length)));
  const line = (row) =>
    `| ${row.map((cell, i) => String(cell)[i === 0 ? "padEnd" : "padStart"](widths[i])).join(" | ")} |`;
  const rule = `|${widths.map((width, i) => `${"-".repeat(width + 1)}${i === 0 ? "-" : ":"}`).join("|")}|`;
  console.log(`\n${title}\n\n${[line(header), rule, ...rows.map(line)].join("\n")}`);
}
