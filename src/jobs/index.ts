export { type ConnectOptions, connect } from "./connect.js";
export { DispatchError, type DispatchErrorCode } from "./dispatch-error.js";
export type { Dispatcher } from "./dispatcher.js";
/** @internal */
export { hostJobs } from "./hosted/host.js";
/** @internal */
export { QueueFull } from "./hosted/shares.js";
export type { Job, JobStatus } from "./job.js";
/** @internal */
export { CANCELLED } from "./job.js";
/** @internal */
export { HttpLink } from "./remote/http.js";
export type { JobRequest, Sender } from "./request.js";
export type { ThreadOptions } from "./threads/settings.js";
export type { TypedJson } from "./typed-json.js";
/** @internal */
export { decodeAsData, decodeForScript, encodeInput } from "./typed-json.js";
export { startWorker, type Worker, type WorkerOptions } from "./worker.js";
