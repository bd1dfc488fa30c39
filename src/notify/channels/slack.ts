import type { Context } from "../context.js";
import type { Reply } from "../poster.js";
import { type Channel, isPermanent, type Outcome, type Parcel } from "./channel.js";
import { slackMessage } from "./slack-message.js";
import { continued, type Story } from "./slack-story.js";

/** It has a bot, an incoming webhook, or both. */
export interface SlackSettings {
  readonly bot?: Bot | undefined;
  readonly webhookUrl?: string | undefined;
}

interface Bot {
  readonly token: string;
  readonly channelId: string;
}

/** The message of a release. */
interface Memory {
  readonly ts: string;
  readonly story: Story;
}

/** Slack's own word for a failure is `code`. */
interface Answer extends Outcome {
  readonly code?: string | undefined;
  readonly ts?: string | undefined;
}

const OUT_OF_REACH = ["channel_not_found", "not_in_channel"];
const NOT_EDITABLE = ["message_not_found", "cant_update_message", "edit_window_closed", ...OUT_OF_REACH];
const PERMANENT = [
  ...OUT_OF_REACH,
  "is_archived",
  "invalid_auth",
  "token_revoked",
  "account_inactive",
  "missing_scope",
];
const JSON_TYPE = { "content-type": "application/json; charset=utf-8" };

/** Only a plain word is shown, since whatever else answers in Slack's place may repeat a secret. */
export function slackCode(text: unknown): string | undefined {
  return typeof text === "string" && /^[a-z_]{1,64}$/.test(text) ? text : undefined;
}

export function fieldsOf(text: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(text));
  } catch {
    return {};
  }
}

/** The operator's own address for Slack may be private. */
export function isSlackOwn({ slackUrl }: Context, url: string): boolean {
  return new URL(url).href.startsWith(`${slackUrl}/`);
}

function refusalOf({ status, retryAfterMs, text }: Reply): Outcome {
  const error = `Slack answered ${status} ${slackCode(text) ?? ""}`.trim();
  return { error, isPermanent: isPermanent(status), httpStatus: status, retryAfterMs, pauseMs: retryAfterMs };
}

export function slackChannel(context: Context): Channel<SlackSettings> {
  const { poster, slackUrl, timing, baseUrl } = context;

  async function call(bot: Bot, method: string, fields: object, { signal }: Parcel): Promise<Answer> {
    const reply = await poster.post({
      url: `${slackUrl}/api/${method}`,
      headers: { ...JSON_TYPE, authorization: `Bearer ${bot.token}` },
      body: JSON.stringify({ channel: bot.channelId, ...fields }),
      isTrusted: true,
      reads: true,
      signal,
    });
    if (reply.status !== 200) return refusalOf(reply);
    const { ok, error, ts } = fieldsOf(reply.text);
    if (ok === true) return { httpStatus: 200, ts: typeof ts === "string" ? ts : undefined };
    const code = slackCode(error);
    return {
      ...refusalOf(reply),
      error: code ? `Slack refused the message: ${code}` : "Slack's reply could not be read",
      isPermanent: PERMANENT.includes(code ?? ""),
      code,
    };
  }

  async function postAsBot(bot: Bot, message: object, parcel: Parcel): Promise<Answer> {
    const answer = await call(bot, "chat.postMessage", message, parcel);
    if (answer.code !== "not_in_channel") return answer;
    const joined = await call(bot, "conversations.join", {}, parcel);
    if (!joined.error) return call(bot, "chat.postMessage", message, parcel);
    // A refusal leaves the channel out of reach. A fault is worth another try.
    return joined.code ? answer : joined;
  }

  /** One release is one message. A flow's events are each their own, since an edit alerts nobody. */
  async function sendAsBot(bot: Bot, parcel: Parcel): Promise<Answer> {
    const isRelease = parcel.event.event.startsWith("release_");
    const memory = isRelease ? ((await parcel.recall()) as Memory | undefined) : undefined;
    const story = continued(memory?.story, parcel.event);
    const message = slackMessage(story, baseUrl());
    let answer = memory && (await call(bot, "chat.update", { ...message, ts: memory.ts }, parcel));
    if (!answer || NOT_EDITABLE.includes(answer.code ?? "")) answer = await postAsBot(bot, message, parcel);
    const ts = answer.ts ?? memory?.ts;
    return isRelease && ts && !answer.error ? { ...answer, memory: { ts, story } } : answer;
  }

  async function sendByWebhook(url: string, { event, signal }: Parcel): Promise<Outcome> {
    const body = JSON.stringify(slackMessage(continued(undefined, event), baseUrl()));
    const isTrusted = isSlackOwn(context, url);
    const reply = await poster.post({ url, headers: JSON_TYPE, body, isTrusted, reads: true, signal });
    return reply.status >= 200 && reply.status < 300 ? { httpStatus: reply.status } : refusalOf(reply);
  }

  return {
    atOnce: 1,
    async send({ bot, webhookUrl }, parcel) {
      let answer: Answer = bot ? await sendAsBot(bot, parcel) : {};
      if (webhookUrl && (!bot || OUT_OF_REACH.includes(answer.code ?? "")))
        answer = await sendByWebhook(webhookUrl, parcel);
      return { ...answer, pauseMs: Math.max(answer.pauseMs ?? 0, timing.slackPause) };
    },
  };
}
