import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { slackMessage, slackText } from "../../src/notify/channels/slack-message.js";
import { continued, type Story } from "../../src/notify/channels/slack-story.js";
import { TIMING, type Timing } from "../../src/notify/context.js";
import { completed } from "../../src/notify/event.js";
import { EVENT_TYPES, type NewEvent } from "../../src/notify/index.js";
import { bothDatabases } from "../store/databases.js";
import { BASE_URL, openNotifier, own } from "./setup.js";
import { type SlackFault, startSlack } from "./slack.js";
import { blocksOf, faultOf, type SlackContent, textsOf } from "./slack-blocks.js";

const [GREEN, RED, NEUTRAL] = ["#2eb67d", "#e01e5a", "#8d8d8d"];
const colourOf = (content: SlackContent) => content.attachments?.[0].color;

async function withSlack(url?: string, timing: Partial<Timing> = {}) {
  const slack = await own(startSlack());
  if (!timing.slackPause) slack.leastGapMs = 0;
  // The operator's address for Slack needs no leave from the guard.
  const setup = await openNotifier(url, { slack, timing, allowLocalhost: false });
  const authorise = async () => {
    const { headers } = await fetch(await setup.notifier.slack.begin("acme", "session"), {
      redirect: "manual",
    });
    const back = new URL(headers.get("location") as string);
    expect(back.origin + back.pathname).toBe(`${BASE_URL}/orgs/acme/settings/integrations/slack/callback`);
    return Object.fromEntries(back.searchParams);
  };
  const finish = (query: object) => setup.notifier.slack.finish("acme", "session", query);
  const connect = async () => finish(await authorise());
  const send = async (...events: Partial<NewEvent>[]) => {
    for (const event of events) await setup.publish(event);
    const stop = setup.start();
    await setup.drained();
    await stop();
    return setup.deliveries((await setup.integrations.list("acme"))[0].id);
  };
  return {
    ...setup,
    slack,
    authorise,
    finish,
    connect,
    send,
    methods: () => slack.calls.map(({ method }) => method),
  };
}

const RELEASE: Partial<NewEvent>[] = [
  {
    event: "release_annotated",
    release: { slug: "fox", commit_sha: "abcdef0123", commit_branch: "main" },
    url: "https://ci.test/?a=1&b=2|3",
  },
  { event: "release_started", release: { slug: "fox" } },
  { event: "release_failed", release: { slug: "fox", destination: "us", error_message: "no quota" } },
  { event: "release_succeeded", release: { slug: "fox", destination: "eu" } },
];

describe.each(bothDatabases())("on $dialect", ({ create }) => {
  test("a state is good once, for its session and organisation", async () => {
    const { notifier, authorise, finish } = await withSlack(await create());
    const query = await authorise();
    for (const attempt of [
      () => notifier.slack.finish("acme", "another session", query),
      () => notifier.slack.finish("other", "session", query),
      () => finish({ ...query, state: "guess" }),
      () => finish({ code: query.code }),
    ])
      await expect(attempt()).resolves.toEqual({ outcome: "bad-state" });
    const results = await Promise.all([finish(query), finish(query)]);
    expect(results.sort((a, b) => a.outcome.localeCompare(b.outcome))).toMatchObject([
      { outcome: "bad-state" },
      { outcome: "connected", integration: { name: "#deploys", target: "#deploys in Acme", kind: "slack" } },
    ]);
  });

  test("one release is one message, which keeps each destination's ending", async () => {
    const { slack, connect, send } = await withSlack(await create());
    await connect();
    await send(...RELEASE, { release: { slug: "owl" } });
    expect(slack.messages.map(({ via, edits, content }) => [via, edits, colourOf(content)])).toEqual([
      ["bot", 3, RED],
      ["bot", 0, GREEN],
    ]);
    expect(textsOf(slack.messages[0].content)).toEqual(
      expect.arrayContaining([
        "*Commit*\nabcdef0 on main",
        "✗ us failed\n✓ eu succeeded",
        "Error at us: no quota",
        "<https://ci.test/?a=1&amp;b=2%7C3|View details>",
      ]),
    );
    await send({ release: { slug: "fox", destination: "us" } });
    expect(colourOf(slack.messages[0].content)).toBe(GREEN);
  });
});

describe("OAuth", () => {
  test("a state expires", async () => {
    const { connect } = await withSlack(undefined, { slackState: 0 });
    await expect(connect()).resolves.toEqual({ outcome: "bad-state" });
  });

  test("a refusal, a bad code and a silent Slack connect nothing", async () => {
    const { slack, connect, authorise, finish, integrations } = await withSlack();
    expect(await finish({ ...(await authorise()), code: "wrong" })).toEqual({
      outcome: "refused",
      message: "Slack refused the code: invalid_code",
    });
    const late = await authorise();
    slack.refuses = true;
    expect(await connect()).toEqual({ outcome: "refused", message: "The request was declined in Slack" });
    await slack.close();
    expect(await finish(late)).toEqual({
      outcome: "refused",
      message: expect.stringContaining("could not be reached"),
    });
    expect(await integrations.list("acme")).toEqual([]);
  });

  test("a channel is connected once, and then takes the new token", async () => {
    const { slack, connect, send } = await withSlack();
    await connect();
    Object.assign(slack, { token: "xoxb-new" });
    expect(await connect()).toMatchObject({
      outcome: "already-connected",
      integration: { name: "#deploys" },
    });
    expect(await send({})).toMatchObject([{ status: "delivered" }]);
    slack.channel.id = "C2";
    expect(await connect()).toMatchObject({ outcome: "connected", integration: { name: "#deploys 2" } });
  });

  test.each([
    [["access_token"], "webhook"],
    [["team", "incoming_webhook.channel"], "bot"],
    [["incoming_webhook.url"], "bot"],
    [["incoming_webhook.channel_id"], "webhook"],
    [["incoming_webhook"], undefined],
    [["access_token", "incoming_webhook.url"], undefined],
  ])("a reply without %j posts by %s", async (omits, via) => {
    const { slack, connect, send } = await withSlack();
    slack.omits = omits;
    expect((await connect()).outcome).toBe(via ? "connected" : "refused");
    if (via) await send({});
    expect(slack.messages[0]?.via).toBe(via);
  });

  test("without a client there is only pasting", async () => {
    const { notifier } = await openNotifier();
    expect(notifier.slack.hasOAuth).toBe(false);
    await expect(notifier.slack.begin("acme", "session")).rejects.toThrow("needs SLACK_CLIENT_ID");
  });
});

describe("the bot", () => {
  test.each<[SlackFault, string, number]>([
    ...[
      "channel_not_found",
      "is_archived",
      "invalid_auth",
      "token_revoked",
      "account_inactive",
      "missing_scope",
    ].map((word): [string, string, number] => [word, "failed", 1]),
    ["internal_error", "delivered", 2],
    [{ status: 503 }, "delivered", 2],
    [{ status: 200, body: "<html>" }, "delivered", 2],
  ])("after %j a message is %s", async (fault, status, attempts) => {
    const { slack, connect, send } = await withSlack();
    slack.omits = ["incoming_webhook.url"];
    await connect();
    slack.faults.push(fault);
    expect(await send({})).toMatchObject([
      { status, attempts, error: status === "failed" ? `Slack refused the message: ${fault}` : null },
    ]);
  });

  test.each([
    ["joinable", ["chat.postMessage", "conversations.join", "chat.postMessage"]],
    ["private", ["chat.postMessage", "webhook"]],
  ] as const)("reaches a %s channel", async (access, calls) => {
    const { slack, connect, send, methods } = await withSlack();
    slack.channel.access = access;
    await connect();
    expect(await send({})).toMatchObject([{ status: "delivered", attempts: 1 }]);
    expect(methods()).toEqual(calls);
  });

  test("posts anew when its message was deleted, and edits that one", async () => {
    const { slack, connect, send, methods } = await withSlack();
    await connect();
    await send(RELEASE[0]);
    slack.messages.length = 0;
    await send(RELEASE[1], RELEASE[2]);
    expect(methods()).toEqual(["chat.postMessage", "chat.update", "chat.postMessage", "chat.update"]);
    expect(slack.messages).toMatchObject([{ edits: 1 }]);
  });

  test("posts each event of a flow, with a link to the run", async () => {
    const { slack, connect, send } = await withSlack();
    await connect();
    const flow = { name: "release", run_id: "r 1" };
    await send(
      { event: "approval_requested", flow },
      { event: "flow_failed", flow: { ...flow, error_message: "boom" } },
    );
    expect(slack.messages.map(({ content }) => colourOf(content))).toEqual([NEUTRAL, RED]);
    expect(textsOf(slack.messages[0].content)).toContain(
      `<${BASE_URL}/orgs/acme/runs/r%201|Approve or reject>`,
    );
    expect(textsOf(slack.messages[1].content)).toContain("Error: boom");
  });
});

describe("an incoming webhook", () => {
  test.each([400, 403, 404, 410])("is not asked again after %i", async (status) => {
    const { slack, integrations, send } = await withSlack();
    await integrations.addSlack("acme", { name: "s", url: slack.webhookUrl });
    slack.faults.push({ status, body: "no_service" });
    expect(await send({})).toMatchObject([
      { status: "failed", attempts: 1, error: `Slack answered ${status} no_service` },
    ]);
  });

  test("gets one message a second, and none for as long as it asks", async () => {
    const { slack, integrations, send } = await withSlack(undefined, { slackPause: TIMING.slackPause });
    await integrations.addSlack("acme", { name: "s", url: slack.webhookUrl });
    await expect(integrations.addSlack("acme", { name: "t", url: slack.webhookUrl })).rejects.toThrow(
      "already connected, as 's'",
    );
    slack.faults.push({ status: 429, retryAfter: 2 });
    await send(RELEASE[0], RELEASE[1]);
    expect([slack.calls.length, slack.messages.length]).toEqual([3, 2]);
    expect(slack.calls[1].at - slack.calls[0].at).toBeGreaterThanOrEqual(2000);
  });
});

describe("a message", () => {
  const piece = fc.constantFrom(
    "<!channel>",
    "<@U1>",
    "&",
    "&amp;",
    "🚀",
    "\ud83d",
    "@here",
    " ",
    "\n",
    "x",
    "<https://a.test|b>",
  );
  const text = fc
    .tuple(fc.array(piece, { maxLength: 4 }), fc.constantFrom(1, 1, 37, 2000))
    .map(([pieces, times]) => pieces.join("").repeat(times));
  const record = (...keys: string[]) => fc.record(Object.fromEntries(keys.map((key) => [key, text])));
  const event = fc.record({
    event: fc.constantFrom(...EVENT_TYPES),
    organisation: text,
    project: text,
    title: text,
    body: text,
    release: fc.option(
      record(
        "slug",
        "title",
        "destination",
        "environment",
        "source_username",
        "commit_sha",
        "commit_branch",
        "error_message",
      ),
    ),
    flow: fc.option(record("name", "run_id", "step", "error_message")),
  }) as fc.Arbitrary<NewEvent>;
  const storyOf = (events: NewEvent[]) =>
    events.map(completed).reduce<Story | undefined>(continued, undefined) as Story;

  test("is within Slack's limits, and holds no user's markup", () => {
    const holds = (events: NewEvent[]) => {
      const content = slackMessage(storyOf(events)) as SlackContent;
      expect(faultOf(content)).toBeUndefined();
      expect(textsOf(content).join("\n")).not.toMatch(/[<>]|&(?!amp;|lt;|gt;)/);
      const parts = blocksOf(content).flatMap(({ text, fields = [] }) => (text ? [text] : fields));
      expect(parts.filter(({ type, verbatim }) => type === "mrkdwn" && !verbatim)).toEqual([]);
    };
    fc.assert(fc.property(fc.array(event, { minLength: 1, maxLength: 4 }), holds), { seed: 1, numRuns: 300 });
  });

  test("is cut outside entities and pairs", () => {
    expect([slackText("a&b", 7), slackText("a&b", 6), slackText("a<bc", 6), slackText("a🚀b", 3)]).toEqual([
      "a&amp;b",
      "a…",
      "a&lt;…",
      "a…",
    ]);
  });

  test("stays red, and says why, while a failed release starts elsewhere", () => {
    const events = [RELEASE[2], RELEASE[1]].map(
      (each, n) =>
        ({ organisation: "acme", title: "t", timestamp: `2026-01-01T00:00:0${n}Z`, ...each }) as NewEvent,
    );
    const content = slackMessage(storyOf(events)) as SlackContent;
    expect(colourOf(content)).toBe(RED);
    expect(textsOf(content)).toEqual(expect.arrayContaining(["✗ us failed", "Error at us: no quota"]));
  });

  test("of an event with no page of its own links to the history", () => {
    const story = storyOf([{ event: "release_started", organisation: "acme", project: "a|b>", title: "t" }]);
    expect(textsOf(slackMessage(story, BASE_URL) as SlackContent)).toContain(
      `<${BASE_URL}/notifications?organisation=acme&amp;project=a%7Cb%3E|View the history>`,
    );
  });

  test("is the same in whatever order a release's events came", () => {
    const events = RELEASE.map(
      (each, n) =>
        ({ organisation: "acme", title: `${n}`, timestamp: `2026-01-01T00:00:0${n}Z`, ...each }) as NewEvent,
    );
    const same = (shuffled: NewEvent[]) => {
      expect(slackMessage(storyOf(shuffled))).toEqual(slackMessage(storyOf(events)));
    };
    fc.assert(fc.property(fc.shuffledSubarray(events, { minLength: 4 }), same), { seed: 1, numRuns: 60 });
  });
});
