import type { Kysely } from "kysely";
import type { Store } from "../../store/index.js";
import { type Identity, WHOLE_CONTEXT, WHOLE_MODEL } from "./access.js";
import { writeGrantChange } from "./grants.js";
import { connect, type Database } from "./tables.js";

/** @internal Grants to whole contexts, changed in a transaction of the caller's. */
export interface ContextGrants {
  /** Lets the caller write every record. */
  grant<Tables>(transaction: Kysely<Tables>, identity: Identity): Promise<void>;
  /** Removes every grant that the caller has in the context. */
  revoke<Tables>(transaction: Kysely<Tables>, identity: Identity): Promise<void>;
  /** Whether the context has a record or a grant. */
  isInUse(contextId: string): Promise<boolean>;
}

/** @internal */
export async function contextGrants(store: Store): Promise<ContextGrants> {
  const { database } = await connect(store);
  const change =
    (action: "grant" | "revoke", level: "read" | "write") =>
    (transaction: unknown, { callerId: caller, contextId }: Identity): Promise<void> =>
      writeGrantChange(transaction as Database, contextId, {
        ...{ action, level, caller },
        ...{ model: WHOLE_CONTEXT, id: WHOLE_MODEL },
      });
  return {
    grant: change("grant", "write"),
    revoke: change("revoke", "read"),
    async isInUse(contextId) {
      const anyIn = (table: "rhaiway_records" | "rhaiway_grants") =>
        database.selectFrom(table).select("id").where("context", "=", contextId).limit(1).executeTakeFirst();
      return Boolean((await anyIn("rhaiway_records")) ?? (await anyIn("rhaiway_grants")));
    },
  };
}
