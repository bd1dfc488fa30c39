import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { describe, expect, onTestFinished, test } from "vitest";
import { TIMING, type Timing } from "../../src/notify/context.js";
import type { NotificationEvent } from "../../src/notify/index.js";
import { pruneEvents } from "../../src/notify/pruning.js";
import { bothDatabases } from "../store/databases.js";
import { CLI, FAILED, FOREST_SERVICE, SLACK, STARTED, SUCCEEDED, startForest } from "./forest.js";
import { until } from "./loopback.js";
import { startReceiver } from "./receiver.js";
import { openNotifier, own } from "./setup.js";

const ago = (ms: number) => new Date(Date.now() - ms).toISOString();

async function withForest(url?: string, timing: Partial<Timing> = {}) {
  const [setup, forest, receiver] = await Promise.all([
    openNotifier(url, { timing }),
    own(startForest()),
    own(startReceiver()),
  ]);
  await setup.webhook(receiver.url);
  const { id } = await setup.integrations.addForest("acme", forest);
  const card = () => setup.integrations.get("acme", id);
  return {
    ...setup,
    forest,
    receiver,
    id,
    card,
    becomes: (status: string) => until(async () => (await card()).status === status),
    /** The titles that were delivered, once there are this many and no more are pending. */
    async delivered(count: number) {
      await receiver.received(count);
      await setup.drained();
      return receiver.requests.map(({ event }) => event.title).sort();
    },
    async history() {
      const all: NotificationEvent[] = [];
      for (let pageToken: string | null | undefined; pageToken !== null; ) {
        const page = await setup.notifier.history({
          organisations: ["acme", "other"],
          pageSize: 200,
          pageToken,
        });
        all.push(...page.notifications);
        pageToken = page.nextPageToken;
      }
      return all.map(({ title }) => title);
    },
  };
}

describe.each(bothDatabases())("on $dialect", ({ create }) => {
  test("the first connection stores the history in its place, and delivers none of it", async () => {
    const { forest, start, becomes, delivered, history, publish } = await withForest(await create());
    const old = Array.from(
      { length: 230 },
      (_, n) => forest.emit({ created_at: ago(300_000 - 1000 * n) }).title,
    );
    await publish({ title: "ours" });
    start();
    await becomes("ok");
    forest.emit({ title: "new" });
    expect(await delivered(2)).toEqual(["new", "ours"]);
    expect(await history()).toEqual(["new", "ours", ...old.reverse()]);
    expect(forest.lists).toEqual([50, 100, 200, 400]);
  });

  test("what happened while no server ran is delivered once, by a list that goes no further back than it must", async () => {
    const { forest, start, becomes, delivered } = await withForest(await create());
    for (let n = 0; n < 500; n++) forest.emit({ created_at: ago(3_600_000 * (500 - n)) });
    const stop = start();
    await becomes("ok");
    await stop();
    await becomes("failing");
    const missed = Array.from({ length: 120 }, () => forest.emit().title);
    forest.lists.length = 0;
    start();
    expect(await delivered(120)).toEqual(missed.sort());
    expect(forest.lists).toEqual([50, 100, 200]);
  });

  test("of two servers one listens, and the other takes over", async () => {
    const url = await create();
    const { forest, start, becomes, delivered, notifier } = await withForest(url);
    const stop = start();
    await becomes("ok");
    (await openNotifier(url)).start();
    forest.emit({ title: "a" });
    await delivered(1);
    expect([forest.listens.length, (await notifier.figures()).forestStreamsUp]).toEqual([1, 1]);
    await stop();
    forest.emit({ title: "b" });
    expect(await delivered(2)).toEqual(["a", "b"]);
  });

  test("a user's toggles are Forest's while a token is saved", async () => {
    const { forest, notifier, publish } = await withForest(await create());
    const { preferences } = notifier;
    const off = async () =>
      Object.entries((await preferences.get("ann")).events).flatMap(([type, on]) => (on ? [] : type));
    forest.preferences.push(
      { notification_type: STARTED, channel: CLI, enabled: false },
      { notification_type: FAILED, channel: SLACK, enabled: false },
    );
    const form = { token: forest.token, organisations: ["acme"] };
    await expect(preferences.saveForestToken("ann", { ...form, token: "wrong" })).rejects.toThrow(
      "refused the token",
    );
    await expect(
      preferences.saveForestToken("ann", { ...form, organisations: ["other"], address: forest.address }),
    ).rejects.toMatchObject({ code: "invalid" });
    expect((await preferences.get("ann")).forest).toBeUndefined();
    await preferences.saveForestToken("ann", form);
    await preferences.set("ann", { release_succeeded: false, flow_started: false });
    expect(forest.preferences[2]).toEqual({ notification_type: SUCCEEDED, channel: CLI, enabled: false });
    forest.preferences[0].enabled = true;
    expect(await off()).toEqual(["flow_started", "release_succeeded"]);

    forest.databaseIsDown = true;
    await expect(
      preferences.set("ann", { release_succeeded: true, flow_started: true }),
    ).rejects.toMatchObject({ code: "unreachable" });
    expect(await off()).toEqual(["release_succeeded"]);
    expect((await preferences.get("ann")).forest).toEqual({
      address: forest.address,
      problem: expect.stringContaining("refused"),
    });
    await publish();
    expect((await notifier.history({ organisations: ["acme"], userId: "ann" })).notifications).toEqual([]);
    await preferences.removeForestToken("ann");
    await preferences.set("ann", { release_succeeded: true });
    expect(await off()).toEqual([]);
  });
});

test("the fields have Forest's numbers", () => {
  const field = (number: number, ...bytes: number[]) => [
    ...(number < 16 ? [8 * number + 2] : [8 * number + 2, 1]),
    bytes.length,
    ...bytes,
  ];
  const named = (names: string[]) =>
    names.flatMap((name, n) => (name ? field(n + 1, ...Buffer.from(name.slice(0, 3) + name.slice(-2))) : []));
  const valuesOf = (names: string[]) =>
    Object.fromEntries(names.filter(Boolean).map((name) => [name, name.slice(0, 3) + name.slice(-2)]));
  const outer = ["id", "", "title", "body", "organisation", "project", "", "created_at"];
  const inner =
    `slug organisation project artifact_id release_intent_id destination environment source_username source_email
    commit_sha commit_branch context_title context_description context_web error_message`.split(/\s+/);
  const bytes = Buffer.from([
    ...named(outer),
    16,
    4,
    ...field(7, ...named(inner), 128, 1, 3, ...field(17, 117)),
  ]);
  const {
    ListenNotifications: listen,
    ListNotifications: list,
    SetNotificationPreference: set,
  } = FOREST_SERVICE;
  expect(listen.path).toBe("/forest.v1.NotificationService/ListenNotifications");
  expect(listen.responseDeserialize(bytes)).toEqual({
    ...valuesOf(outer),
    notification_type: FAILED,
    release_context: { ...valuesOf(inner), destination_count: 3, source_user_id: "u" },
  });
  expect([...listen.requestSerialize({ organisation: "a" })]).toEqual(field(1, 97));
  expect([...list.requestSerialize({ page_size: 50, organisation: "a" })]).toEqual([8, 50, ...field(3, 97)]);
  expect([...set.requestSerialize({ notification_type: FAILED, channel: CLI, enabled: true })]).toEqual([
    8, 4, 16, 1, 24, 1,
  ]);
});

test("an event takes the form of a webhook, under the organisation's name here", async () => {
  const { forest, receiver, start, integrations, id } = await withForest();
  await integrations.remove("acme", id);
  const theirs = await integrations.addForest("acme", {
    address: `localhost:${forest.port}`,
    token: `Bearer ${forest.token}`,
    organisation: "acme-inc",
  });
  start();
  await until(async () => (await integrations.get("acme", theirs.id)).status === "ok");
  const same = {
    slug: "fox",
    artifact_id: "a1",
    destination: "eu",
    environment: "prod",
    source_username: "ann",
    commit_sha: "abc",
    commit_branch: "main",
    error_message: "no",
  };
  const release_context = {
    ...same,
    context_title: "Fix it",
    source_email: "ann@acme.test",
    context_web: "https://ci.test/1",
  };
  const { created_at } = forest.emit({
    id: "n1",
    organisation: "acme-inc",
    notification_type: FAILED,
    title: "T",
    body: "B",
    release_context,
  });
  expect((await receiver.received(1))[0].event).toEqual({
    ...{
      event: "release_failed",
      timestamp: created_at,
      organisation: "acme",
      project: "api",
      notification_id: "n1",
      title: "T",
      body: "B",
    },
    release: { ...same, title: "Fix it" },
  });
});

test("other organisations, unknown types and repeats are dropped, and odd events are kept", async () => {
  const { forest, start, becomes, delivered, history, integrations, id } = await withForest(undefined, {
    relist: 20,
  });
  forest.ignoresFilters = true;
  forest.emit({ organisation: "other" });
  await integrations.setRules("acme", id, { rules: { release_started: false } });
  start();
  await becomes("ok");
  forest.emit({ organisation: "other" });
  forest.emit({ notification_type: 9 });
  forest.emit({ notification_type: STARTED });
  forest.send(forest.emit({ title: "twice" }));
  forest.emit({ title: "bare", id: "", created_at: "", release_context: undefined });
  forest.emit({ title: "future", created_at: "2999-01-01T00:00:00Z" });
  const lists = forest.lists.length;
  await until(() => forest.lists.length > lists + 2);
  forest.emit({ title: "unsent" }, "unsent");
  forest.emit({ title: "committed late", created_at: ago(20_000) }, "unsent");
  const kept = ["bare", "committed late", "future", "twice", "unsent"];
  expect(await delivered(5)).toEqual(kept);
  expect((await history()).sort()).toEqual(kept);
});

test("an event that the first list shows before the stream does is news all the same", async () => {
  const { forest, start, becomes, delivered, history } = await withForest();
  forest.holdsHeaders = true;
  forest.onList = () => forest.emit({ title: "raced" }, "unsent");
  start();
  await becomes("ok");
  forest.send(forest.events[0]);
  expect([await delivered(1), await history()]).toEqual([["raced"], ["raced"]]);
});

test("all that the stream brings during the first list is news", async () => {
  const { forest, start, delivered } = await withForest();
  forest.onList = () => {
    forest.onList = undefined;
    for (let n = 0; n < 220; n++) forest.emit({ created_at: ago(1000 * (220 - n)) });
  };
  start();
  expect(await delivered(220)).toHaveLength(220);
});

test.each(["error", "end", "restart"] as const)(
  "nothing is lost when the stream stops by %s",
  async (how) => {
    const { forest, start, becomes, delivered } = await withForest();
    start();
    await becomes("ok");
    forest.emit({ title: "a" });
    if (how === "restart") await forest.close();
    else forest.dropStreams(how);
    forest.emit({ title: "b" });
    if (how === "restart") await becomes("failing").then(forest.restart);
    await forest.streaming();
    forest.emit({ title: "c" });
    expect(await delivered(3)).toEqual(["a", "b", "c"]);
  },
);

test("a burst that outruns the database is stored whole", async () => {
  const { forest, start, becomes, history, integrations } = await withForest();
  await integrations.setEnabled("acme", (await integrations.list("acme"))[1].id, false);
  start();
  await becomes("ok");
  for (let n = 0; n < 2500; n++) forest.emit();
  await until(async () => (await history()).length === 2500);
  expect(forest.listens).toHaveLength(1);
});

test("a refusal is tried again, ever more slowly, and shown on the card", async () => {
  const { forest, start, becomes, card, logs, integrations, id } = await withForest();
  const waits = () => logs.flatMap(({ waitMs }) => waitMs ?? []);
  forest.databaseIsDown = true;
  start();
  await until(() => waits().length >= 5);
  expect(waits().slice(0, 5)).toEqual([20, 40, 80, 160, 160]);
  expect([TIMING.firstReconnect, TIMING.lastReconnect]).toEqual([1000, 60_000]);
  expect(await card()).toMatchObject({
    enabled: true,
    status: "failing",
    problem: expect.stringContaining("refused the token"),
  });
  expect((await integrations.test("acme", id)).ok).toBe(false);
  forest.databaseIsDown = false;
  await becomes("ok");
  logs.length = 0;
  forest.dropStreams();
  expect(await until(() => waits()[0])).toBe(20);
});

test("a connection that silently dies is noticed", async () => {
  const { forest, start, integrations, id, delivered } = await withForest(undefined, {
    keepalive: 200,
    request: 2000,
  });
  const pairs: [Socket, Socket][] = [];
  const proxy = createServer((near) => {
    const far = connect(forest.port, "127.0.0.1");
    near
      .on("error", () => {})
      .pipe(far.on("error", () => {}))
      .pipe(near);
    pairs.push([near, far]);
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    proxy.close();
    for (const socket of pairs.flat()) socket.destroy();
  });
  await integrations.remove("acme", id);
  const proxied = await integrations.addForest("acme", {
    ...forest,
    address: `127.0.0.1:${(proxy.address() as AddressInfo).port}`,
  });
  start();
  await until(async () => (await integrations.get("acme", proxied.id)).status === "ok");
  for (const socket of pairs.flat()) socket.unpipe();
  forest.emit({ title: "a" });
  expect(await delivered(1)).toEqual(["a"]);
  expect(pairs.length).toBeGreaterThan(1);
});

test("an event that was pruned here is not taken for a new one", async () => {
  const { forest, start, becomes, delivered, database, history } = await withForest();
  const stop = start();
  await becomes("ok");
  forest.emit({ title: "a" });
  await delivered(1);
  await stop();
  expect(await pruneEvents(database, Date.now() + 1000)).toBe(1);
  start();
  forest.emit({ title: "b" });
  expect([await delivered(2), await history()]).toEqual([["a", "b"], ["b"]]);
});

test("while a connection is off its stream is closed, and what happens becomes history", async () => {
  const { forest, start, becomes, delivered, integrations, id, history } = await withForest();
  start();
  await becomes("ok");
  await integrations.setEnabled("acme", id, false);
  await until(() => forest.streams() === 0);
  forest.emit({ title: "meanwhile" });
  await integrations.setEnabled("acme", id, true);
  await becomes("ok");
  forest.emit({ title: "after" });
  expect([await delivered(1), await history()]).toEqual([["after"], ["after", "meanwhile"]]);
});

test("connecting again replaces the token, and delivers what was missed", async () => {
  const { forest, start, becomes, delivered, integrations, id } = await withForest();
  start();
  await becomes("ok");
  Object.assign(forest, { token: "the-next-token" }).dropStreams();
  await becomes("failing");
  forest.emit({ title: "missed" });
  expect((await integrations.addForest("acme", forest)).id).toBe(id);
  expect(await delivered(1)).toEqual(["missed"]);
});
