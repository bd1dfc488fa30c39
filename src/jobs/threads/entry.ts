/*
 * What Piscina loads. It would `require` an ES module, and Node 20 ends the whole process if a thread is stopped
 * in the middle of that. An `import` is safe. The build makes dist/job-entry.cjs of this file.
 */
const THREAD = "./job-thread.js";

export default import(THREAD).then((thread: typeof import("./thread.js")) => thread.default);
