import { z } from "zod";

const text = z.string();
const time = z.iso.datetime();
const values = z.record(text, z.unknown());

export const RUN_STATUS = z.enum(["pending", "running", "waiting", "completed", "failed", "cancelled"]);

const INPUT = z
  .object({
    name: text,
    type: text.nullable(),
    required: z.boolean(),
    default: z.unknown(),
    description: text.nullable(),
  })
  .meta({ id: "Input" });

const DECISION = z.object({
  verdict: z.enum(["approve", "reject"]),
  by: text,
  at: time,
  comment: text.nullable(),
  key: text.nullable(),
  signature: text.nullable(),
});

const APPROVAL = z.object({
  message: text,
  inputs: z.array(INPUT),
  expiresAt: time.nullable(),
  decisions: z.array(DECISION),
  signers: z
    .object({ keys: z.array(text), required: z.int(), textToSign: z.object({ approve: text, reject: text }) })
    .nullable(),
});

const STEP = z.object({
  status: z.enum([...RUN_STATUS.options, "skipped"]),
  description: text.nullable(),
  dependsOn: z.array(text),
  outputs: values,
  typedOutputs: values,
  prints: z.array(text),
  error: text.nullable(),
  attempts: z.int(),
  startedAt: time.nullable(),
  endedAt: time.nullable(),
  retryAt: time.nullable(),
  approval: APPROVAL.nullable(),
});

export const RUN_SUMMARY = z
  .object({
    id: text,
    name: text.describe("The flow's."),
    status: RUN_STATUS,
    contextId: text,
    callerId: text,
    error: text.nullable(),
    createdAt: time,
    endedAt: time.nullable(),
    scheduledFor: time.nullable(),
    revision: z.int().describe("It grows with every change."),
  })
  .meta({ id: "RunSummary" });

export const RUN = RUN_SUMMARY.extend({
  inputs: values,
  typedInputs: values,
  steps: z.record(text, STEP),
}).meta({
  id: "Run",
});

export const FLOW = z
  .object({
    name: text,
    description: text.nullable(),
    contextId: text,
    callerId: text.describe("Who deployed it, and so the caller of its scheduled runs."),
    deployedAt: time,
    inputs: z.array(INPUT),
    schedule: z.union([z.object({ cron: text, timezone: text }), z.object({ every: text })]).nullable(),
    nextDueAt: time.nullable(),
  })
  .meta({ id: "Flow" });
