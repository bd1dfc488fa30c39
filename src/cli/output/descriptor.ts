import { writeSync } from "node:fs";

const RETRY_MS = 1;

/** Blocks this thread. */
export function pause(ms: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
}

/** Writes as many of the bytes from `start` to `end` as fit, and says how many. A full pipe may take none. */
export function writeSome(descriptor: number, bytes: Uint8Array, start: number, end: number): number {
  try {
    return writeSync(descriptor, bytes, start, end - start);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
    pause(RETRY_MS);
    return 0;
  }
}

export function writeAll(descriptor: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let start = 0; start < bytes.length; ) start += writeSome(descriptor, bytes, start, bytes.length);
}
