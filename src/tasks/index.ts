/* What a run of a task does not need is behind a function that loads it. */
export { documentationOf } from "./documentation.js";
export { hintAmong, ProjectError, TaskFailure } from "./errors.js";
export { runGuest } from "./guests/run.js";
export type { Host, RhaiAction, Variables } from "./host.js";
export type { Argument, Task } from "./model.js";
export { LOCK_FILE, readLock, writeLock } from "./plans/lock.js";
export { exitCodeFor, Supervisor } from "./processes/supervisor.js";
export { nearestProject, type Project, type ProjectOptions, withProject } from "./project.js";
export { type OtherFlags, readCall } from "./running/arguments.js";
export { Graph } from "./running/graph.js";
export { rehearseTask, runTask } from "./running/run.js";
export { prepareWorkspace } from "./running/workspace.js";
export { shownPath, withoutSecrets } from "./showing.js";
export { writeStarter } from "./starter.js";
export { dataOf, valueAt } from "./tree.js";
export { checkRequiredVars, environmentNames, valuesOf, varPaths } from "./values.js";

export const loadRendering = (): Promise<typeof import("./rendering.js")> => import("./rendering.js");
export const loadEditorSchema = (): Promise<typeof import("./editor-schema.js")> =>
  import("./editor-schema.js");
export const loadYamlText = (): Promise<typeof import("./files/yaml-text.js")> =>
  import("./files/yaml-text.js");
