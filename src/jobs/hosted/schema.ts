import type { Kysely } from "kysely";
import type { Schema } from "../../store/index.js";

export interface Tables {
  rhaiway_jobs: {
    id: string;
    /** The server that runs it. It is null once the job has ended. */
    holder: string | null;
    deliveries: number;
    created_at: number;
    started_at: number | null;
    cancelled_at: number | null;
    ended_at: number | null;
    /** The order and the outcome, as JSON. */
    content: string;
    outcome: string | null;
  };
  /** A server that is not here, or is here too late, counts as dead. */
  rhaiway_job_holders: { id: string; alive_until: number };
}

async function createTables({ schema }: Kysely<unknown>): Promise<void> {
  await schema
    .createTable("rhaiway_jobs")
    .addColumn("id", "text", (column) => column.primaryKey())
    .addColumn("holder", "text")
    .addColumn("deliveries", "integer", (column) => column.notNull())
    .addColumn("created_at", "bigint", (column) => column.notNull())
    .addColumn("started_at", "bigint")
    .addColumn("cancelled_at", "bigint")
    .addColumn("ended_at", "bigint")
    .addColumn("content", "text", (column) => column.notNull())
    .addColumn("outcome", "text")
    .execute();
  await schema
    .createIndex("rhaiway_jobs_state")
    .on("rhaiway_jobs")
    .columns(["ended_at", "holder", "cancelled_at"])
    .execute();
  await schema
    .createTable("rhaiway_job_holders")
    .addColumn("id", "text", (column) => column.primaryKey())
    .addColumn("alive_until", "bigint", (column) => column.notNull())
    .execute();
}

export const STORED_JOBS: Schema = { name: "stored-jobs", migrations: [createTables] };
