/* A stand-in for Slack: OAuth, three methods of the Web API, and an incoming webhook. */
import type { ServerResponse } from "node:http";
import { type Listening, listen, until } from "./loopback.js";
import { faultOf, type SlackContent } from "./slack-blocks.js";

export interface SlackMessage {
  readonly channel: string;
  readonly via: "bot" | "webhook";
  readonly ts: string;
  content: SlackContent;
  edits: number;
}

/** A word is an `ok: false` in a 200 reply. */
export type SlackFault = string | { status: number; body?: string; retryAfter?: number };

export interface Slack extends Listening {
  readonly clientId: string;
  readonly clientSecret: string;
  readonly token: string;
  /** The incoming webhook of the first channel. */
  readonly webhookUrl: string;
  readonly messages: SlackMessage[];
  /** Every call but for OAuth's: the method or `webhook`, and when it came. */
  readonly calls: { method: string; at: number }[];
  /** Each answers one call, in order. */
  readonly faults: SlackFault[];
  /** The channel that the user picks next, and what the bot may do in it. */
  channel: { id: string; name: string; access: "member" | "joinable" | "private" };
  /** Whether the user declines. */
  refuses: boolean;
  /** What the reply of the exchange leaves out, such as `team` or `incoming_webhook.url`. */
  omits: string[];
  /** A message that comes sooner after its channel's last is answered with 429. */
  leastGapMs: number;
  /** Waits until there are this many messages. */
  posted(count: number): Promise<SlackMessage[]>;
}

const SCOPES = "channels:join,chat:write,chat:write.public,incoming-webhook";

export async function startSlack(): Promise<Slack> {
  const codes = new Map<string, string>();
  const lastMessages = new Map<string, number>();
  let count = 0;
  const hookOf = (channel: string) => `${server.url}/services/T1/${channel}/hook-secret`;

  function authorise(query: URLSearchParams, response: ServerResponse): void {
    const scopes = query.get("scope")?.split(",").sort().join();
    if (query.get("client_id") !== slack.clientId || scopes !== SCOPES)
      return void response.writeHead(400).end();
    const [back, code] = [new URL(query.get("redirect_uri") ?? ""), `code-${++count}`];
    codes.set(code, back.href);
    back.searchParams.set(slack.refuses ? "error" : "code", slack.refuses ? "access_denied" : code);
    back.searchParams.set("state", query.get("state") ?? "");
    response.writeHead(302, { location: back.href }).end();
  }

  function exchange(form: URLSearchParams): object {
    const redirect = codes.get(form.get("code") ?? "");
    codes.delete(form.get("code") ?? "");
    if (form.get("client_id") !== slack.clientId || form.get("client_secret") !== slack.clientSecret)
      return { ok: false, error: "bad_client_secret" };
    if (!redirect) return { ok: false, error: "invalid_code" };
    if (redirect !== form.get("redirect_uri")) return { ok: false, error: "bad_redirect_uri" };
    const { id, name } = slack.channel;
    const reply: Record<string, unknown> = {
      ok: true,
      access_token: slack.token,
      team: { id: "T1", name: "Acme" },
      incoming_webhook: { url: hookOf(id), channel: name, channel_id: id },
    };
    for (const [key, inner] of slack.omits.map((path) => path.split(".")))
      Reflect.deleteProperty(inner ? Object(reply[key]) : reply, inner ?? key);
    return reply;
  }

  function isTooSoon(channel: string): boolean {
    if (Date.now() - (lastMessages.get(channel) ?? 0) < slack.leastGapMs) return true;
    lastMessages.set(channel, Date.now());
    return false;
  }

  function post(channel: string, via: SlackMessage["via"], content: SlackContent): string {
    const ts = `1700000000.${String(++count).padStart(6, "0")}`;
    slack.messages.push({ channel, via, ts, content, edits: 0 });
    return ts;
  }

  function callApi(
    method: string,
    body: SlackContent & { channel: string; ts?: string },
  ): SlackFault | { ts: string } {
    const { access } = slack.channel;
    if (access === "private") return "channel_not_found";
    if (method === "conversations.join") {
      slack.channel.access = "member";
      return { ts: "" };
    }
    if (access === "joinable") return "not_in_channel";
    const fault = faultOf(body);
    if (fault) return fault;
    if (isTooSoon(body.channel)) return { status: 429, retryAfter: 1 };
    if (method === "chat.postMessage") return { ts: post(body.channel, "bot", body) };
    if (method !== "chat.update") return "unknown_method";
    const message = slack.messages.find(({ ts, channel }) => ts === body.ts && channel === body.channel);
    if (!message) return "message_not_found";
    Object.assign(message, { content: body, edits: message.edits + 1 });
    return { ts: message.ts };
  }

  function callWebhook(channel: string, content: SlackContent): SlackFault {
    const fault = faultOf(content);
    if (fault) return { status: 400, body: fault };
    if (isTooSoon(channel)) return { status: 429, retryAfter: 1 };
    post(channel, "webhook", content);
    return { status: 200, body: "ok" };
  }

  const server = await listen((request, body, response) => {
    const { pathname, searchParams } = new URL(request.url ?? "", "http://localhost");
    const json = (value: object) =>
      response.writeHead(200, { "content-type": "application/json" }).end(JSON.stringify(value));
    if (pathname === "/oauth/v2/authorize") return authorise(searchParams, response);
    if (pathname === "/api/oauth.v2.access") return json(exchange(new URLSearchParams(body)));
    const channel = /^\/services\/T1\/(\w+)\/hook-secret$/.exec(pathname)?.[1];
    const method = channel ? "webhook" : /^\/api\/(.+)/.exec(pathname)?.[1];
    if (!method) return response.writeHead(404).end("no_service");
    slack.calls.push({ method, at: Date.now() });
    const isKnown = request.headers.authorization === `Bearer ${slack.token}`;
    const answer =
      slack.faults.shift() ??
      (channel
        ? callWebhook(channel, JSON.parse(body))
        : isKnown
          ? callApi(method, JSON.parse(body))
          : "invalid_auth");
    if (typeof answer === "string") return json({ ok: false, error: answer });
    if ("ts" in answer) return json({ ok: true, ...answer });
    return response
      .writeHead(answer.status, answer.retryAfter ? { "retry-after": answer.retryAfter } : {})
      .end(answer.body);
  });

  const slack: Slack = {
    ...server,
    clientId: "1234.5678",
    clientSecret: "slack-client-secret",
    token: "xoxb-stand-in-token",
    webhookUrl: hookOf("C1"),
    messages: [],
    calls: [],
    faults: [],
    channel: { id: "C1", name: "#deploys", access: "member" },
    refuses: false,
    omits: [],
    leastGapMs: 1000,
    posted: (wanted) => until(() => (slack.messages.length >= wanted ? slack.messages : undefined)),
  };
  return slack;
}
