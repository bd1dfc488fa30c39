import type { Insertable } from "kysely";
import type { Flow } from "../flow.js";
import { Progress } from "../progress.js";
import type { TypedValues } from "../run.js";
import type { Failure } from "./events.js";
import { type Database, inChunks, type RunRow, type StepRow } from "./tables.js";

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
    .where("run", "=", run)
    .execute();
  return new Progress(flow, states);
}

/** Steps that change the same columns are written by one statement. */
export async function writeChanges(database: Database, run: RunRow, progress: Progress): Promise<void> {
  const groups = new Map<string, Insertable<StepRow>[]>();
  for (const [position, change] of progress.changes) {
    const row = {
      run: run.number,
      position,
      revision: run.revision,
      ...progress.states[position],
      ...change,
    };
    const columns = Object.keys(row).slice(2).join();
    groups.get(columns)?.push(row) ?? groups.set(columns, [row]);
  }
  for (const [names, rows] of groups) {
    const columns = names.split(",") as (keyof StepRow)[];
    for (const chunk of inChunks(rows, 64))
      await database
        .insertInto("rhaiway_run_steps")
        .values(chunk)
        .onConflict((conflict) =>
          conflict
            .columns(["run", "position"])
            .doUpdateSet(({ ref }) =>
              Object.fromEntries(columns.map((name) => [name, ref(`excluded.${name}`)])),
            ),
        )
        .execute();
  }
}

export async function readOutputs(
  database: Database,
  run: number,
  positions: readonly number[],
): Promise<Map<number, TypedValues>> {
  const outputs = new Map<number, TypedValues>();
  for (const chunk of inChunks(positions)) {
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
