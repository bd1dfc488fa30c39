import { Refusal } from "../refusal.js";
import type { Organisations } from "./organisations.js";
import { checkedOrganisation, type User } from "./rules.js";
import { digestOf, newSecret } from "./secrets.js";
import type { Database } from "./tables.js";
import type { NewUser, Users } from "./users.js";

const VALID_MS = 24 * 3_600_000;

function gone(): Refusal {
  return new Refusal("gone", "This link has been used or has expired. Sign in, or start the server again");
}

/** The one-time link that makes the first owner. Each start prints one, and the first organisation ends them all. */
export class SetUp {
  constructor(
    private readonly database: Database,
    private readonly users: Users,
    private readonly organisations: Organisations,
  ) {}

  async isNeeded(): Promise<boolean> {
    const any = this.database.selectFrom("rhaiway_organisations").select("name").limit(1);
    return !(await any.executeTakeFirst());
  }

  /** Gives the secret of a new link, if one is needed. */
  async offer(): Promise<string | undefined> {
    if (!(await this.isNeeded())) return undefined;
    const secret = newSecret();
    await this.database
      .insertInto("rhaiway_setup_links")
      .values({ digest: digestOf(secret), expires_at: Date.now() + VALID_MS })
      .execute();
    return secret;
  }

  async isOpen(secret: string): Promise<boolean> {
    const link = await this.database
      .selectFrom("rhaiway_setup_links")
      .select("digest")
      .where("digest", "=", digestOf(secret))
      .where("expires_at", ">", Date.now())
      .executeTakeFirst();
    return link !== undefined && this.isNeeded();
  }

  async complete(secret: string, given: NewUser & { readonly organisation: string }): Promise<User> {
    if (!(await this.isOpen(secret))) throw gone();
    const organisation = checkedOrganisation(given.organisation);
    return this.users.create(given, (user) =>
      this.organisations.change(organisation, async (roster) => {
        const links = await roster.transaction
          .deleteFrom("rhaiway_setup_links")
          .returning("digest")
          .execute();
        const isFirst = links.some(({ digest }) => digest === digestOf(secret));
        if (!isFirst || !(await roster.found(user))) throw gone();
        await roster.seat(user, "owner");
      }),
    );
  }
}
