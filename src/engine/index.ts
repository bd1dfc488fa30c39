/** @internal */
export { nearest } from "./analysis/spelling.js";
export type { RhaiFunction } from "./host/callable.js";
export type { CallContext } from "./host/context.js";
export type { SyntaxContext, SyntaxImplementation, SyntaxInput, SyntaxParser } from "./host/custom-syntax.js";
export { Dynamic } from "./host/dynamic.js";
export { Engine } from "./host/engine.js";
export { type CallFrame, type Location, RhaiError } from "./host/error.js";
export type { Typed } from "./host/from-host.js";
export type { FnOptions, HostFn } from "./host/functions.js";
export { type HostClass, Module, type ModuleDefinition } from "./host/module.js";
export type {
  CallOptions,
  CompileOptions,
  EngineOptions,
  EvalOptions,
  RunOptions,
  VariableContext,
  VariableDefinition,
} from "./host/options.js";
export type { Capture } from "./host/outcome.js";
export type { TypeOptions } from "./host/registry.js";
export {
  type ImportContext,
  type ModuleResolver,
  ModuleResolversCollection,
  StaticModuleResolver,
} from "./host/resolvers.js";
export { Scope } from "./host/scope.js";
export { type FunctionInfo, Script } from "./host/script.js";
export { type Ref, type RhaiType, t } from "./host/types.js";
export type { ErrorKind } from "./runtime/fault.js";
export type { Limits } from "./runtime/limits.js";
export type { Feature } from "./syntax/dialect.js";
