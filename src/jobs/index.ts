export { type ConnectOptions, connect } from "./connect.js";
export { DispatchError, type DispatchErrorCode } from "./dispatch-error.js";
export type { Dispatcher } from "./dispatcher.js";
export type { Job, JobStatus } from "./job.js";
export type { JobRequest } from "./request.js";
export type { TypedJson } from "./typed-json.js";
/** @internal */
export { decodeAsData, decodeForScript, encodeInput } from "./typed-json.js";
export { startWorker, type Worker, type WorkerOptions } from "./worker.js";
