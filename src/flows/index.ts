export type { FlowDefinition, InputDefinition, StepDefinition } from "./definition.js";
export { FlowError, type FlowErrorCode, type Problem } from "./flow-error.js";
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
  WaitingApproval,
} from "./run.js";
