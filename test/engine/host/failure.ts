import { RhaiError } from "../../../src/engine/index.js";

function checked(error: unknown): RhaiError {
  if (error instanceof RhaiError) return error;
  throw error;
}

/** The `RhaiError` that `work` must throw. */
export function failure(work: () => unknown): RhaiError {
  try {
    work();
  } catch (error) {
    return checked(error);
  }
  throw new Error("It did not fail");
}

/** The `RhaiError` that a promise must be rejected with. */
export function rejection(promise: Promise<unknown>): Promise<RhaiError> {
  return promise.then(() => Promise.reject(new Error("It did not fail")), checked);
}
