import { covers, type Grant, WHOLE_CONTEXT, WHOLE_MODEL } from "./access.js";
import type { Database } from "./tables.js";

/**
 * Granting replaces the level of the same scope. Revoking removes every grant within the scope that allows the
 * level, so revoking `read` removes `write` too.
 */
export interface GrantChange extends Grant {
  readonly action: "grant" | "revoke";
}

/** Those of a context, or of one caller in it. */
export function readGrants(database: Database, context: string, caller?: string): Promise<Grant[]> {
  return database
    .selectFrom("rhaiway_grants")
    .select(["caller", "model", "id", "level"])
    .where((where) => where.and({ context, caller }))
    .orderBy("caller")
    .orderBy("model")
    .orderBy("id")
    .execute();
}

export async function writeGrantChange(
  database: Database,
  context: string,
  change: GrantChange,
): Promise<void> {
  const { action, caller, model, id, level } = change;
  if (action === "grant") {
    await database
      .insertInto("rhaiway_grants")
      .values({ context, caller, model, id, level })
      .onConflict((conflict) => conflict.columns(["context", "caller", "model", "id"]).doUpdateSet({ level }))
      .execute();
    return;
  }
  const scope = {
    ...(model !== WHOLE_CONTEXT && { model }),
    ...(id !== WHOLE_MODEL && { id }),
    ...(level === "write" && { level }),
  };
  await database
    .deleteFrom("rhaiway_grants")
    .where((where) => where.and({ context, caller, ...scope }))
    .execute();
}

/** What the table will hold once the change is written. */
export function afterChange(grants: readonly Grant[], { action, ...change }: GrantChange): Grant[] {
  const isRemoved = ({ caller, model, id, level }: Grant): boolean => {
    if (caller !== change.caller) return false;
    if (action === "grant") return model === change.model && id === change.id;
    return covers(change, model, id) && (change.level === "read" || level === "write");
  };
  return [...grants.filter((grant) => !isRemoved(grant)), ...(action === "grant" ? [change] : [])];
}
