import { type CompiledQuery, sql } from "kysely";
import type { Progress } from "../progress.js";
import { type Database, inChunks, type RunRow, type StepRow } from "./tables.js";

const MOST_ROWS = 64;
const MOST_REMEMBERED = 200;

/** The statements that every step pays for. Building one costs more than running it, so each is built once. */
export class StepStatements {
  readonly #lock: CompiledQuery<RunRow>;
  /** By the number of rows and the names of the columns. */
  readonly #upserts = new Map<string, CompiledQuery>();

  constructor(private readonly database: Database) {
    this.#lock = database
      .updateTable("rhaiway_runs")
      .set("revision", sql<number>`revision + 1`)
      .where("id", "=", "")
      .returningAll()
      .compile();
  }

  /** Takes a run's lock, and gives it with its next revision. */
  async lockRun(transaction: Database, id: string): Promise<RunRow | undefined> {
    return (await transaction.executeQuery<RunRow>({ ...this.#lock, parameters: [id] })).rows[0];
  }

  /** Steps that change the same columns are written by one statement. */
  async writeChanges(transaction: Database, { number, revision }: RunRow, progress: Progress): Promise<void> {
    const groups = new Map<string, unknown[][]>();
    for (const [position, change] of progress.changes) {
      const row = { revision, ...progress.states[position], ...change };
      const columns = Object.keys(row).join();
      const values = [number, position, ...Object.values(row)];
      groups.get(columns)?.push(values) ?? groups.set(columns, [values]);
    }
    for (const [columns, rows] of groups)
      for (const chunk of inChunks(rows, MOST_ROWS))
        await transaction.executeQuery({ ...this.#upsert(columns, chunk.length), parameters: chunk.flat() });
  }

  #upsert(names: string, count: number): CompiledQuery {
    const key = `${count} ${names}`;
    const known = this.#upserts.get(key);
    if (known) return known;
    const columns = names.split(",") as (keyof StepRow)[];
    const row = Object.fromEntries(["run", "position", ...columns].map((name) => [name, null]));
    const upsert = this.database
      .insertInto("rhaiway_run_steps")
      .values(Array(count).fill(row))
      .onConflict((conflict) =>
        conflict
          .columns(["run", "position"])
          .doUpdateSet(({ ref }) =>
            Object.fromEntries(columns.map((name) => [name, ref(`excluded.${name}`)])),
          ),
      )
      .compile();
    if (this.#upserts.size >= MOST_REMEMBERED) this.#upserts.clear();
    this.#upserts.set(key, upsert);
    return upsert;
  }
}
