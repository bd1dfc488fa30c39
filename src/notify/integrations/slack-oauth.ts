import { createHash, randomBytes } from "node:crypto";
import { fieldsOf, type SlackSettings, slackCode } from "../channels/slack.js";
import type { Context } from "../context.js";
import { isWebAddress, LONGEST, shortened } from "../event.js";
import { invalid } from "../notify-error.js";
import { NoReply } from "../poster.js";
import { addIntegration, type Draft, replaceSettings } from "./changes.js";
import { freeNames } from "./forms.js";
import { findIntegration, type Integration } from "./views.js";

export interface SlackOptions {
  readonly clientId?: string | undefined;
  readonly clientSecret?: string | undefined;
  /** Replaces `https://slack.com`, for a proxy or a stand-in. */
  readonly url?: string | undefined;
}

/** The query with which Slack sends the user back. */
export interface SlackCallback {
  readonly state?: string | undefined;
  readonly code?: string | undefined;
  readonly error?: string | undefined;
}

export type SlackResult =
  | { readonly outcome: "connected" | "already-connected"; readonly integration: Integration }
  | { readonly outcome: "refused"; readonly message: string }
  /** This session did not begin it, or it is used or too old. */
  | { readonly outcome: "bad-state" };

const SCOPES = ["chat:write", "chat:write.public", "channels:join", "incoming-webhook"];
const LONGEST_CODE = 2000;

const refused = (message: string): SlackResult => ({ outcome: "refused", message });

/** Only this is stored, so a state is worthless to another session or organisation, and to a reader of the database. */
function digestOf(organisation: string, sessionId: string, state: string): string {
  return createHash("sha256")
    .update(JSON.stringify([organisation, sessionId, state]))
    .digest("hex");
}

function textAt(parent: unknown, key: string): string {
  const value = Object(parent)[key];
  return typeof value === "string" ? value : "";
}

/** Any part of Slack's reply may be missing. It is enough if one way to post is whole. */
function draftOf(reply: Record<string, unknown>): Draft | undefined {
  const { team, incoming_webhook: hook } = reply;
  const [token, url] = [textAt(reply, "access_token"), textAt(hook, "url")];
  const nameAt = (parent: unknown, key: string): string => shortened(textAt(parent, key), LONGEST.name);
  const channelId = nameAt(hook, "channel_id");
  const settings: SlackSettings = {
    bot: token && channelId ? { token, channelId } : undefined,
    webhookUrl: isWebAddress(url) ? url : undefined,
  };
  if (!settings.bot && !settings.webhookUrl) return undefined;
  const channel = nameAt(hook, "channel") || channelId;
  return {
    kind: "slack",
    names: freeNames(channel || "Slack"),
    target: `${channel || "A channel"} in ${nameAt(team, "name") || "Slack"}`,
    settings,
    identity: channel ? [nameAt(team, "id"), channelId || channel] : undefined,
  };
}

/** Connects a Slack channel by OAuth. */
export class SlackOAuth {
  readonly #context: Context;
  readonly #options: SlackOptions;
  /** Whether the client's id and secret were given. */
  readonly hasOAuth: boolean;
  /**
   * Where `begin` may lead the browser. Chrome holds every redirect after a form to the page's `form-action`, and
   * Slack passes the user on to the workspace's own host.
   */
  readonly origins: readonly string[];

  /** @internal */
  constructor(context: Context, options: SlackOptions) {
    this.#context = context;
    this.#options = options;
    this.hasOAuth = Boolean(options.clientId && options.clientSecret);
    const origins = [new URL(context.slackUrl).origin, "https://slack.com", "https://*.slack.com"];
    this.origins = this.hasOAuth ? [...new Set(origins)] : [];
  }

  /** The address to send the user to. It holds a state that is good once, for ten minutes. */
  async begin(organisation: string, sessionId: string): Promise<string> {
    const { database, slackUrl, timing } = this.#context;
    const state = randomBytes(32).toString("base64url");
    const query = new URLSearchParams({ ...this.#clientOf(organisation), scope: SCOPES.join(","), state });
    await database.deleteFrom("rhaiway_slack_states").where("expires_at", "<=", Date.now()).execute();
    await database
      .insertInto("rhaiway_slack_states")
      .values({
        digest: digestOf(organisation, sessionId, state),
        expires_at: Date.now() + timing.slackState,
      })
      .execute();
    return `${slackUrl}/oauth/v2/authorize?${query}`;
  }

  /** A channel that is already connected keeps its rules and takes the new token, which mends a revoked one. */
  async finish(
    organisation: string,
    sessionId: string,
    { state = "", code, error }: SlackCallback,
  ): Promise<SlackResult> {
    if (!(await this.#spend(digestOf(organisation, sessionId, state)))) return { outcome: "bad-state" };
    if (error === "access_denied") return refused("The request was declined in Slack");
    if (error || !code || code.length > LONGEST_CODE)
      return refused(`Slack did not allow the connection: ${slackCode(error) ?? "it gave no code"}`);
    const reply = await this.#exchange(organisation, code);
    if (typeof reply === "string") return refused(reply);
    const draft = draftOf(reply);
    if (!draft) return refused("Slack named no channel to post to");
    const { id, isNew } = await addIntegration(this.#context, organisation, draft);
    if (!isNew) await replaceSettings(this.#context, organisation, id, draft);
    const integration = await findIntegration(this.#context, organisation, id);
    return { outcome: isNew ? "connected" : "already-connected", integration };
  }

  #clientOf(organisation: string): { client_id: string; redirect_uri: string } {
    const baseUrl = this.#context.baseUrl();
    if (!this.hasOAuth || !baseUrl)
      throw invalid(
        "slack",
        "Connecting by OAuth needs SLACK_CLIENT_ID, SLACK_CLIENT_SECRET and a base URL. Paste an incoming webhook's address instead",
      );
    const redirect_uri = `${baseUrl}/orgs/${encodeURIComponent(organisation)}/settings/integrations/slack/callback`;
    return { client_id: this.#options.clientId as string, redirect_uri };
  }

  /** Whether the state was good. */
  async #spend(digest: string): Promise<boolean> {
    const { numDeletedRows } = await this.#context.database
      .deleteFrom("rhaiway_slack_states")
      .where("digest", "=", digest)
      .where("expires_at", ">", Date.now())
      .executeTakeFirstOrThrow();
    return numDeletedRows > 0;
  }

  /** Slack's reply, or why there is none. */
  async #exchange(organisation: string, code: string): Promise<Record<string, unknown> | string> {
    const form = {
      ...this.#clientOf(organisation),
      client_secret: this.#options.clientSecret as string,
      code,
    };
    try {
      const { status, text } = await this.#context.poster.post({
        url: `${this.#context.slackUrl}/api/oauth.v2.access`,
        headers: { "content-type": "application/x-www-form-urlencoded" },
        body: String(new URLSearchParams(form)),
        isTrusted: true,
        reads: true,
      });
      const reply = fieldsOf(text);
      return reply.ok === true
        ? reply
        : `Slack refused the code: ${slackCode(reply.error) ?? `it answered ${status}`}`;
    } catch (error) {
      if (error instanceof NoReply) return error.message;
      throw error;
    }
  }
}
