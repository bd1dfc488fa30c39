import { contextGrants } from "../../models/index.js";
import type { Store } from "../../store/index.js";
import { openAuth } from "./auth.js";
import { Invitations } from "./invitations.js";
import { type IsInUse, Organisations } from "./organisations.js";
import { Principals } from "./principals.js";
import { Sessions } from "./sessions.js";
import { SetUp } from "./set-up.js";
import { ACCOUNTS, type Tables } from "./tables.js";
import { Tokens } from "./tokens.js";
import { Users } from "./users.js";

/** Each operation checks what it is given, and fails with a `Refusal`. */
export interface Accounts {
  readonly principals: Principals;
  readonly users: Users;
  readonly sessions: Sessions;
  readonly tokens: Tokens;
  readonly organisations: Organisations;
  readonly invitations: Invitations;
  readonly setUp: SetUp;
}

export async function openAccounts(store: Store, hasFlows?: IsInUse): Promise<Accounts> {
  const database = await store.use<Tables>(ACCOUNTS);
  const grants = await contextGrants(store);
  const auth = await openAuth(database, store.dialect);
  const principals = new Principals(auth, database);
  const users = new Users(auth, database, principals);
  const isInUse: IsInUse = async (name) => (await grants.isInUse(name)) || Boolean(await hasFlows?.(name));
  const organisations = new Organisations(database, grants, principals, isInUse);
  return {
    principals,
    users,
    sessions: new Sessions(auth, database, principals),
    tokens: new Tokens(auth, database, principals),
    organisations,
    invitations: new Invitations(database, users, organisations),
    setUp: new SetUp(database, users, organisations),
  };
}
