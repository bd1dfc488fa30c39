import type { Kysely } from "kysely";
import type { Dialect } from "./store.js";

/** One step, run in a transaction. A step that has been released never changes. */
export type Migration = (database: Kysely<unknown>, dialect: Dialect) => Promise<void>;

/** The tables that one part of a program owns. Its version is the number of its migrations. */
export interface Schema {
  readonly name: string;
  readonly migrations: readonly Migration[];
}
