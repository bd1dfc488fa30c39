import { z } from "zod";
import type { Job, TypedJson } from "../../jobs/index.js";

/** A script of 2 MiB and inputs of 16 MiB, with room for the escapes of JSON. */
export const LARGEST_JOB_BYTES = 20 * 2 ** 20;

const id = z.string().min(1).max(256);

/** It is passed on as it is, since a copy would lose the key `__proto__`. */
function objectOf<T>(description: string) {
  const isObject = (value: unknown): boolean => typeof value === "object" && !!value && !Array.isArray(value);
  return z.custom<Record<string, T>>(isObject, "must be an object").meta({ type: "object", description });
}

export const INPUTS = {
  inputs: objectOf<unknown>("Constants for the script, by name.").optional(),
  typedInputs: objectOf<TypedJson>("More of them, each in the form of a job's typedValue.").optional(),
};

export const JOB_BODY = z.strictObject({
  script: z.string().describe("At most 2 MiB."),
  contextId: id.optional().describe("The organisation. A member of one may leave it out."),
  workerId: id.optional().describe("The queue in Redis. By default, the organisation's name."),
  ...INPUTS,
  timeoutMs: z.number().positive().optional().describe("By default 5,000."),
  priority: z.int().min(-1000).max(1000).optional().describe("Higher ones start first. By default 0."),
  taskId: id
    .refine((text) => text.isWellFormed() && !/^\.\.?$/.test(text), "must be text that a path can hold")
    .optional()
    .describe("An id that the organisation has used is not run again."),
  name: z.string().max(4096).optional().describe("What errors call the script."),
  resultVariable: id.optional().describe("The variable that is the result if the script gives ()."),
  callerId: z.unknown().optional().describe("Ignored. The caller is the signed-in user."),
});

export const JOB = z
  .object({
    taskId: z.string(),
    script: z.string(),
    status: z.enum(["pending", "processing", "completed", "error"]),
    output: z.string().nullable().describe("The result as print shows it."),
    error: z.string().nullable(),
    createdAt: z.iso.datetime(),
    updatedAt: z.iso.datetime(),
    callerId: z.string(),
    contextId: z.string(),
    workerId: z.string(),
    value: z.unknown().describe("The result as data. An integer beyond 2^53 is text, and a blob a list."),
    typedValue: z.unknown().describe("The result with its Rhai types."),
    prints: z.array(z.string()),
  })
  .meta({ id: "Job" });

function asJson(_: string, value: unknown): unknown {
  if (typeof value === "bigint") return String(value);
  return value instanceof Uint8Array ? [...value] : (value ?? null);
}

/** With the `id` of the message that it answers, on a WebSocket. */
export function jobText(job: Job & { readonly id?: string | number }): string {
  const isPlain = ["number", "string", "boolean"].includes(typeof job.value);
  return isPlain ? JSON.stringify(job) : JSON.stringify(job, asJson);
}
