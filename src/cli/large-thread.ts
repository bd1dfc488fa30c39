import { affordableMemory, type CommandLimits, HEAP_PER_HELD_BYTE, HEAP_RESERVE, MIB } from "./limits.js";

/** Enough for a call that goes through a closure and a library function. Only the pages in use take memory. */
const STACK_PER_CALL = 4096;
const MAIN_STACK = 0.9 * MIB;
const LARGEST_STACK = 1024 * MIB;

/**
 * The main thread's stack and heap are fixed once Node has started. If the limits need more, this runs the whole
 * command again on a thread that has it, and gives the exit code.
 */
export function onLargeThread({ callDepth, memoryBytes = 0 }: CommandLimits): Promise<number> | undefined {
  const stack = callDepth * STACK_PER_CALL;
  if (stack <= MAIN_STACK && (memoryBytes === 0 || memoryBytes <= affordableMemory())) return undefined;
  const { isMainThread, Worker } = process.getBuiltinModule("node:worker_threads");
  if (!isMainThread) return undefined;
  const heap = Math.max(memoryBytes, affordableMemory()) * HEAP_PER_HELD_BYTE + HEAP_RESERVE;
  const worker = new Worker(new URL(import.meta.url), {
    argv: process.argv.slice(2),
    resourceLimits: {
      stackSizeMb: 4 + Math.min(stack, LARGEST_STACK) / MIB,
      maxOldGenerationSizeMb: Math.ceil(heap / MIB),
    },
    // It writes to the descriptors itself.
    stdout: true,
    stderr: true,
  });
  return new Promise((resolve, reject) => worker.on("exit", resolve).on("error", reject));
}
