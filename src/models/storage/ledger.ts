import { StoreError } from "../../store/index.js";
import type { ModelDefinition } from "../definitions/definition.js";
import type { Data } from "../definitions/record.js";
import { HIGHEST_ID } from "../definitions/values.js";
import type { Access } from "./access.js";
import { passId, returnIds, takeIds } from "./counters.js";
import type { Shelf } from "./reading.js";
import type { Row } from "./rows.js";
import type { Connection, Database, RecordRow } from "./tables.js";
import { BATCH_ROWS, BATCH_TEXT, deleteRow, insertRows, replaceRow } from "./writing.js";

const MOST_IDS_AT_ONCE = 8192;

export interface Saved {
  readonly data: Data;
  readonly text: string;
}

/** What one run has read and written of one model. */
export class Ledger {
  readonly shelf: Shelf;
  /** Each record as the run first saw it, or `null` if it was missing then. A write is held to this. */
  readonly seen = new Map<number, Pick<Row, "revision" | "created_at"> | null>();
  /** `null` for a deletion. */
  readonly written = new Map<number, Saved | null>();
  /** The reserved ids that are left are those after `#usedId`, up to `#takenId`. */
  #usedId = 0;
  #takenId = 0;

  constructor(context: string, model: ModelDefinition) {
    this.shelf = { context, model: model.name };
  }

  see(id: number, row: Row | undefined): void {
    if (!this.seen.has(id))
      this.seen.set(id, row ? { revision: row.revision, created_at: row.created_at } : null);
  }

  knows(id: number): boolean {
    return this.written.has(id) || this.seen.has(id);
  }

  /** The record, if there is one as far as this run knows. */
  current(id: number): Pick<Row, "created_at"> | undefined {
    return this.written.has(id) ? this.written.get(id)?.data : (this.seen.get(id) ?? undefined);
  }

  /** The next reserved id that no record has been given by hand, if one is left. */
  nextId(): number | undefined {
    while (this.#usedId < this.#takenId) {
      const id = ++this.#usedId;
      if (id > HIGHEST_ID)
        throw new Error(`There are no ids left for ${this.shelf.model}: the highest is ${HIGHEST_ID}`);
      if (!this.written.has(id) && !this.seen.get(id)) return id;
    }
    return undefined;
  }

  /** The more a run saves, the more ids it takes at once. Its commit hands back the rest. */
  async reserveIds(database: Database): Promise<void> {
    const count = Math.min(Math.max(1, 2 * this.written.size), MOST_IDS_AT_ONCE);
    this.#takenId = await takeIds(database, this.shelf, count);
    this.#usedId = this.#takenId - count;
  }

  /** Locks are taken in one order, the counter and then the ids upwards, so that commits do not deadlock. */
  async commit(connection: Connection, access: Access, revision: number): Promise<void> {
    const { database: transaction } = connection;
    const { shelf } = this;
    const ids = [...this.written.keys()].sort((a, b) => a - b);
    if (this.#usedId < this.#takenId) await returnIds(transaction, shelf, this.#usedId, this.#takenId);
    const highestNew = ids.findLast((id) => !this.seen.get(id)) ?? 0;
    if (highestNew > this.#usedId) await passId(transaction, shelf, highestNew);

    let batch: RecordRow[] = [];
    let batchText = 0;
    for (const id of ids) {
      access.demand("write", shelf.model, id);
      const before = this.seen.get(id);
      const saved = this.written.get(id);
      if (before) {
        const isWritten = saved
          ? await replaceRow(transaction, shelf, this.#rowOf(saved, revision), before.revision)
          : await deleteRow(transaction, shelf, id, before.revision);
        if (!isWritten) throw conflict(`changed ${shelf.model} ${id} after this one read it`);
      } else if (saved) {
        batch.push(this.#rowOf(saved, revision));
        batchText += saved.text.length;
        if (batch.length < BATCH_ROWS && batchText < BATCH_TEXT) continue;
        await this.#insert(connection, batch);
        batch = [];
        batchText = 0;
      }
    }
    if (batch.length > 0) await this.#insert(connection, batch);
  }

  #rowOf({ data: { id, created_at, updated_at }, text }: Saved, revision: number): RecordRow {
    const { context, model } = this.shelf;
    return { context, model, id, revision, created_at, updated_at, data: text };
  }

  async #insert(connection: Connection, rows: readonly RecordRow[]): Promise<void> {
    if ((await insertRows(connection, rows)) < rows.length)
      throw conflict(`saved a new ${this.shelf.model} with an id that this one used too`);
  }
}

function conflict(what: string): StoreError {
  return new StoreError("conflict", `Conflict: another run ${what}. Nothing was saved, so run it again`);
}
