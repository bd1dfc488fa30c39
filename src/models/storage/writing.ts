import type { CompiledQuery } from "kysely";
import type { Dialect } from "../../store/index.js";
import type { Shelf } from "./reading.js";
import { ROW_COLUMNS, type Row } from "./rows.js";
import type { Connection, Database, RecordRow } from "./tables.js";

/** The rows of one statement. With their seven columns they stay well within both databases' parameters. */
export const BATCH_ROWS = 500;
/** A batch ends early once it has this much text. */
export const BATCH_TEXT = 2 ** 22;

const COLUMNS = ["context", "model", ...ROW_COLUMNS] as const;

/** Building the statement for a full batch takes as long as running it, so it is built once. */
const fullBatch: Partial<Record<Dialect, CompiledQuery>> = {};

function insertion(database: Database, count: number): CompiledQuery {
  const row = Object.fromEntries(COLUMNS.map((column) => [column, 0])) as unknown as RecordRow;
  return database
    .insertInto("rhaiway_records")
    .values(Array<RecordRow>(count).fill(row))
    .onConflict((conflict) => conflict.doNothing())
    .compile();
}

/** Inserts those of the rows whose keys are free, and gives their number. */
export async function insertRows(
  { database, dialect }: Connection,
  rows: readonly RecordRow[],
): Promise<number> {
  const isFull = rows.length === BATCH_ROWS;
  const statement = (isFull && fullBatch[dialect]) || insertion(database, rows.length);
  if (isFull) fullBatch[dialect] = statement;
  const parameters: unknown[] = [];
  for (const row of rows) for (const column of COLUMNS) parameters.push(row[column]);
  const { numAffectedRows } = await database.executeQuery({ ...statement, parameters });
  return Number(numAffectedRows);
}

/** Replaces a record unless it has changed since it had the revision `expected`. */
export async function replaceRow(
  database: Database,
  shelf: Shelf,
  row: Row,
  expected: number,
): Promise<boolean> {
  const { id, revision, created_at, updated_at, data } = row;
  const { numUpdatedRows } = await database
    .updateTable("rhaiway_records")
    .set({ revision, created_at, updated_at, data })
    .where((where) => where.and({ ...shelf, id, revision: expected }))
    .executeTakeFirstOrThrow();
  return numUpdatedRows > 0;
}

/** Deletes a record unless it has changed since it had the revision `expected`. */
export async function deleteRow(
  database: Database,
  shelf: Shelf,
  id: number,
  expected: number,
): Promise<boolean> {
  const { numDeletedRows } = await database
    .deleteFrom("rhaiway_records")
    .where((where) => where.and({ ...shelf, id, revision: expected }))
    .executeTakeFirstOrThrow();
  return numDeletedRows > 0;
}
