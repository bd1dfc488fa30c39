import { randomBytes } from "node:crypto";
import { Outbox } from "../../notify/index.js";
import type { Store } from "../../store/index.js";
import type { ApprovalStep } from "../flow.js";
import { FlowError } from "../flow-error.js";
import { Progress } from "../progress.js";
import { hasEnded } from "../run.js";
import { quoted } from "../wording.js";
import * as events from "./events.js";
import { newHolder } from "./holder.js";
import { Leases } from "./leases.js";
import { type Beginning, readBeginning, readFirstFailure, readProgress } from "./step-rows.js";
import { StepStatements } from "./step-statements.js";
import { type Database, FLOW_SCHEMA, type RunRow, type Tables } from "./tables.js";

/** A run as one transaction left it. */
export interface Snapshot extends Beginning {
  readonly row: RunRow;
  readonly progress: Progress;
}

export interface NewRun extends Beginning, Pick<RunRow, "context" | "caller" | "scheduled_for"> {}

export interface ChangeOptions {
  /** An earlier snapshot, which saves reading the steps unless someone else has changed the run. It is used up. */
  readonly known?: Snapshot;
  /** Whether to become the holder, if the run has steps to hand out and no holder. */
  readonly claims?: boolean;
}

/** Crockford's Base32, which has no two letters that look alike. */
const ID_DIGITS = "0123456789abcdefghjkmnpqrstvwxyz";
const LONGEST_ERROR = 1000;

function newRunId(): string {
  return Array.from(randomBytes(16), (byte) => ID_DIGITS[byte % 32]).join("");
}

export function noSuchRun(id: string): FlowError {
  return new FlowError("not-found", `There is no run ${quoted(id)}`);
}

/** Every change of a run is one transaction here, which holds the run's lock and stores its events too. */
export class Ledger {
  readonly #statements: StepStatements;

  private constructor(
    readonly database: Database,
    readonly leases: Leases,
    private readonly outbox: Outbox,
  ) {
    this.#statements = new StepStatements(database);
  }

  static async open(store: Store): Promise<Ledger> {
    const database = await store.use<Tables>(FLOW_SCHEMA);
    return new Ledger(database, new Leases(database, store.dialect, newHolder()), await Outbox.open(store));
  }

  async createRun(transaction: Database, run: NewRun, claims: boolean): Promise<Snapshot> {
    const { flow, inputs, ...columns } = run;
    const now = Date.now();
    const row = await transaction
      .insertInto("rhaiway_runs")
      .values({
        ...columns,
        id: newRunId(),
        name: flow.name,
        status: "pending",
        revision: 1,
        created_at: now,
      })
      .returningAll()
      .executeTakeFirstOrThrow();
    await transaction
      .insertInto("rhaiway_run_flows")
      .values({ run: row.number, inputs: JSON.stringify(inputs), flow: JSON.stringify(flow) })
      .execute();
    await this.outbox.publish(transaction, events.started(row));
    return this.#save(transaction, { flow, inputs, row, progress: new Progress(flow, []) }, now, claims);
  }

  /** Applies `work` to the run as it is, with all that has become due. If `work` throws, nothing changes. */
  changeRun(
    id: string,
    { known, claims = false }: ChangeOptions,
    work: (run: Snapshot, now: number, transaction: Database) => unknown,
  ): Promise<Snapshot> {
    return this.database.transaction().execute(async (transaction) => {
      const row = await this.#statements.lockRun(transaction, id);
      if (!row) throw noSuchRun(id);
      const { flow, inputs } = known ?? (await readBeginning(transaction, row.number));
      const isCurrent = known?.row.revision === row.revision - 1;
      const progress = isCurrent ? known.progress : await readProgress(transaction, row.number, flow);
      const run = { flow, inputs, row, progress };
      const now = Date.now();
      progress.settle(now);
      await work(run, now, transaction);
      return this.#save(transaction, run, now, claims);
    });
  }

  async #save(transaction: Database, run: Snapshot, now: number, claims: boolean): Promise<Snapshot> {
    const { flow, progress, row: old } = run;
    progress.settle(now);
    await this.#statements.writeChanges(transaction, old, progress);
    const isUntouched = old.status === "pending" && progress.changes.size === 0;
    const status = isUntouched ? "pending" : progress.status;
    const isReopened = hasEnded(old.status) && progress.changes.size > 0;
    if (isReopened) await this.outbox.publish(transaction, events.started(old));
    for (const [position, change] of progress.changes)
      if (change.status === "waiting")
        await this.outbox.publish(transaction, events.requested(old, flow.steps[position] as ApprovalStep));
    progress.changes.clear();
    const needsHolder = status === "pending" || status === "running";
    const isClaimed = claims && needsHolder && old.holder === null;
    const due_at = progress.dueAt;
    if (status === old.status && due_at === old.due_at && !isClaimed && !isReopened) return run;
    const row = await transaction
      .updateTable("rhaiway_runs")
      .set({
        status,
        due_at,
        ended_at: hasEnded(status) ? now : null,
        error: hasEnded(status) ? await this.#conclude(transaction, run) : null,
        ...(isClaimed && this.leases.taken),
        ...(!needsHolder && { holder: null, lease_until: null }),
      })
      .where("number", "=", old.number)
      .returningAll()
      .executeTakeFirstOrThrow();
    return { ...run, row };
  }

  /** Publishes the end of a run, and gives its error. */
  async #conclude(transaction: Database, { row, flow, progress }: Snapshot): Promise<string | null> {
    if (progress.status === "completed") await this.outbox.publish(transaction, events.succeeded(row));
    if (progress.status !== "failed") return null;
    const failure = await readFirstFailure(transaction, row.number, flow);
    await this.outbox.publish(transaction, events.failed(row, failure));
    return `${failure.step}: ${failure.error.slice(0, LONGEST_ERROR).toWellFormed()}`;
  }
}
