export type StoreErrorCode =
  /** The address is not one of a database. */
  | "address"
  /** It cannot be opened or reached, or its driver is missing. */
  | "unavailable"
  | "locked"
  | "read-only"
  | "full"
  | "corrupt"
  /** A later version of Rhaiway has migrated it. */
  | "newer"
  /** Someone else changed the same data first. Doing the work again may succeed. */
  | "conflict"
  /** It refused a statement for any other reason. */
  | "refused";

/** A failure of the database, worded for the person who runs it. It never holds a password. */
export class StoreError extends Error {
  constructor(
    readonly code: StoreErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }

  override get name(): string {
    return "StoreError";
  }
}

type DriverFailure = Exclude<StoreErrorCode, "address" | "newer">;

const WORDING: Readonly<Record<DriverFailure, (detail: string) => string>> = {
  unavailable: (detail) => `cannot be opened: ${detail}`,
  locked: () => "is locked by another process. Try again when that has finished",
  "read-only": (detail) => `is read-only, so nothing can be saved (${detail})`,
  full: () => "is full. Free some disk space and try again",
  corrupt: (detail) => `is corrupt, or is no database (${detail}). Restore it from a backup or an export`,
  conflict: (detail) => `met a conflict between two transactions (${detail}). Try again`,
  refused: (detail) => `refused a request: ${detail}`,
};

/** @internal */
export function driverFailure(database: string, code: DriverFailure, cause: unknown): StoreError {
  // Node reports a host with several addresses as one error for each, under an empty message.
  const { message } = (cause instanceof AggregateError ? cause.errors[0] : cause) as Error;
  return new StoreError(code, `The database ${database} ${WORDING[code](message)}`, { cause });
}
