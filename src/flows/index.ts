export type { DecisionOptions } from "./decisions.js";
export type {
  ApprovalDefinition,
  Duration,
  FlowDefinition,
  InputDefinition,
  InputType,
  ScheduleDefinition,
  StepDefinition,
} from "./definition.js";
/** @internal */
export type { GraphSteps } from "./drawing/graph.js";
/** @internal */
export { drawMermaid, graphOf } from "./drawing/graph.js";
/** @internal */
export { drawSvg } from "./drawing/svg.js";
/** @internal */
export { parseDuration } from "./duration.js";
export { FlowError, type FlowErrorCode, type Problem } from "./flow-error.js";
export type { FlowSource } from "./flow-file.js";
/** @internal */
export { inlinedFlow, readFlow } from "./flow-file.js";
export type { Flows, WaitOptions } from "./flows.js";
export type { GivenInputs } from "./inputs.js";
/** @internal */
export { objectionTo } from "./inputs.js";
export { Orchestrator, type OrchestratorOptions } from "./orchestrator.js";
export type {
  Approval,
  Decision,
  DeployedFlow,
  Input,
  Run,
  RunStatus,
  RunSummary,
  Step,
  StepStatus,
  TypedValues,
  WaitingApproval,
} from "./run.js";
export type { ListOptions } from "./storage/history.js";
/** @internal */
export { runAsJson } from "./storage/views.js";
/** @internal */
export { showValue } from "./values.js";
