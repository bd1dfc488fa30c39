import { sql } from "kysely";
import type { Flow, Heading } from "../flow.js";
import { FlowError } from "../flow-error.js";
import type { DeployedFlow } from "../run.js";
import { nextDue } from "../timing.js";
import { noSuch } from "../wording.js";
import type { Ledger, Snapshot } from "./ledger.js";
import type { Database, FlowRow } from "./tables.js";
import { timeOf } from "./views.js";

const MOST_FLOWS = 1000;
const SHOWN = ["context", "name", "caller", "deployed_at", "next_due_at", "heading"] as const;

export type Due = Pick<FlowRow, "context" | "name" | "next_due_at" | "timing">;

function deployedOf(row: Pick<FlowRow, (typeof SHOWN)[number]>): DeployedFlow {
  const { description, inputs, schedule }: Heading = JSON.parse(row.heading);
  return {
    name: row.name,
    description: description ?? null,
    contextId: row.context,
    callerId: row.caller ?? row.context,
    deployedAt: timeOf(row.deployed_at) as string,
    inputs,
    schedule: schedule?.timing ?? null,
    nextDueAt: timeOf(row.next_due_at),
  };
}

function flowOf({ heading, steps }: FlowRow): Flow {
  return { ...JSON.parse(heading), steps: JSON.parse(steps) };
}

/** The deployed flows of one context. */
export class Deployments {
  constructor(
    private readonly database: Database,
    private readonly context: string,
  ) {}

  /** A schedule that stays the same keeps its next due time, even one that has passed. */
  async deploy({ steps, ...heading }: Flow, caller: string | null): Promise<DeployedFlow> {
    const { name, schedule } = heading;
    if ((await this.#names()).filter((other) => other !== name).length >= MOST_FLOWS)
      throw new FlowError("conflict", `A context may have ${MOST_FLOWS} deployed flows at most`);
    const now = Date.now();
    const columns = {
      caller,
      deployed_at: now,
      timing: schedule ? JSON.stringify(schedule.timing) : null,
      heading: JSON.stringify(heading),
      steps: JSON.stringify(steps),
    };
    const next_due_at = sql<number>`case when rhaiway_flows.timing = excluded.timing
      then rhaiway_flows.next_due_at else excluded.next_due_at end`;
    const row = await this.database
      .insertInto("rhaiway_flows")
      .values({
        context: this.context,
        name,
        ...columns,
        next_due_at: schedule && nextDue(schedule.timing, now, now),
      })
      .onConflict((conflict) =>
        conflict.columns(["context", "name"]).doUpdateSet({ ...columns, next_due_at }),
      )
      .returning(SHOWN)
      .executeTakeFirstOrThrow();
    return deployedOf(row);
  }

  async list(): Promise<DeployedFlow[]> {
    return (await this.#flows.select(SHOWN).orderBy("name").execute()).map(deployedOf);
  }

  async find(name: string): Promise<{ deployed: DeployedFlow; flow: Flow }> {
    const row = await this.#flows.selectAll().where("name", "=", String(name)).executeTakeFirst();
    return row ? { deployed: deployedOf(row), flow: flowOf(row) } : this.#refuse(name);
  }

  async remove(name: string): Promise<void> {
    const { numDeletedRows } = await this.database
      .deleteFrom("rhaiway_flows")
      .where("context", "=", this.context)
      .where("name", "=", String(name))
      .executeTakeFirstOrThrow();
    if (!numDeletedRows) await this.#refuse(name);
  }

  get #flows() {
    return this.database.selectFrom("rhaiway_flows").where("context", "=", this.context);
  }

  async #names(): Promise<string[]> {
    return (await this.#flows.select("name").execute()).map(({ name }) => name);
  }

  async #refuse(name: string): Promise<never> {
    throw new FlowError("not-found", noSuch("deployed flow", name, await this.#names()));
  }
}

/** The id of the run that a flow's schedule has going, if it has one. */
export async function activeScheduledRun(
  database: Database,
  { context, name }: Pick<Due, "context" | "name">,
): Promise<string | undefined> {
  const run = await database
    .selectFrom("rhaiway_runs")
    .select("id")
    .where((where) => where.and({ context, name }))
    .where("scheduled_for", "is not", null)
    .where("ended_at", "is", null)
    .executeTakeFirst();
  return run?.id;
}

/** A schedule stays due while its last run goes on. */
export function dueSchedules(database: Database, limit: number): Promise<Due[]> {
  return database
    .selectFrom("rhaiway_flows")
    .select(["context", "name", "next_due_at", "timing"])
    .where("next_due_at", "<=", Date.now())
    .where(({ not, exists, selectFrom }) =>
      not(
        exists(
          selectFrom("rhaiway_runs")
            .select("id")
            .whereRef("rhaiway_runs.context", "=", "rhaiway_flows.context")
            .whereRef("rhaiway_runs.name", "=", "rhaiway_flows.name")
            .where("scheduled_for", "is not", null)
            .where("ended_at", "is", null),
        ),
      ),
    )
    .orderBy("next_due_at")
    .limit(limit)
    .execute();
}

/** Of several orchestrators, the one that moves the due time on starts the run. Missed times are passed over. */
export function fireSchedule(ledger: Ledger, due: Due, claims: boolean): Promise<Snapshot | undefined> {
  return ledger.database.transaction().execute(async (transaction) => {
    const row = await transaction
      .updateTable("rhaiway_flows")
      .set({ next_due_at: nextDue(JSON.parse(due.timing as string), due.next_due_at as number, Date.now()) })
      .where((where) => where.and(due))
      .returningAll()
      .executeTakeFirst();
    if (!row) return undefined;
    const flow = flowOf(row);
    const { context, caller } = row;
    const inputs = flow.schedule?.inputs ?? {};
    return ledger.createRun(
      transaction,
      { flow, inputs, context, caller, scheduled_for: due.next_due_at },
      claims,
    );
  });
}
