import { type ColumnDefinitionBuilder, type Generated, type Kysely, type Selectable, sql } from "kysely";
import type { Dialect, Schema } from "../../store/index.js";
import type { RunStatus, StepStatus } from "../run.js";

/* Times are milliseconds since 1970. */

export interface Tables {
  /** Whoever changes a run or its steps first locks this row. It is kept small, since every step rewrites it. */
  rhaiway_runs: {
    number: Generated<number>;
    id: string;
    context: string;
    /** Null leaves it to the dispatcher. */
    caller: string | null;
    name: string;
    status: RunStatus;
    revision: number;
    created_at: number;
    scheduled_for: number | null;
    ended_at: number | null;
    /** When the run next needs an orchestrator. It is 0 while a step can run. */
    due_at: number | null;
    /** The orchestrator that hands out its steps, until `lease_until` by the database's clock. */
    holder: string | null;
    lease_until: number | null;
    error: string | null;
  };
  /** What a run began with, as JSON. */
  rhaiway_run_flows: { run: number; inputs: string; flow: string };
  /** A step has no row until something has happened to it. */
  rhaiway_run_steps: {
    run: number;
    position: number;
    /** That of the run when this row last changed. */
    revision: number;
    status: StepStatus;
    attempts: number;
    /** Part of the id of its job, and of the text that its signers sign. It never goes back. */
    serial: number;
    /** When it is tried again, or when its approval expires. */
    due_at: number | null;
    started_at: number | null;
    ended_at: number | null;
    error: string | null;
    decisions: string | null;
    outputs: string | null;
    prints: string | null;
  };
  /** Deployed flows. */
  rhaiway_flows: {
    context: string;
    name: string;
    caller: string | null;
    deployed_at: number;
    timing: string | null;
    next_due_at: number | null;
    heading: string;
    steps: string;
  };
}

export type Database = Kysely<Tables>;
export type RunRow = Selectable<Tables["rhaiway_runs"]>;
export type StepRow = Tables["rhaiway_run_steps"];
export type FlowRow = Tables["rhaiway_flows"];

const needed = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder => column.notNull();

async function createTables(database: Kysely<unknown>, dialect: Dialect): Promise<void> {
  const { schema } = database;
  await schema
    .createTable("rhaiway_runs")
    .addColumn("number", dialect === "sqlite" ? "integer" : "bigserial", (column) =>
      dialect === "sqlite" ? column.primaryKey().autoIncrement() : column.primaryKey(),
    )
    .addColumn("id", "text", (column) => column.notNull().unique())
    .addColumn("context", "text", needed)
    .addColumn("caller", "text")
    .addColumn("name", "text", needed)
    .addColumn("status", "text", needed)
    .addColumn("revision", "integer", needed)
    .addColumn("created_at", "bigint", needed)
    .addColumn("scheduled_for", "bigint")
    .addColumn("ended_at", "bigint")
    .addColumn("due_at", "bigint")
    .addColumn("holder", "text")
    .addColumn("lease_until", "bigint")
    .addColumn("error", "text")
    .execute();
  await schema
    .createTable("rhaiway_run_flows")
    .addColumn("run", dialect === "sqlite" ? "integer" : "bigint", (column) => column.primaryKey())
    .addColumn("inputs", "text", needed)
    .addColumn("flow", "text", needed)
    .execute();
  await schema
    .createTable("rhaiway_run_steps")
    .addColumn("run", "bigint", needed)
    .addColumn("position", "integer", needed)
    .addColumn("revision", "integer", needed)
    .addColumn("status", "text", needed)
    .addColumn("attempts", "integer", needed)
    .addColumn("serial", "integer", needed)
    .addColumn("due_at", "bigint")
    .addColumn("started_at", "bigint")
    .addColumn("ended_at", "bigint")
    .addColumn("error", "text")
    .addColumn("decisions", "text")
    .addColumn("outputs", "text")
    .addColumn("prints", "text")
    .addPrimaryKeyConstraint("rhaiway_run_steps_key", ["run", "position"])
    .execute();
  await schema
    .createTable("rhaiway_flows")
    .addColumn("context", "text", needed)
    .addColumn("name", "text", needed)
    .addColumn("caller", "text")
    .addColumn("deployed_at", "bigint", needed)
    .addColumn("timing", "text")
    .addColumn("next_due_at", "bigint")
    .addColumn("heading", "text", needed)
    .addColumn("steps", "text", needed)
    .addPrimaryKeyConstraint("rhaiway_flows_key", ["context", "name"])
    .execute();
  for (const index of [
    "index rhaiway_runs_of_context on rhaiway_runs (context, number)",
    "index rhaiway_runs_of_flow on rhaiway_runs (context, name, number)",
    "index rhaiway_runs_active on rhaiway_runs (context, number) where ended_at is null",
    "index rhaiway_runs_due on rhaiway_runs (due_at) where due_at is not null",
    "unique index rhaiway_runs_scheduled on rhaiway_runs (context, name) where scheduled_for is not null and ended_at is null",
    "index rhaiway_flows_due on rhaiway_flows (next_due_at) where next_due_at is not null",
  ])
    await sql.raw(`create ${index}`).execute(database);
}

/** @internal */
export const FLOW_SCHEMA: Schema = { name: "flows", migrations: [createTables] };

/** Both databases limit the parameters of a statement. */
export function* inChunks<T>(items: readonly T[], size = 500): Generator<T[]> {
  for (let start = 0; start < items.length; start += size) yield items.slice(start, start + size);
}
