import type { EngineOptions, Limits } from "../engine/index.js";
import { amountOf, type GivenFlags, settingOf } from "./flags.js";
import { UsageError } from "./usage-error.js";

export const MIB = 2 ** 20;
/** The engine stops a script before the heap has grown by this many times its memory limit. */
export const HEAP_PER_HELD_BYTE = 3;
/** The most that V8 gives its young generation, which the heap's limit includes. */
const YOUNG_GENERATION = (Number.parseInt(process.versions.node, 10) > 22 ? 192 : 48) * MIB;
/** The part of the heap that a script cannot use: the young generation, and our own code and data. */
export const HEAP_RESERVE = YOUNG_GENERATION + 16 * MIB;
/** Each collection of garbage walks the whole stack, so beyond this a runaway recursion takes minutes to fail. */
const MOST_CALLS = 1_000_000;

/** With no `memoryBytes`, a script may hold what the heap affords. */
export type CommandLimits = Pick<Limits, "timeMs" | "operations" | "callDepth"> & {
  readonly memoryBytes?: number;
};

/** The most that a script can hold on this thread and still get an error, where V8 would end the process. */
export function affordableMemory(): number {
  const heap = process.getBuiltinModule("node:v8").getHeapStatistics().heap_size_limit;
  return Math.floor(Math.max(heap - HEAP_RESERVE, heap / 8) / HEAP_PER_HELD_BYTE);
}

export function limitsOf(flags: GivenFlags): CommandLimits {
  const mebibytes = amountOf(flags, "max-memory", "number");
  const callDepth = amountOf(flags, "max-call-depth", "whole number") ?? 64;
  if (callDepth > MOST_CALLS)
    throw new UsageError(`${settingOf(flags, "max-call-depth")?.origin} may be ${MOST_CALLS} at most`);
  return {
    timeMs: Math.ceil((amountOf(flags, "timeout", "number") ?? Infinity) * 1000),
    memoryBytes: mebibytes && Math.ceil(mebibytes * MIB),
    operations: amountOf(flags, "max-operations", "whole number") ?? Infinity,
    callDepth,
  };
}

/** Loading `node:v8` takes a sixth of a brief command's own time, so the heap's size is asked for late. */
export function limitOptionsOf(limits: CommandLimits): EngineOptions {
  return { limits, findMemoryLimit: limits.memoryBytes ? undefined : affordableMemory };
}
