import type { ApprovalStep } from "../flow.js";
import type { Run, RunStatus, WaitingApproval } from "../run.js";
import { noSuchRun } from "./ledger.js";
import { readBeginning } from "./step-rows.js";
import { type Database, inChunks, type RunRow, type StepRow } from "./tables.js";
import { approvalOf, runOf, timeOf } from "./views.js";

export interface ListOptions {
  /** The flow's. */
  readonly name?: string;
  readonly status?: RunStatus;
  /** Only runs that have not ended. */
  readonly active?: boolean;
  /** By default 50, and at most 1,000. */
  readonly limit?: number;
  /** The id of the last run of the page before. */
  readonly before?: string;
}

const RUN_ID = /^[0-9a-z]{16}$/;

/** Reads the runs of one context, or of all. */
export class History {
  constructor(
    private readonly database: Database,
    private readonly context: string | undefined,
  ) {}

  async find(id: string, database: Database = this.database): Promise<RunRow> {
    const isId = typeof id === "string" && RUN_ID.test(id);
    const row = isId && (await this.#runs(database).selectAll().where("id", "=", id).executeTakeFirst());
    if (row) return row;
    throw noSuchRun(id);
  }

  read(id: string): Promise<Run> {
    return this.#atOneMoment(async (database) => {
      const row = await this.find(id, database);
      const steps = database.selectFrom("rhaiway_run_steps").selectAll().where("run", "=", row.number);
      const beginning = await readBeginning(database, row.number);
      return runOf(row, beginning, await steps.execute());
    });
  }

  /** The run and the steps that have changed after a revision. */
  readSince(id: string, revision: number): Promise<{ row: RunRow; steps: StepRow[] }> {
    return this.#atOneMoment(async (database) => {
      const row = await this.find(id, database);
      const steps = database.selectFrom("rhaiway_run_steps").selectAll().where("run", "=", row.number);
      return { row, steps: await steps.where("revision", ">", revision).orderBy("revision").execute() };
    });
  }

  async list({ name, status, active, limit = 50, before }: ListOptions): Promise<RunRow[]> {
    let query = this.#runs().selectAll().orderBy("number", "desc").limit(limit);
    if (name !== undefined) query = query.where("name", "=", name);
    if (status !== undefined) query = query.where("status", "=", status);
    if (active) query = query.where("ended_at", "is", null);
    if (before !== undefined) query = query.where("number", "<", (await this.find(before)).number);
    return query.execute();
  }

  /** Waiting runs with an approval whose time is up. */
  overdue(): Promise<RunRow[]> {
    const due = this.#runs().selectAll().where("due_at", "<=", Date.now());
    return due.where("status", "=", "waiting").limit(100).execute();
  }

  approvals(limit: number): Promise<WaitingApproval[]> {
    return this.#atOneMoment(async (database) => {
      const rows = await this.#runs(database)
        .where("rhaiway_runs.ended_at", "is", null)
        .innerJoin("rhaiway_run_steps as step", "step.run", "number")
        .where("step.status", "=", "waiting")
        .selectAll("step")
        .select("id")
        .orderBy("number")
        .orderBy("position")
        .limit(limit)
        .execute();
      const approvals: WaitingApproval[] = [];
      for (const run of new Set(rows.map((row) => row.run))) {
        const { flow } = await readBeginning(database, run);
        for (const row of rows.filter((each) => each.run === run)) {
          const step = flow.steps[row.position] as ApprovalStep;
          const requestedAt = timeOf(row.started_at) as string;
          const place = { runId: row.id, flow: flow.name, step: step.name, requestedAt };
          approvals.push({ ...place, ...approvalOf(row.id, step, row) });
        }
      }
      return approvals;
    });
  }

  async counts(): Promise<Record<RunStatus, number>> {
    const counts = { pending: 0, running: 0, waiting: 0, completed: 0, failed: 0, cancelled: 0 };
    const rows = await this.#runs()
      .select(({ fn }) => ["status", fn.countAll<number>().as("count")])
      .groupBy("status")
      .execute();
    for (const { status, count } of rows) counts[status] = count;
    return counts;
  }

  /** In small transactions, so that runs go on meanwhile. */
  async prune(endedBefore: number): Promise<number> {
    const old = await this.#runs().select("number").where("ended_at", "<=", endedBefore).execute();
    let count = 0;
    for (const chunk of inChunks(
      old.map(({ number }) => number),
      100,
    ))
      count += await this.database.transaction().execute(async (transaction) => {
        // One of them may have been retried since.
        const removed = await transaction
          .deleteFrom("rhaiway_runs")
          .where("number", "in", chunk)
          .where("ended_at", "<=", endedBefore)
          .returning("number")
          .execute();
        const numbers = removed.map(({ number }) => number);
        for (const table of numbers.length > 0 ? (["rhaiway_run_steps", "rhaiway_run_flows"] as const) : [])
          await transaction.deleteFrom(table).where("run", "in", numbers).execute();
        return numbers.length;
      });
    return count;
  }

  #runs(database: Database = this.database) {
    const runs = database.selectFrom("rhaiway_runs");
    return this.context === undefined ? runs : runs.where("context", "=", this.context);
  }

  #atOneMoment<T>(read: (database: Database) => Promise<T>): Promise<T> {
    return this.database
      .transaction()
      .setIsolationLevel("repeatable read")
      .setAccessMode("read only")
      .execute(read);
  }
}
