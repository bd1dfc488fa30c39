import { arithmetic } from "../runtime/faults.js";
import { plainFloat } from "../runtime/floats.js";
import { drive, type Pausing } from "../runtime/pause.js";
import type { Run } from "../runtime/run.js";
import { fitsInt, type Int, toBigInt } from "../runtime/values/long.js";
import { Timestamp } from "../runtime/values/scalars.js";
import type { Package } from "./define.js";
import { comparisons } from "./operators.js";

const SECOND = 1_000_000_000n;
/** The reference's clock has been running for a while, which decides where a sum overflows. */
const HEAD_START_MS = 3_600_000;
/** A timer cannot be set for much longer. */
const LONGEST_WAIT_MS = 2 ** 30;

function now(): Timestamp {
  return new Timestamp(BigInt(Math.round((HEAD_START_MS + performance.now()) * 1e6)));
}

function secondsBetween(later: Timestamp, earlier: Timestamp): number {
  const gap = later.nanoseconds - earlier.nanoseconds;
  return Number(gap / SECOND) + Number(gap % SECOND) / 1e9;
}

function elapsed(_: Run, since: Timestamp): number {
  const seconds = secondsBetween(now(), since);
  if (seconds < 0) throw arithmetic("Time-stamp is later than now");
  return seconds;
}

function addWhole(from: Timestamp, seconds: Int, sign: bigint): Timestamp {
  const nanoseconds = from.nanoseconds + sign * toBigInt(seconds) * SECOND;
  if (fitsInt(nanoseconds / SECOND)) return new Timestamp(nanoseconds);
  throw arithmetic(`Timestamp overflow when ${sign < 0n ? "subtracting" : "adding"} ${seconds} second(s)`);
}

/** The reference counts these in whole milliseconds, up to the most that 64 bits hold. */
function addFractional(from: Timestamp, seconds: number): Timestamp {
  const size = Math.abs(seconds);
  const verb = seconds < 0 ? "subtract" : "add";
  if (size > 2 ** 63) throw arithmetic(`Integer overflow for timestamp ${verb}: ${plainFloat(size)}`);
  const ms = size * 1000 >= 2 ** 64 ? 2n ** 64n - 1n : BigInt(Math.trunc(size * 1000) || 0);
  const nanoseconds = from.nanoseconds + (seconds < 0 ? -ms : ms) * 1_000_000n;
  if (fitsInt(nanoseconds / SECOND)) return new Timestamp(nanoseconds);
  throw arithmetic(`Timestamp overflow when ${verb}ing ${plainFloat(size)} second(s)`);
}

/** Returns at once where blocking is not allowed, as on a browser's main thread. The caller then spins. */
function block(ms: number): void {
  try {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
  } catch {}
}

function wait(ms: number, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve) => {
    const wake = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", wake);
      resolve();
    };
    const timer = setTimeout(wake, Math.max(ms, 0));
    signal?.addEventListener("abort", wake);
  });
}

function* sleep(run: Run, seconds: number): Pausing<void> {
  const until = performance.now() + seconds * 1000;
  for (let left = until - run.checkTime(); left > 0; left = until - run.checkTime()) {
    const ms = Math.min(left, run.timeLeft, LONGEST_WAIT_MS);
    if (run.mode === "sync") block(ms);
    else yield wait(ms, run.signal);
  }
}

export const time: Package = {
  title: "Time",
  definitions: [
    ["timestamp(): timestamp", "The present moment, on a clock that never goes back.", now],
    ["elapsed(timestamp): float !get", "The seconds since then.", elapsed],
    [
      "sleep(seconds: number) !waits",
      "Waits, within the time limit; only an async run lets other work go on meanwhile.",
      (run, seconds: number) => drive(sleep(run, seconds)),
    ],
    ["-(timestamp, timestamp): float", "", (_, a: Timestamp, b: Timestamp) => secondsBetween(a, b)],
    ["+(timestamp, int): timestamp", "", (_, from: Timestamp, n: Int) => addWhole(from, n, 1n)],
    ["-(timestamp, int): timestamp", "", (_, from: Timestamp, n: Int) => addWhole(from, n, -1n)],
    ["+(timestamp, float): timestamp", "", (_, from: Timestamp, x: number) => addFractional(from, x)],
    ["-(timestamp, float): timestamp", "", (_, from: Timestamp, x: number) => addFractional(from, -x)],
    ...comparisons("timestamp, timestamp", (_, a: Timestamp, b: Timestamp) => secondsBetween(a, b)),
  ],
};
