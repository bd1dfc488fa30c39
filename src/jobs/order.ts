import { z } from "zod";
import { DispatchError } from "./dispatch-error.js";
import type { Heading } from "./job.js";
import type { TypedJson } from "./typed-json.js";

/** A job as it is handed over. Redis holds it as JSON, so its fields are fixed for good. */
export interface Order extends Heading {
  /** What errors call the script. */
  readonly name?: string;
  readonly inputs?: Readonly<Record<string, TypedJson>>;
  readonly timeoutMs?: number;
  readonly priority?: number;
  readonly resultVariable?: string;
  /** The same id may have been run before: the caller chose it, or the job is delivered again. */
  readonly mayHaveRun?: boolean;
  /** A worker has had it before. The next worker sets this, so it is never stored. */
  readonly isRepeated?: boolean;
}

export const DEFAULT_TIMEOUT_MS = 5000;
export const HIGHEST_PRIORITY = 1000;
export const LARGEST_SCRIPT_BYTES = 2 * 2 ** 20;
const LARGEST_INPUTS_BYTES = 16 * 2 ** 20;
/** The longest delay of a timer, rounded down to days. */
const LONGEST_TIMEOUT_MS = 24 * 24 * 3_600_000;

const NAME_RULE = "must be text of 1 to 256 characters";

export function isName(value: unknown): value is string {
  return typeof value === "string" && value !== "" && value.length <= 256 && value.isWellFormed();
}

export function checkedName(value: unknown, what: string): string {
  if (isName(value)) return value;
  throw new TypeError(`${what} ${NAME_RULE}`);
}

const name = z.custom<string>(isName, NAME_RULE);
const text = z.string("must be text");
const isMap = (value: unknown): boolean => typeof value === "object" && !!value && !Array.isArray(value);

const ORDER = z.object(
  {
    id: name,
    script: text,
    contextId: name,
    callerId: name,
    workerId: name,
    createdAt: z.number("must be a time"),
    name: text.optional(),
    inputs: z.custom<Order["inputs"]>(isMap, "must be an object").optional(),
    timeoutMs: z
      .number("must be a number of milliseconds above 0, and at most 24 days")
      .positive()
      .max(LONGEST_TIMEOUT_MS)
      .optional(),
    priority: z
      .int(`must be a whole number from -${HIGHEST_PRIORITY} to ${HIGHEST_PRIORITY}`)
      .min(-HIGHEST_PRIORITY)
      .max(HIGHEST_PRIORITY)
      .optional(),
    resultVariable: name.optional(),
    mayHaveRun: z.boolean("must be true or false").optional(),
  },
  "it is not a JSON object",
);

export function malformed(reason: string): DispatchError {
  return new DispatchError("serialization", `The job is malformed: ${reason}`);
}

function demandAtMost(limit: number, content: string, what: string): void {
  const bytes = Buffer.byteLength(content);
  if (bytes <= limit) return;
  const reason = `${bytes} bytes of ${what}, where the limit is ${limit / 2 ** 20} MiB`;
  throw new DispatchError("serialization", `The job is too large: it has ${reason}`);
}

/** A dispatcher checks what it sends, and a worker what it takes, since anyone may have written to Redis. */
export function checkedOrder(given: unknown): Order {
  const { data: order, error } = ORDER.safeParse(given);
  if (error) {
    const [{ path, message }] = error.issues;
    throw malformed(path.length > 0 ? `'${String(path[0])}' ${message}` : message);
  }
  demandAtMost(LARGEST_SCRIPT_BYTES, order.script, "script");
  if (order.inputs) demandAtMost(LARGEST_INPUTS_BYTES, JSON.stringify(order.inputs), "inputs");
  return order;
}

/** What can be shown of a job that may be malformed. */
export function headingOf(id: string, fields: Readonly<Record<string, unknown>>, createdAt: number): Heading {
  const textOf = (field: string): string => (typeof fields[field] === "string" ? fields[field] : "");
  return {
    id,
    script: textOf("script"),
    callerId: textOf("callerId"),
    contextId: textOf("contextId"),
    workerId: textOf("workerId"),
    createdAt,
  };
}
