import type { Shelf } from "./reading.js";
import type { Row } from "./rows.js";
import type { Database, RecordRow } from "./tables.js";

/** The rows of one statement. With their seven columns they stay well within both databases' parameters. */
export const BATCH_ROWS = 500;
/** A batch ends early once it has this much text. */
export const BATCH_TEXT = 2 ** 22;

/** Inserts those of the rows whose keys are free, and gives their number. */
export async function insertRows(database: Database, rows: readonly RecordRow[]): Promise<number> {
  const { numInsertedOrUpdatedRows } = await database
    .insertInto("rhaiway_records")
    .values(rows)
    .onConflict((conflict) => conflict.doNothing())
    .executeTakeFirstOrThrow();
  return Number(numInsertedOrUpdatedRows);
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
