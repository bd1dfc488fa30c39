export { type Routine, type RoutineJob, type RunReport, type ScheduleOptions, schedule } from "./schedule.js";
export { WorkerGroup, type WorkerGroupOptions } from "./worker-group.js";
