import { DispatchError } from "../../jobs/index.js";
import { NotifyError } from "../../notify/index.js";
import { Refusal } from "../../server/index.js";
import { StoreError } from "../../store/index.js";
import { UsageError } from "../usage-error.js";

/** Throws again what kept a server or its database from being used, as the wrong call that it is. */
export function asWrongCall(error: unknown): never {
  const isExpected = [TypeError, Refusal, StoreError, DispatchError, NotifyError].some(
    (kind) => error instanceof kind,
  );
  throw isExpected ? new UsageError((error as Error).message, { cause: error }) : error;
}
