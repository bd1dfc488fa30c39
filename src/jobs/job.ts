import { decodeAsData, type TypedJson } from "./typed-json.js";

export type JobStatus = "pending" | "processing" | "completed" | "error";

/** What is known of a job at one moment. */
export interface Job {
  readonly taskId: string;
  readonly script: string;
  readonly status: JobStatus;
  /** The result as `print` shows it, once the job has completed. */
  readonly output: string | null;
  readonly error: string | null;
  /** RFC 3339. */
  readonly createdAt: string;
  readonly updatedAt: string;
  readonly callerId: string;
  readonly contextId: string;
  readonly workerId: string;
  /** The result as JavaScript data. */
  readonly value: unknown;
  /** The result with its Rhai types, to store or to give to another job in `typedInputs`. */
  readonly typedValue: TypedJson;
  readonly prints: readonly string[];
}

/** How a job ended. Redis and the database hold it as JSON, so its fields are fixed for good. */
export interface Outcome {
  readonly status: "completed" | "error";
  readonly output: string | null;
  readonly error: string | null;
  readonly value: TypedJson;
  readonly prints: readonly string[];
}

export function failure(error: string, prints: readonly string[] = []): Outcome {
  return { status: "error", output: null, error, value: null, prints };
}

export const CANCELLED: Outcome = failure("The job was cancelled");

export const KEEP_FINISHED_MS = 24 * 3_600_000;
/** For each queue. Age alone would not bound what a busy one holds. */
export const KEEP_FINISHED_COUNT = 50_000;

export function hasEnded({ status }: Pick<Job, "status">): boolean {
  return status === "completed" || status === "error";
}

/** What a job's details repeat of its order. */
export interface Heading extends Pick<Job, "script" | "callerId" | "contextId" | "workerId"> {
  readonly id: string;
  readonly createdAt: number;
}

export function jobOf(heading: Heading, state: Outcome | "pending" | "processing", updatedAt: number): Job {
  const { status, output, error, value, prints } =
    typeof state === "string" ? { status: state, output: null, error: null, value: null, prints: [] } : state;
  return {
    taskId: heading.id,
    script: heading.script,
    status,
    output,
    error,
    createdAt: new Date(heading.createdAt).toISOString(),
    updatedAt: new Date(updatedAt).toISOString(),
    callerId: heading.callerId,
    contextId: heading.contextId,
    workerId: heading.workerId,
    value: decodeAsData(value),
    typedValue: value,
    prints: [...prints],
  };
}
