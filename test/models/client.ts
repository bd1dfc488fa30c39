import { onTestFinished } from "vitest";
import { createModelEngine, type ModelEngine, type ModelEngineOptions } from "../../src/models/index.js";

/** One caller's scripts in one context. */
export interface Client {
  /** The value of a script that must succeed. */
  value(script: string, variables?: Record<string, unknown>): Promise<unknown>;
  /** The message of a script that must fail. */
  error(script: string, variables?: Record<string, unknown>): Promise<string>;
}

export async function openModels(
  store = "sqlite::memory:",
  options?: ModelEngineOptions,
): Promise<ModelEngine> {
  const models = await createModelEngine({ store, ...options });
  onTestFinished(() => models.close());
  return models;
}

export function clientOf(models: ModelEngine, callerId = "owner", contextId = callerId): Client {
  return {
    async value(script, variables) {
      const { value, error } = await models.run(script, { callerId, contextId, variables });
      if (error) throw new Error(`${script}\n${error.format()}`);
      return value;
    },
    async error(script, variables) {
      const { output, error } = await models.run(script, { callerId, contextId, variables });
      if (!error) throw new Error(`${script} succeeded, and gave ${output}`);
      return error.message;
    },
  };
}

export async function exported(models: ModelEngine): Promise<string[]> {
  const lines: string[] = [];
  for await (const line of models.export()) lines.push(line);
  return lines;
}
