export type NotifyErrorCode =
  /** An input is malformed or too large, or an address is not allowed. */
  | "invalid"
  /** The organisation already has that name or connection. */
  | "conflict"
  /** The organisation has no such integration or delivery. */
  | "not-found"
  /** Forest did not answer, or refused. */
  | "unreachable"
  /** The key that seals settings is missing, too short or wrong. */
  | "key";

/** Its message is fit to show to a user, and never holds a secret. */
export class NotifyError extends Error {
  constructor(
    readonly code: NotifyErrorCode,
    message: string,
    /** The input at fault, where there is one. */
    readonly field?: string,
  ) {
    super(message);
  }

  override get name(): string {
    return "NotifyError";
  }
}

export function invalid(field: string, message: string): NotifyError {
  return new NotifyError("invalid", message, field);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
