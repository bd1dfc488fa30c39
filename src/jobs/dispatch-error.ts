export type DispatchErrorCode =
  /** The address is wrong, what it names cannot be reached, or the dispatcher is closed. */
  | "connection"
  /** The job is malformed or too large, or an input has no Rhai form. */
  | "serialization"
  /** The wait has ended. The job has not been withdrawn. */
  | "timeout"
  | "not-found"
  | "missing-context";

/** A failure to hand over a job or to hear of it. A script's own failure is a job with the status `error`. */
export class DispatchError extends Error {
  /** The job that it is about, where there is one. */
  readonly taskId: string | undefined;

  constructor(
    readonly code: DispatchErrorCode,
    message: string,
    taskId?: string,
  ) {
    super(message);
    this.taskId = taskId;
  }

  override get name(): string {
    return "DispatchError";
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
