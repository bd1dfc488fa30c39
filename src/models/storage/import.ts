import { isDeepStrictEqual } from "node:util";
import { sql } from "kysely";
import type { ModelDefinition } from "../definitions/definition.js";
import { quoted } from "../definitions/values.js";
import { passId } from "./counters.js";
import { writeGrantChange } from "./grants.js";
import { type Entry, entryOf } from "./import-line.js";
import { readRow } from "./reading.js";
import { dataOf, newRevision, type Row } from "./rows.js";
import type { Connection } from "./tables.js";
import { BATCH_ROWS, BATCH_TEXT, insertRows, replaceRow } from "./writing.js";

/** A line that cannot be imported. Nothing was changed. */
export class ImportError extends Error {
  constructor(
    /** Counted from 1. */
    readonly line: number,
    reason: string,
  ) {
    super(`Line ${line}: ${reason}`);
  }

  override get name(): string {
    return "ImportError";
  }
}

type Pending = Extract<Entry, { kind: "record" }> & { readonly line: number };

function isSame(definition: ModelDefinition, stored: Row, given: Row): boolean {
  try {
    return isDeepStrictEqual(dataOf(definition, stored), dataOf(definition, given));
  } catch {
    return false;
  }
}

/** The records of an import, written a batch at a time within its transaction. */
class Batches {
  readonly #revision = newRevision();
  #pending: Pending[] = [];
  #text = 0;

  constructor(
    private readonly connection: Connection,
    private readonly replace: boolean,
  ) {}

  /** Whether the batch is now full. */
  add(record: Pending): boolean {
    this.#text += record.row.data.length;
    return this.#pending.push(record) >= BATCH_ROWS || this.#text >= BATCH_TEXT;
  }

  async flush(): Promise<void> {
    const { database } = this.connection;
    const pending = this.#pending;
    this.#pending = [];
    this.#text = 0;
    if (pending.length === 0) return;
    const rows = pending.map(({ row }) => ({ ...row, revision: this.#revision }));
    for (const [i, { context, model, id }] of rows.entries()) {
      const next = rows[i + 1];
      const isOutdone = next?.context === context && next.model === model && next.id > id;
      if (!isOutdone) await passId(database, { context, model }, id);
    }
    if ((await insertRows(this.connection, rows)) === rows.length) return;
    for (const [i, record] of pending.entries()) await this.#reconcile(record, rows[i]);
  }

  async #reconcile({ row: { context, model, id }, definition, line }: Pending, row: Row): Promise<void> {
    const stored = await readRow(this.connection, { context, model }, id);
    if (stored && isSame(definition, stored, row)) return;
    const subject = `${model} ${id} of the context ${quoted(context)}`;
    if (stored?.revision === this.#revision)
      throw new ImportError(line, `an earlier line has ${subject} too, with other content`);
    if (!this.replace)
      throw new ImportError(
        line,
        `the database has ${subject} already, with other content. --replace overwrites it`,
      );
    if (!stored || !(await replaceRow(this.connection.database, { context, model }, row, stored.revision)))
      throw new ImportError(line, `a run changed ${subject} during the import`);
  }
}

/** Adds every line or none, and gives the number of records among them. */
export function importLines(
  { database, dialect }: Connection,
  models: ReadonlyMap<string, ModelDefinition>,
  lines: AsyncIterable<string> | Iterable<string>,
  replace: boolean,
): Promise<number> {
  return database.transaction().execute(async (transaction) => {
    const batches = new Batches({ database: transaction, dialect }, replace);
    let line = 0;
    let records = 0;
    for await (const raw of lines) {
      line++;
      // This drops a byte-order mark too.
      const text = raw.trim();
      if (text === "") continue;
      let entry: Entry;
      try {
        entry = entryOf(text, models);
      } catch (error) {
        throw new ImportError(line, (error as Error).message);
      }
      if (entry.kind === "counter") await passId(transaction, entry.shelf, entry.lastId);
      else if (entry.kind === "grant")
        await writeGrantChange(transaction, entry.context, { action: "grant", ...entry.grant });
      else {
        records++;
        if (batches.add({ ...entry, line })) await batches.flush();
      }
    }
    await batches.flush();
    // Until it has statistics, PostgreSQL may sort a whole model to find one page of it.
    if (dialect === "postgres" && records >= BATCH_ROWS)
      await sql`analyze rhaiway_records`.execute(transaction);
    return records;
  });
}
