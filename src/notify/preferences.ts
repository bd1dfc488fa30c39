import type { Context } from "./context.js";
import { FOREST_TYPES } from "./forest/messages.js";
import { type ForestAccount, ForestClient } from "./forest-client.js";
import { tokenFrom } from "./integrations/forms.js";
import { invalid, NotifyError } from "./notify-error.js";
import { rowsOf, type ToggleRow, type Toggles, togglesOf } from "./toggles.js";

export interface UserPreferences {
  readonly events: Toggles;
  /** Where the user's Forest token is used. With a `problem`, the release toggles are the last that were read. */
  readonly forest: { readonly address: string; readonly problem: string | undefined } | undefined;
}

export interface ForestTokenForm {
  readonly token: string;
  /** Those of the user. */
  readonly organisations: readonly string[];
  /** One of their `forestAddresses`. By default the first. */
  readonly address?: string | undefined;
}

/** Forest's channel for what a user reads, as opposed to what is sent to Slack. */
const CLI = 1;

const ownerOf = (userId: string): string => `user/${userId}`;

/** Which events each user wants to see. Forest's are copied here, so that the history never waits for Forest. */
export class Preferences {
  readonly #context: Context;

  /** @internal */
  constructor(context: Context) {
    this.#context = context;
  }

  async get(userId: string): Promise<UserPreferences> {
    let address = "";
    let problem: string | undefined;
    try {
      const account = await this.#accountOf(userId);
      address = account?.address ?? "";
      if (account) await this.#save(userId, await ForestClient.use(this.#context, account, readToggles));
    } catch (error) {
      if (!(error instanceof NotifyError)) throw error;
      problem = error.message;
    }
    const events = await togglesOf(this.#context.database, userId);
    return { events, forest: address || problem ? { address, problem } : undefined };
  }

  /** What is left out stays. If Forest fails, the toggles of flows are saved all the same. */
  async set(userId: string, changes: Partial<Toggles>): Promise<void> {
    const rows = rowsOf(changes, "events");
    const releases = [...FOREST_TYPES].filter(([, type]) => changes[type] !== undefined);
    const account = releases.length > 0 ? await this.#accountOf(userId) : undefined;
    if (!account) return this.#save(userId, rows);
    await this.#save(
      userId,
      rows.filter(({ event_type }) => !releases.some(([, type]) => type === event_type)),
    );
    await ForestClient.use(this.#context, account, async (client) => {
      for (const [notification_type, type] of releases) {
        await client.setPreference({ notification_type, channel: CLI, enabled: changes[type] === true });
        await this.#save(userId, [{ event_type: type, enabled: changes[type] ? 1 : 0 }]);
      }
    });
  }

  /** The Forest servers that these organisations have connected. */
  async forestAddresses(organisations: readonly string[]): Promise<string[]> {
    if (organisations.length === 0) return [];
    const rows = await this.#context.database
      .selectFrom("integrations")
      .select("identity")
      .where("organisation", "in", organisations)
      .where("kind", "=", "forest")
      .orderBy("created_at")
      .execute();
    return [...new Set(rows.map(({ identity }) => JSON.parse(identity as string)[1] as string))];
  }

  /** The address is kept with the token, so that no later change by an admin can send the token elsewhere. */
  async saveForestToken(userId: string, form: ForestTokenForm): Promise<void> {
    const token = tokenFrom(form.token);
    const addresses = await this.forestAddresses(form.organisations);
    const address = form.address || addresses[0];
    if (!addresses.includes(address))
      throw invalid(
        "address",
        "None of your organisations has connected that Forest. An admin can, under Integrations",
      );
    const rows = await ForestClient.use(this.#context, { address, token }, readToggles);
    const settings = this.#context.seal.close(ownerOf(userId), { address, token });
    await this.#context.database
      .insertInto("rhaiway_forest_tokens")
      .values({ user_id: userId, settings })
      .onConflict((conflict) => conflict.column("user_id").doUpdateSet({ settings }))
      .execute();
    await this.#save(userId, rows);
  }

  async removeForestToken(userId: string): Promise<void> {
    await this.#context.database.deleteFrom("rhaiway_forest_tokens").where("user_id", "=", userId).execute();
  }

  async #accountOf(userId: string): Promise<ForestAccount | undefined> {
    const { database, seal } = this.#context;
    const row = await database
      .selectFrom("rhaiway_forest_tokens")
      .select("settings")
      .where("user_id", "=", userId)
      .executeTakeFirst();
    return row && seal.open<ForestAccount>(ownerOf(userId), row.settings);
  }

  async #save(userId: string, rows: readonly ToggleRow[]): Promise<void> {
    if (rows.length === 0) return;
    await this.#context.database
      .insertInto("rhaiway_notification_preferences")
      .values(rows.map((row) => ({ user_id: userId, ...row })))
      .onConflict((conflict) =>
        conflict
          .columns(["user_id", "event_type"])
          .doUpdateSet(({ ref }) => ({ enabled: ref("excluded.enabled") })),
      )
      .execute();
  }
}

async function readToggles(client: ForestClient): Promise<ToggleRow[]> {
  const off = (await client.preferences()).filter(({ channel, enabled }) => channel === CLI && !enabled);
  return [...FOREST_TYPES].map(([number, event_type]) => ({
    event_type,
    enabled: off.some(({ notification_type }) => notification_type === number) ? 0 : 1,
  }));
}
