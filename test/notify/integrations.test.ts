import { readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { EVENT_TYPES, type NewEvent } from "../../src/notify/index.js";
import { bothDatabases } from "../store/databases.js";
import { startForest } from "./forest.js";
import { until } from "./loopback.js";
import { startReceiver } from "./receiver.js";
import { KEY, openNotifier, own, scratchFolder } from "./setup.js";
import { startSlack } from "./slack.js";

const URL = "http://localhost:1/hook";
const refusal = (code: string, text: string, field?: string) => ({
  name: "NotifyError",
  code,
  message: expect.stringContaining(text),
  ...(field && { field }),
});

describe.each(bothDatabases())("on $dialect", ({ create, dialect }) => {
  test("an integration starts with every rule on, and its name is its organisation's own", async () => {
    const { integrations, webhook } = await openNotifier(await create());
    const name = "<b>O'Neil</b> ☃";
    const results = await Promise.allSettled(
      [name, ` ${name.toUpperCase()}`, name].map((each) => webhook(URL, each)),
    );
    expect(results.filter(({ status }) => status === "rejected")).toMatchObject(
      Array(2).fill({ reason: refusal("conflict", "already exists", "name") }),
    );
    await integrations.addWebhook("other", { name, url: URL });
    const rules = Object.fromEntries(EVENT_TYPES.map((type) => [type, true]));
    expect(await integrations.list("other")).toMatchObject([
      { name, kind: "webhook", status: "new", target: "http://localhost:1", rules, projects: [] },
    ]);
  });

  test("another organisation's id is not found, and nothing changes", async () => {
    const { integrations, webhook, publish, deliveries, dump } = await openNotifier(await create());
    const id = await webhook(URL);
    const theirs = (await integrations.addWebhook("other", { name: "h", url: URL })).integration.id;
    await publish();
    const [{ id: delivery }] = await deliveries(id);
    const before = await dump();
    for (const call of [
      () => integrations.get("other", id),
      () => integrations.setRules("other", id, { rules: { flow_failed: false } }),
      () => integrations.setEnabled("other", id, false),
      () => integrations.remove("other", id),
      () => integrations.test("other", id),
      () => integrations.deliveries("other", id),
      () => integrations.sendAgain("other", id, delivery),
      () => integrations.sendAgain("other", theirs, delivery),
      () => integrations.sendAgain("acme", id, Number.NaN),
    ])
      await expect(call()).rejects.toMatchObject({ code: "not-found" });
    expect(await dump()).toBe(before);
  });

  test("a test is sent once, is logged and is no part of the history", async () => {
    const [{ integrations, webhook, deliveries, notifier }, receiver] = await Promise.all([
      openNotifier(await create()),
      own(startReceiver()),
    ]);
    const id = await webhook(receiver.url);
    receiver.answer(() => (receiver.requests.length === 1 ? 500 : 202));
    expect(await integrations.test("acme", id)).toEqual({
      ok: false,
      httpStatus: 500,
      message: "The receiver answered 500 Internal Server Error",
    });
    expect(await integrations.test("acme", id)).toMatchObject({ ok: true, httpStatus: 202 });
    expect(receiver.requests.map(({ event }) => event.event)).toEqual(["test", "test"]);
    expect(await deliveries(id)).toMatchObject([
      { event: "test", status: "delivered" },
      { event: "test", status: "failed" },
    ]);
    expect((await notifier.history({ organisations: ["acme"] })).notifications).toEqual([]);
  });

  test("the log has pages, and goes with its integration", async () => {
    const { integrations, webhook, publish, dump } = await openNotifier(await create());
    const id = await webhook(URL);
    await integrations.setRules("acme", id, { projects: ["api"] });
    for (const title of "abcd") await publish({ title, project: "api" });
    const first = await integrations.deliveries("acme", id, { pageSize: 2 });
    const second = await integrations.deliveries("acme", id, { pageSize: 2, pageToken: first.nextPageToken });
    expect([...first.deliveries, ...second.deliveries].map(({ title }) => title).join("")).toBe("dcba");
    expect(second.nextPageToken).toBeNull();
    await integrations.remove("acme", id);
    expect(await dump()).not.toContain(id);
  });

  test("no secret is in a dump, a log line or a result", async () => {
    const [receiver, slack, forest] = await Promise.all([
      own(startReceiver()),
      own(startSlack()),
      own(startForest()),
    ]);
    const { integrations, notifier, publish, start, drained, dump, logs, deliveries } = await openNotifier(
      await create(),
      { slack },
    );
    receiver.answer((request) => ({ status: 400, body: JSON.stringify(request) }));
    slack.faults.push(...Array(2).fill({ status: 403, body: `${slack.token} is wrong` }));
    const url = `${receiver.url.replace("//", "//me:in-password@")}/in-path?in-query`;
    await integrations.addWebhook("acme", {
      name: "h",
      url,
      secret: "in-secret",
      headers: { "x-key": "in-header" },
    });
    await integrations.addSlack("acme", { name: "s", url: slack.webhookUrl });
    const back = await fetch(await notifier.slack.begin("acme", "in-session"), { redirect: "manual" });
    await notifier.slack.finish(
      "acme",
      "in-session",
      Object.fromEntries(new globalThis.URL(back.headers.get("location") as string).searchParams),
    );
    await notifier.slack.begin("acme", "in-session");
    await integrations.addForest("acme", forest);
    await notifier.preferences.saveForestToken("ann", { token: forest.token, organisations: ["acme"] });
    forest.databaseIsDown = true;
    start();
    await publish();
    await drained();
    await until(async () => (await integrations.list("acme")).every(({ status }) => status === "failing"));
    const all = await integrations.list("acme");
    const shown = [
      all,
      logs,
      await notifier.preferences.get("ann"),
      await Promise.all(all.map(({ id }) => deliveries(id))),
    ];
    expect(all).toHaveLength(4);
    expect((await dump()) + JSON.stringify(shown)).not.toMatch(
      /in-(password|path|query|secret|header|session)|hook-secret|stand-in-token|client-secret|long enough/,
    );
  });

  test("settings that were moved to another row are not used", async () => {
    const { integrations, webhook, database } = await openNotifier(await create());
    const [one, other] = [await webhook(URL, "one"), await webhook(URL, "other")];
    const { settings } = await database
      .selectFrom("integrations")
      .select("settings")
      .where("id", "=", one)
      .executeTakeFirstOrThrow();
    await database.updateTable("integrations").set({ settings }).execute();
    expect((await integrations.test("acme", other)).message).toContain("settings are damaged");
  });

  test("a wrong or short key stops the start", async () => {
    const url = await create();
    await expect(openNotifier(url, { encryptionKey: "short" })).rejects.toMatchObject(
      refusal("key", "at least 16 characters"),
    );
    const results = await Promise.allSettled(
      ["a", "b"].map((letter) => openNotifier(url, { encryptionKey: letter.repeat(32) })),
    );
    expect(results.filter(({ status }) => status === "rejected")).toMatchObject([
      { reason: refusal("key", "INTEGRATION_ENCRYPTION_KEY is wrong") },
    ]);
    const missing =
      dialect === "postgres"
        ? "INTEGRATION_ENCRYPTION_KEY must be set"
        : "INTEGRATION_ENCRYPTION_KEY is not set";
    await expect(openNotifier(url, { encryptionKey: undefined })).rejects.toMatchObject(
      refusal("key", missing),
    );
  });
});

test("on SQLite a key is made, in a file that only its owner can read", async () => {
  const file = join(scratchFolder(), "my.db");
  const [first] = await Promise.all([1, 2].map(() => openNotifier(`sqlite:${file}`, { encryptionKey: "" })));
  const receiver = await own(startReceiver());
  const id = await first.webhook(receiver.url);
  expect(statSync(`${file}.key`).mode & 0o777).toBe(0o600);
  const key = readFileSync(`${file}.key`, "utf8").trim();
  rmSync(`${file}.key`);
  await expect(openNotifier(`sqlite:${file}`, { encryptionKey: "" })).rejects.toMatchObject(
    refusal("key", "my.db.key cannot be read"),
  );
  const { integrations } = await openNotifier(`sqlite:${file}`, { encryptionKey: key });
  expect((await integrations.test("acme", id)).ok).toBe(true);
});

test("a bad form names its field and cause, repeats no value, and stores nothing", async () => {
  const { integrations } = await openNotifier();
  const cases: [object, string, string][] = [
    [{ name: " " }, "name", "is missing"],
    [{ name: "x".repeat(101) }, "name", "at most 100"],
    [{ name: "a\nb" }, "name", "one line"],
    [{ url: "hunter2" }, "url", "a whole address"],
    [{ url: `https://a.test/${"hunter2".repeat(300)}` }, "url", "at most 2000"],
    [{ secret: "hunter2".repeat(600) }, "secret", "at most 4096"],
    [{ headers: "A: b\nhunter2" }, "headers", "Header 2 must have the form"],
    [{ headers: "Bearer hunter2: x" }, "headers", "needs a name"],
    [{ headers: { a: "hunter2\r\nb: c" } }, "headers", "one line"],
    [{ headers: '{"a": hunter2}' }, "headers", "not valid JSON"],
    [{ headers: '{"a": 1}' }, "headers", "needs a value"],
    [{ headers: "Host: hunter2" }, "headers", "the server sets"],
    [{ headers: "Webhook-Id: hunter2" }, "headers", "the server sets"],
    [{ headers: "a: 1\nA: 2" }, "headers", "an earlier one"],
    [{ headers: "a: 1\n".repeat(21) }, "headers", "at most 20"],
  ];
  for (const [form, field, text] of cases) {
    const error = await integrations
      .addWebhook("acme", { name: "h", url: URL, ...form })
      .catch((error) => error);
    expect(error).toMatchObject(refusal("invalid", text, field));
    expect(error.message).not.toContain("hunter2");
  }
  await expect(
    integrations.addForest("acme", { address: "localhost:1/x", token: "t" }),
  ).rejects.toMatchObject({ field: "address" });
  await expect(
    integrations.addForest("acme", { address: "localhost:1", token: "tøken" }),
  ).rejects.toMatchObject({ field: "token" });
  await expect(integrations.setRules("acme", "x", { rules: { flow_faild: true } as object })).rejects.toThrow(
    "no event type 'flow_faild'",
  );
  await expect(integrations.setRules("acme", "x", { projects: Array(201).fill("a") })).rejects.toThrow(
    "at most 200",
  );
  expect(await integrations.list("acme")).toEqual([]);
});

test("an organisation has at most 100 integrations", async () => {
  const { webhook } = await openNotifier();
  for (let n = 0; n < 100; n++) await webhook(URL, `hook ${n}`);
  await expect(webhook(URL, "more")).rejects.toThrow("at most 100 integrations");
});

test("a bad event names its field", async () => {
  const { publish, notifier } = await openNotifier();
  const cases: [object, string][] = [
    [{ event: "deployed" }, "'event'"],
    [{ title: "" }, "'title'"],
    [{ organisation: undefined }, "'organisation'"],
    [{ body: "x".repeat(16_001) }, "'body'"],
    [{ timestamp: "yesterday" }, "'timestamp'"],
    [{ url: "javascript:alert(1)" }, "'url'"],
    [{ release: { slug: 1 } }, "'release.slug'"],
    [{ notificationId: "1" }, '"notificationId"'],
  ];
  for (const [event, text] of cases)
    await expect(publish(event as NewEvent)).rejects.toMatchObject(refusal("invalid", text));
  expect((await notifier.history({ organisations: ["acme"] })).notifications).toEqual([]);
});

test.each([
  [{ allowPrivate: ["10.0.0.0/33"] }, "'10.0.0.0/33' is not an address or a range"],
  [{ allowPrivate: ["intranet"] }, "'intranet' is not an address or a range"],
  [{ baseUrl: "rhaiway.test" }, "The base URL must begin with"],
  [{ slack: { url: "slack" } }, "Slack's address must begin with"],
  [{ keepHistoryMs: 0 }, "must be above 0"],
])("the option %j is refused", async (options, text) => {
  await expect(openNotifier(undefined, options)).rejects.toMatchObject(refusal("invalid", text));
});

test("an unknown option is refused", async () => {
  await expect(openNotifier(undefined, { keepMs: 1 } as object)).rejects.toThrow("Unknown option 'keepMs'");
});

test("the key is by default that of the environment", async () => {
  const url = `sqlite:${join(scratchFolder(), "my.db")}`;
  vi.stubEnv("INTEGRATION_ENCRYPTION_KEY", KEY);
  onTestFinished(() => void vi.unstubAllEnvs());
  await openNotifier(url, { encryptionKey: undefined });
  await expect(openNotifier(url, { encryptionKey: KEY })).resolves.toBeDefined();
});

test("closing ends keep", async () => {
  const { notifier } = await openNotifier();
  const keeping = notifier.keep(new AbortController().signal);
  await notifier.close();
  await expect(keeping).resolves.toBeUndefined();
});
