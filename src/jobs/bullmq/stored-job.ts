import { CANCELLED, failure, type Job, jobOf, type Outcome } from "../job.js";
import { headingOf } from "../order.js";
import { operation } from "../redis/lua.js";
import { TOO_MANY_DELIVERIES } from "../workshop.js";

/** A cancelled job has this as its progress, the one field of ours that BullMQ hands to the worker as it is then. */
export interface Cancellation {
  readonly cancelledAt: number;
  /** No worker had taken it, so it ended there and then. */
  readonly wasPending: boolean;
}

/** The job stays in its queue, and the worker that comes to it answers without running it. */
export const cancelJob = operation<null>(
  "cancelBullJob",
  `local data, taken, finished, progress = unpack(
     redis.call('HMGET', KEYS[1], 'data', 'processedOn', 'finishedOn', 'progress'))
   if not data or finished or progress then return end
   redis.call('HSET', KEYS[1], 'progress',
     '{"cancelledAt":' .. ARGV[1] .. ',"wasPending":' .. tostring(not taken) .. '}')`,
);

export function objectIn(json: string | undefined): Record<string, unknown> {
  try {
    return Object(JSON.parse(json ?? "{}"));
  } catch {
    return {};
  }
}

function outcomeOf({ returnvalue, failedReason }: Readonly<Record<string, string>>): Outcome {
  if (returnvalue) return JSON.parse(returnvalue);
  return failure(/stalled/.test(failedReason) ? TOO_MANY_DELIVERIES : failedReason);
}

/** A job's details from BullMQ's hash of it. */
export function jobFromHash(id: string, workerId: string, hash: Readonly<Record<string, string>>): Job {
  const createdAt = Number(hash.timestamp);
  const heading = { ...headingOf(id, objectIn(hash.data), createdAt), workerId };
  const { wasPending, cancelledAt = 0 }: Partial<Cancellation> = objectIn(hash.progress);
  if (wasPending) return jobOf(heading, CANCELLED, cancelledAt);
  if (hash.finishedOn) return jobOf(heading, outcomeOf(hash), Number(hash.finishedOn));
  if (hash.processedOn) return jobOf(heading, "processing", Number(hash.processedOn));
  return jobOf(heading, "pending", createdAt);
}
