import { z } from "zod";
import { DAY_MS, DURATION_FORM, formatDuration, parseDuration } from "../duration.js";

/* The form of each part of a flow. A message goes on from "'<key>' …". */

export const MOST_STEPS = 20_000;
const MOST_INPUTS = 200;
const MOST_ATTEMPTS = 1000;
const MOST_KEYS = 100;
/** That of a job. */
const LONGEST_TIMEOUT_MS = 24 * DAY_MS;
const LONGEST_WAIT_MS = 3650 * DAY_MS;

export function isMap(value: unknown): value is Record<string, unknown> {
  const prototype = typeof value === "object" && value !== null && Object.getPrototypeOf(value);
  return prototype === null || prototype === Object.prototype;
}

function text(longest: number) {
  return z
    .string("must be text")
    .max(longest, `may have ${longest} characters at most`)
    .refine((value) => value.isWellFormed(), "has half of a surrogate pair");
}

const id = text(256).min(1, "cannot be empty");
const description = text(2000).optional();

function count(most: number) {
  return z.int(`must be a whole number from 1 to ${most}`).min(1).max(most);
}

function duration(leastMs: number, mostMs: number) {
  const isInRange = (ms: number): boolean => ms >= leastMs && ms <= mostMs;
  return z
    .custom<string>((value) => parseDuration(value) !== undefined, `must be ${DURATION_FORM}`)
    .refine(
      (value) => isInRange(parseDuration(value) as number),
      `must be from ${formatDuration(leastMs)} to ${formatDuration(mostMs)}`,
    );
}

function names(most: number, longest = 256) {
  const list = z.array(text(longest), "must be a list").max(most, `may have ${most} items at most`);
  return z.preprocess((value) => (typeof value === "string" ? [value] : value), list);
}

function map(most: number, form: string) {
  return z
    .custom<Record<string, unknown>>(isMap, `must be a map of ${form}`)
    .refine((value) => Object.keys(value).length <= most, `may have ${most} entries at most`);
}

/** Its error for an unknown key is the list of the known ones. */
function part<Shape extends z.ZodRawShape>(shape: Shape, example: string) {
  const known = Object.keys(shape).join(" ");
  return z.strictObject(shape, {
    error: ({ code }) => (code === "unrecognized_keys" ? known : `must be a map, such as ${example}`),
  });
}

const values = map(MOST_INPUTS, "names to values").nullish();
const declarations = map(MOST_INPUTS, "inputs, such as { version: { default: nightly } }").nullish();

export const INPUT = part(
  {
    default: z.unknown().optional(),
    required: z.boolean("must be true or false").optional(),
    type: z
      .enum(
        ["string", "int", "float", "bool", "array", "map"],
        "must be string, int, float, bool, array or map",
      )
      .optional(),
    description,
  },
  "{ default: nightly } or { required: true }",
);

export const APPROVAL = part(
  {
    message: text(10_000).optional(),
    timeout: duration(1, LONGEST_WAIT_MS).optional(),
    inputs: declarations,
    signers: part(
      { keys: names(MOST_KEYS, 4096), required: count(MOST_KEYS).optional() },
      "{ keys: [alice.pub], required: 1 }",
    ).optional(),
  },
  "{ message: Ship it? }",
);

export const STEP = part(
  {
    script: z.string("must be text. In YAML, quote a script that begins with #, [ or {").optional(),
    file: text(4096).optional(),
    approval: APPROVAL.nullish(),
    description,
    depends_on: names(MOST_STEPS).nullish(),
    inputs: values,
    outputs: names(1000).optional(),
    retry: part(
      { attempts: count(MOST_ATTEMPTS), backoff: duration(0, LONGEST_TIMEOUT_MS).optional() },
      "{ attempts: 3, backoff: 1s }",
    ).optional(),
    timeout: duration(1, LONGEST_TIMEOUT_MS).optional(),
    worker_id: id.optional(),
    context_id: id.optional(),
  },
  "{ script: '40 + 2' }",
);

export const SCHEDULE = part(
  {
    cron: text(256).optional(),
    timezone: text(64).optional(),
    every: duration(1000, LONGEST_WAIT_MS).optional(),
    inputs: values,
  },
  '{ cron: "0 6 * * 1-5" } or { every: 30s }',
);

export const FLOW = part(
  {
    // It is part of addresses.
    name: text(100).regex(
      /^(?![\s.]|.*\s$)[^\p{Cc}/\\]+$/u,
      "must be one line with no slash, no dot at its start, and no space at its ends",
    ),
    description,
    inputs: declarations,
    schedule: z.unknown().optional(),
    steps: map(MOST_STEPS, "names to steps"),
  },
  "{ name: release, steps: { … } }",
);
