export { type ConnectOptions, connect } from "./connect.js";
export { DispatchError, type DispatchErrorCode } from "./dispatch-error.js";
export type { Dispatcher } from "./dispatcher.js";
/** @internal */
export { hostJobs } from "./hosted/host.js";
/** @internal */
export { QueueFull } from "./hosted/shares.js";
export type { Job, JobStatus } from "./job.js";
/** @internal */
export { HttpLink } from "./remote/http.js";
export type { JobRequest } from "./request.js";
export type { TypedJson } from "./typed-json.js";
/** @internal */
export { decodeAsData, decodeForScript, encodeInput } from "./typed-json.js";
export { startWorker, type Worker, type WorkerOptions } from "./worker.js";
