import { FlowError } from "../../flows/index.js";
import { DispatchError, QueueFull } from "../../jobs/index.js";
import { NotifyError } from "../../notify/index.js";
import { StoreError } from "../../store/index.js";
import { Refusal, type RefusalCode } from "../refusal.js";
import type { Log } from "../services.js";

const OF_NOTIFY: Readonly<Record<string, RefusalCode | undefined>> = {
  invalid: "invalid",
  conflict: "conflict",
  "not-found": "not-found",
  unreachable: "unreachable",
};

function ofDispatch(error: DispatchError): Refusal | undefined {
  const { code, message, taskId } = error;
  if (error instanceof QueueFull) return new Refusal("too-frequent", message, { retryAfterS: 1 });
  if (code === "serialization")
    return new Refusal(message.startsWith("The job is too large") ? "too-large" : "invalid", message);
  return code === "connection" ? undefined : new Refusal(code, message, { taskId });
}

function ofUsersFault(error: unknown): Refusal | undefined {
  if (error instanceof Refusal) return error;
  if (error instanceof DispatchError) return ofDispatch(error);
  if (error instanceof FlowError) return new Refusal(error.code, error.message);
  if (!(error instanceof NotifyError)) return undefined;
  const code = OF_NOTIFY[error.code];
  return code && new Refusal(code, error.message, { field: error.field });
}

/** What to tell the user of an error. One that is the server's own trouble is told only to the log. */
export function refusalOf(error: unknown, log: Log): Refusal {
  const refusal = ofUsersFault(error);
  if (refusal) return refusal;
  // Not the error itself: a driver's carries its query's values.
  const { message, stack } = error instanceof Error ? error : new Error(String(error));
  if (error instanceof DispatchError || (error instanceof StoreError && error.code !== "refused")) {
    log("warn", message, {});
    const what = error instanceof StoreError ? "database" : "queue";
    return new Refusal("unavailable", `The server cannot use its ${what} just now. Try again`, {
      retryAfterS: 5,
      taskId: error instanceof DispatchError ? error.taskId : undefined,
    });
  }
  log("error", message, { stack });
  return new Refusal("internal", "The server failed. Its log says why");
}
