/* A job as the rhailib protocol writes it: a hash of text, and a reply in JSON. */
import { failure, type Heading, type Job, jobOf, type Outcome } from "../job.js";
import { headingOf, malformed, type Order } from "../order.js";
import type { TypedJson } from "../typed-json.js";

export type Fields = Readonly<Record<string, unknown>>;

export function fieldsOf(pairs: readonly string[]): Fields {
  return Object.fromEntries(pairs.flatMap((name, i) => (i % 2 === 0 ? [[name, pairs[i + 1]]] : [])));
}

function pairsOf(fields: Readonly<Record<string, string | number | null | undefined>>): string[] {
  return Object.entries(fields).flatMap(([name, value]) =>
    (value ?? null) === null ? [] : [name, `${value}`],
  );
}

/** RFC 3339, or the Unix seconds that the Rust worker writes. */
function timeOf(text: unknown, otherwise: number): number {
  const time = /^\d{1,11}$/.test(`${text}`) ? 1000 * Number(text) : Date.parse(`${text}`);
  return Number.isNaN(time) ? otherwise : time;
}

export function headingFrom(id: string, fields: Fields): Heading {
  return headingOf(id, fields, timeOf(fields.createdAt, Date.now()));
}

export function hashOf(order: Order): string[] {
  const { id, script, callerId, contextId, workerId, name, inputs, timeoutMs, mayHaveRun } = order;
  const createdAt = new Date(order.createdAt).toISOString();
  return pairsOf({
    taskId: id,
    script,
    callerId,
    contextId,
    workerId,
    status: "pending",
    createdAt,
    updatedAt: createdAt,
    name,
    inputs: inputs && JSON.stringify(inputs),
    timeoutMs,
    resultVariable: order.resultVariable,
    mayHaveRun: mayHaveRun ? "true" : undefined,
  });
}

/** It is still to be checked. */
export function orderFrom({ id, workerId, createdAt }: Heading, fields: Fields): unknown {
  if (Object.keys(fields).length === 0) throw malformed("its id was queued, but there is no hash for it");
  const { script, callerId, contextId, name, resultVariable } = fields;
  const parsed = (field: string): unknown => {
    try {
      return fields[field] === undefined ? undefined : JSON.parse(fields[field] as string);
    } catch {
      throw malformed(`'${field}' is not JSON`);
    }
  };
  const extras = {
    inputs: parsed("inputs"),
    timeoutMs: parsed("timeoutMs"),
    mayHaveRun: parsed("mayHaveRun"),
  };
  return { id, script, callerId, contextId, workerId, createdAt, name, resultVariable, ...extras };
}

export function replyOf(heading: Heading, outcome: Outcome, endedAt: number): string {
  const { typedValue: _, ...details } = jobOf(heading, { ...outcome, value: null }, endedAt);
  return JSON.stringify({ ...details, value: outcome.value });
}

/** What a preserved hash gains. */
export function endingOf({ status, output, error, value, prints }: Outcome, endedAt: number): string[] {
  const updatedAt = new Date(endedAt).toISOString();
  return pairsOf({
    status,
    output,
    error,
    updatedAt,
    value: JSON.stringify(value),
    prints: JSON.stringify(prints),
  });
}

function outcomeFrom({ status, output, error, value, prints }: Fields): Outcome {
  const lines = Array.isArray(prints) ? prints.map(String) : [];
  if (status !== "completed") return failure(String(error ?? "The worker gave no reason"), lines);
  const text = String(output ?? "");
  // A Rust worker sends only the text.
  return {
    status,
    output: text,
    error: null,
    value: value === undefined ? text : (value as TypedJson),
    prints: lines,
  };
}

function parseJobFrom(id: string, hash: Fields, reply: string | null): Job {
  const parse = (json: unknown): unknown => (typeof json === "string" ? JSON.parse(json) : undefined);
  const fields: Fields = reply
    ? { ...hash, ...JSON.parse(reply) }
    : { ...hash, value: parse(hash.value), prints: parse(hash.prints) };
  const heading = headingFrom(id, fields);
  const updatedAt = timeOf(fields.updatedAt, heading.createdAt);
  const { status } = fields;
  if (reply || status === "completed" || status === "error")
    return jobOf(heading, outcomeFrom(fields), updatedAt);
  return jobOf(heading, status === "processing" ? status : "pending", updatedAt);
}

export function jobFrom(id: string, hash: Fields, reply: string | null): Job {
  try {
    return parseJobFrom(id, hash, reply);
  } catch {
    return jobOf(headingFrom(id, hash), failure("The worker's reply is malformed"), Date.now());
  }
}
