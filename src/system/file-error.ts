/** A file that cannot be used: it is missing, too large, or no text. The message names it and the cause. */
export class FileError extends Error {
  constructor(
    readonly path: string,
    reason: string,
    options?: { readonly cause?: unknown },
  ) {
    super(`Cannot read '${path}': ${reason}`, options);
  }

  override get name(): string {
    return "FileError";
  }
}
