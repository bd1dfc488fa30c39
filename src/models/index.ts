export { defineModel, type ModelDefinition, type RecordOf } from "./definitions/definition.js";
export { type Field, field } from "./definitions/field.js";
export type { Domain } from "./domains/index.js";
export {
  createModelEngine,
  type ModelEngine,
  type ModelEngineOptions,
  type ModelRunOptions,
} from "./model-engine.js";
export type { Identity } from "./storage/access.js";
/** @internal */
export { type ContextGrants, contextGrants } from "./storage/context-grants.js";
export { ImportError } from "./storage/import.js";
