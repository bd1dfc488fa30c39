import { sql } from "kysely";
import type { Flow } from "../flow.js";
import { Progress } from "../progress.js";
import type { TypedValues } from "../run.js";
import type { Failure } from "./events.js";
import { type Database, inChunks } from "./tables.js";

/** What a run began with. */
export interface Beginning {
  readonly flow: Flow;
  readonly inputs: TypedValues;
}

export async function readBeginning(database: Database, run: number): Promise<Beginning> {
  const { flow, inputs } = await database
    .selectFrom("rhaiway_run_flows")
    .select(["flow", "inputs"])
    .where("run", "=", run)
    .executeTakeFirstOrThrow();
  return { flow: JSON.parse(flow), inputs: JSON.parse(inputs) };
}

export async function readProgress(database: Database, run: number, flow: Flow): Promise<Progress> {
  const states = await database
    .selectFrom("rhaiway_run_steps")
    .select(["position", "status", "attempts", "serial", "due_at"])
    .select(sql<number>`coalesce(octet_length(outputs), 0) + coalesce(octet_length(prints), 0)`.as("bytes"))
    .where("run", "=", run)
    .execute();
  return new Progress(flow, states);
}

/** Those that are `known` are not read again. */
export async function readOutputs(
  database: Database,
  run: number,
  positions: readonly number[],
  known: ReadonlyMap<number, string>,
): Promise<Map<number, TypedValues>> {
  const outputs = new Map<number, TypedValues>();
  for (const position of positions)
    if (known.has(position)) outputs.set(position, JSON.parse(known.get(position) as string));
  for (const chunk of inChunks(positions.filter((position) => !known.has(position)))) {
    const rows = await database
      .selectFrom("rhaiway_run_steps")
      .select(["position", "outputs"])
      .where("run", "=", run)
      .where("position", "in", chunk)
      .execute();
    for (const row of rows) outputs.set(row.position, JSON.parse(row.outputs ?? "{}"));
  }
  return outputs;
}

export async function readFirstFailure(database: Database, run: number, flow: Flow): Promise<Failure> {
  const { position, error } = await database
    .selectFrom("rhaiway_run_steps")
    .select(["position", "error"])
    .where("run", "=", run)
    .where("status", "=", "failed")
    .orderBy("ended_at")
    .orderBy("position")
    .limit(1)
    .executeTakeFirstOrThrow();
  return { step: flow.steps[position].name, error: error ?? "" };
}
