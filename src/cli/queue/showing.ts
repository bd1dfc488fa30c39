import type { Job } from "../../jobs/index.js";
import { stdout } from "../output/streams.js";

/** JSON has no form for a 64-bit integer or a blob, so `value` has the integer's digits and the blob's bytes. */
function asJson(_: string, value: unknown): unknown {
  if (typeof value === "bigint") return String(value);
  return value instanceof Uint8Array ? [...value] : (value ?? null);
}

export function showJob(job: Job, isJson: boolean): void {
  const lines = isJson
    ? [JSON.stringify(job, asJson)]
    : [
        ...job.prints,
        `Status: ${job.status}`,
        ...(job.output === null ? [] : [`Output: ${job.output}`]),
        ...(job.error === null ? [] : [`Error: ${job.error}`]),
      ];
  for (const line of lines) stdout.line(line);
  stdout.flush();
}
